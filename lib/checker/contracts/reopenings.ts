// What `reopen` adds to a classic class, to its bases, or to Ember's own.
import { findLibrary } from '../../libraries/index.ts';
import { projectQuery, query, type Graph, type Module } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import {
  getClassHierarchy,
  listReopenings,
  listUsualReopenings,
  REOPEN,
  type ClassHierarchy,
} from '../components/index.ts';
import { findPossibleCallers, mayCallMethod } from '../references/index.ts';
import {
  isTestModule,
  listInstalledInitializers,
  listLocalResolvers,
  type ClassDefinition,
  type Resolver,
} from '../resolve/index.ts';
import { listModulesImportedBy } from './reach.ts';

/** The hierarchy of a class, then that of each `reopen` that is quick to find. */
export const listUsualHierarchies = (graph: Graph, start: ClassDefinition): ClassHierarchy[] =>
  [start, ...listUsualReopenings(graph, start)].map((each) => getClassHierarchy(graph, each));

/** Lists the project's scripts that may call `reopen`, tests aside. */
const listLocalReopeners = (graph: Graph): Module[] =>
  findPossibleCallers(graph, REOPEN).filter((module) => !isTestModule(graph, module));

/** A `reopen` holds once its file has run, and an import may load any file. */
export function listAllHierarchies(graph: Graph, start: ClassDefinition): ClassHierarchy[] {
  const hierarchy = getClassHierarchy(graph, start);
  if (hierarchy.family === 'glimmer' || hierarchy.family === 'template-only') return [hierarchy];
  const modules = [...hierarchy.classes.map(({ module }) => module), ...listLocalReopeners(graph)];
  return [hierarchy, ...listReopenings(graph, modules, hierarchy).map((each) => getClassHierarchy(graph, each))];
}

const listAddonStartUp = projectQuery((graph): Module[] =>
  listLocalResolvers(graph)
    .flatMap((resolver) => listStartUpModules(graph, resolver))
    .filter(({ text }) => mayCallMethod(text, REOPEN)),
);

/** Lists the files of what installed addons add to a class as the app starts, and those that these files import. */
export function listAddonReopenings(graph: Graph, start: ClassDefinition): Module[] {
  const modules = listReopenings(graph, listAddonStartUp(graph), getClassHierarchy(graph, start)).flatMap((each) =>
    getClassHierarchy(graph, each).classes.map(({ module }) => module),
  );
  return unique([
    ...modules,
    ...modules.flatMap((module) => listModulesImportedBy(graph, module)).filter((each) => each !== undefined),
  ]);
}

/** An addon that loads more than this as the app starts is read no further. */
const MAX_START_UP_MODULES = 20;

/** Lists the initializers of installed addons, what they import, and what that loads from its own package. */
export const listStartUpModules = query((graph, resolver: Resolver): Module[] => {
  const listLoaded = (module: Module): Module[] =>
    listModulesImportedBy(graph, module).filter((each) => each !== undefined);
  const initializers = listInstalledInitializers(graph, resolver);
  const loaded = initializers.flatMap(listLoaded).flatMap((start) => {
    const pkg = graph.project.findPackage(start.file);
    const modules = new Set([start]);
    for (const module of findLibrary(pkg?.name) ? [] : modules)
      for (const each of listLoaded(module))
        if (modules.size < MAX_START_UP_MODULES && graph.project.findPackage(each.file) === pkg) modules.add(each);
    return [...modules];
  });
  return unique([...initializers, ...loaded]);
});

/** Whether the project, or an addon as the app starts, may add a member to some class that it reopens. */
export const mayReopenWith = (graph: Graph, name: string): boolean =>
  [...listLocalReopeners(graph), ...listAddonStartUp(graph)].some(({ facts }) =>
    facts.classes.some(({ form, members }) => form === 'reopen' && Object.hasOwn(members, name)),
  );
