// What `reopen` adds to a classic class, to its bases, or to Ember's own.
import { projectQuery, type Graph, type Module } from '../../state/index.ts';
import { lineageOf, REOPEN, reopeningsIn, usualReopeningsOf, type Lineage } from '../components/index.ts';
import { findPossibleCallers, mayCallMethod } from '../references/index.ts';
import { installedInitializers, isTestModule, localResolvers, type ClassDefinition } from '../resolve/index.ts';
import { modulesImportedBy } from './reach.ts';

/** The lineage of a class, then that of each `reopen` that is quick to find. */
export const usualLineagesOf = (graph: Graph, start: ClassDefinition): Lineage[] =>
  [start, ...usualReopeningsOf(graph, start)].map((each) => lineageOf(graph, each));

/** A `reopen` holds once its file has run, and an import may load any file. */
export function allLineagesOf(graph: Graph, start: ClassDefinition): Lineage[] {
  const lineage = lineageOf(graph, start);
  if (lineage.family === 'glimmer' || lineage.family === 'template-only') return [lineage];
  const modules = [
    ...lineage.classes.map(({ module }) => module),
    ...findPossibleCallers(graph, REOPEN).filter((module) => !isTestModule(graph, module)),
  ];
  return [lineage, ...reopeningsIn(graph, modules, lineage).map((each) => lineageOf(graph, each))];
}

const addonStartUp = projectQuery((graph): Module[] =>
  localResolvers(graph)
    .flatMap((resolver) => installedInitializers(graph, resolver))
    .flatMap((module) => [module, ...modulesImportedBy(graph, module).filter((each) => each !== undefined)])
    .filter(({ text }) => mayCallMethod(text, REOPEN)),
);

/** The files of what installed addons add to a class as the app starts. */
export const addonReopeningsOf = (graph: Graph, start: ClassDefinition): Module[] =>
  reopeningsIn(graph, addonStartUp(graph), lineageOf(graph, start)).flatMap((each) =>
    lineageOf(graph, each).classes.map(({ module }) => module),
  );
