// What `reopen` adds to a classic class, to its bases, or to Ember's own.
import {
  appModulesMentioning,
  modulesMentioning,
  projectQuery,
  startUpModulesMentioning,
  type Graph,
  type Module,
} from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { emberClassOf, libraryClassOf, lineageOf, type Lineage } from '../components/index.ts';
import {
  classesOf,
  definitionOf,
  installedInitializers,
  isTestModule,
  localResolvers,
  type ClassDefinition,
} from '../resolve/index.ts';
import { modulesImportedBy } from './reach.ts';

const REOPEN = '.reopen(';

function reopeningsIn(graph: Graph, modules: Module[], { classes, ember }: Lineage): ClassDefinition[] {
  return unique(modules)
    .flatMap((module) => classesOf(graph, module))
    .filter(({ module, facts }) => {
      const base = facts.form === 'reopen' && facts.base ? definitionOf(graph, module, facts.base) : undefined;
      const reopened = base && (libraryClassOf(facts.base) ?? (base.kind === 'ember' ? emberClassOf(base.id) : base));
      return [...classes, ...ember].some((each) => each === reopened);
    });
}

/** The lineage of a class, then that of each `reopen` among some modules. */
function reopenedBy(graph: Graph, start: ClassDefinition, modules: () => Module[]): Lineage[] {
  const lineage = lineageOf(graph, start);
  if (lineage.family === 'glimmer' || lineage.family === 'template-only') return [lineage];
  const all = [...lineage.classes.map(({ module }) => module), ...modules()];
  return [lineage, ...reopeningsIn(graph, all, lineage).map((each) => lineageOf(graph, each))];
}

/** Quick, since it looks only where a `reopen` usually stands: in place, at start-up, and in an app for an addon's class. */
export const usualLineagesOf = (graph: Graph, start: ClassDefinition): Lineage[] =>
  reopenedBy(graph, start, () => {
    const isAllInApp = lineageOf(graph, start).classes.every(
      ({ module }) => graph.project.packageOf(module.file)?.kind === 'app',
    );
    return [...startUpModulesMentioning(graph, REOPEN), ...(isAllInApp ? [] : appModulesMentioning(graph, REOPEN))];
  });

/** A `reopen` holds once its file has run, and an import may load any file. */
export const allLineagesOf = (graph: Graph, start: ClassDefinition): Lineage[] =>
  reopenedBy(graph, start, () => modulesMentioning(graph, REOPEN).filter((module) => !isTestModule(graph, module)));

const addonStartUp = projectQuery((graph): Module[] =>
  localResolvers(graph)
    .flatMap((resolver) => installedInitializers(graph, resolver))
    .flatMap((module) => [module, ...modulesImportedBy(graph, module).filter((each) => each !== undefined)])
    .filter(({ text }) => text.includes(REOPEN)),
);

/** The files of what installed addons add to a class as the app starts. */
export const addonReopeningsOf = (graph: Graph, start: ClassDefinition): Module[] =>
  reopeningsIn(graph, addonStartUp(graph), lineageOf(graph, start)).flatMap((each) =>
    lineageOf(graph, each).classes.map(({ module }) => module),
  );
