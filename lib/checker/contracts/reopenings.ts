// What `reopen` adds to a classic class, to its bases, or to Ember's own.
import { projectQuery, type Graph, type Module } from '../../state/index.ts';
import {
  getClassHierarchy,
  REOPEN,
  listReopenings,
  listUsualReopenings,
  type ClassHierarchy,
} from '../components/index.ts';
import { findPossibleCallers, mayCallMethod } from '../references/index.ts';
import { listInstalledInitializers, isTestModule, listLocalResolvers, type ClassDefinition } from '../resolve/index.ts';
import { listModulesImportedBy } from './reach.ts';

/** The hierarchy of a class, then that of each `reopen` that is quick to find. */
export const listUsualHierarchies = (graph: Graph, start: ClassDefinition): ClassHierarchy[] =>
  [start, ...listUsualReopenings(graph, start)].map((each) => getClassHierarchy(graph, each));

/** A `reopen` holds once its file has run, and an import may load any file. */
export function listAllHierarchies(graph: Graph, start: ClassDefinition): ClassHierarchy[] {
  const hierarchy = getClassHierarchy(graph, start);
  if (hierarchy.family === 'glimmer' || hierarchy.family === 'template-only') return [hierarchy];
  const modules = [
    ...hierarchy.classes.map(({ module }) => module),
    ...findPossibleCallers(graph, REOPEN).filter((module) => !isTestModule(graph, module)),
  ];
  return [hierarchy, ...listReopenings(graph, modules, hierarchy).map((each) => getClassHierarchy(graph, each))];
}

const listAddonStartUp = projectQuery((graph): Module[] =>
  listLocalResolvers(graph)
    .flatMap((resolver) => listInstalledInitializers(graph, resolver))
    .flatMap((module) => [module, ...listModulesImportedBy(graph, module).filter((each) => each !== undefined)])
    .filter(({ text }) => mayCallMethod(text, REOPEN)),
);

/** The files of what installed addons add to a class as the app starts. */
export const listAddonReopenings = (graph: Graph, start: ClassDefinition): Module[] =>
  listReopenings(graph, listAddonStartUp(graph), getClassHierarchy(graph, start)).flatMap((each) =>
    getClassHierarchy(graph, each).classes.map(({ module }) => module),
  );
