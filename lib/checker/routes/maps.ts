// Finds the calls that define the routes of an app or an engine, in whichever files they are.
import { getImportId, UNKNOWN, type ScriptExpression } from '../../extract/expression.ts';
import type { RouteLevel, RouteMap, RouterReceiver } from '../../extract/facts.ts';
import { OPEN_LEVEL } from '../../extract/script/routes.ts';
import { getDummyApp, type Package } from '../../project/package.ts';
import {
  createFileFilter,
  findFileWithStem,
  listSourceFiles,
  query,
  SCRIPT_EXTENSIONS,
  type Graph,
  type Module,
} from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { isInside, join, relative } from '../../support/paths.ts';
import type { Problem } from '../../support/problems.ts';
import { getClassHierarchy } from '../components/index.ts';
import { mayCallMethod } from '../references/index.ts';
import {
  findImportedFile,
  isTestModule,
  listInstalledInitializers,
  resolveDefinition,
  type ClassDefinition,
  type Resolver,
} from '../resolve/index.ts';

/** A level, with the file that its imports start from. */
export interface WrittenLevel {
  file: string;
  level: RouteLevel;
  /** The arguments of the function that it is written in. */
  given?: Record<RouterReceiver, WrittenLevel>[];
  /** The import or the file that could not be read, if that is why it is open. */
  unread?: { source: string } | { problem: Problem };
}

const EMBER_ROUTER = /^(@ember\/routing\/router#default|ember#default\.Router|@embroider\/router#default)$/;

/** The class and its bases, if it is a router or has a base that cannot be read. */
function findRouterHierarchy(
  graph: Graph,
  module: Module,
  value: ScriptExpression,
): { classes: ClassDefinition[]; isSure: boolean; unread?: WrittenLevel } {
  const start = resolveDefinition(graph, module, value);
  const classes = start.kind === 'class' ? getClassHierarchy(graph, start).classes : [];
  const last = classes.findLast(({ facts }) => facts.base);
  const [holder, base] = last?.facts.base ? [last.module, last.facts.base] : [module, value];
  const end = resolveDefinition(graph, holder, base);
  const isSure = EMBER_ROUTER.test(end.kind === 'ember' ? end.id : (getImportId(base) ?? ''));
  const isUnread = !isSure && base.kind === 'import' && (end.kind === 'unknown' || end.kind === 'missing');
  return {
    classes,
    isSure,
    unread: isUnread ? { file: holder.file, level: OPEN_LEVEL, unread: { source: base.source } } : undefined,
  };
}

/** Each call in a module that is known to define routes. */
export const listRouterCalls = (graph: Graph, module: Module): RouteMap[] =>
  module.facts.routeMaps.filter(({ on }) => !on || findRouterHierarchy(graph, module, on).isSure);

export const isEngineResolver = ({ pkg, root }: Resolver): boolean => pkg.kind === 'engine' && root === pkg.sourceRoot;

function listLevels(graph: Graph, resolver: Resolver, module: Module): WrittenLevel[] {
  const { file, facts } = module;
  if (facts.problem) return [{ file, level: OPEN_LEVEL, unread: { problem: facts.problem } }];
  const form = isEngineResolver(resolver) ? 'engine' : 'map';
  return listRouterCalls(graph, module).flatMap((map) => (map.form === form ? { file, level: map.level } : []));
}

function findModuleInTree(graph: Graph, { root }: Resolver, name: string): Module | undefined {
  const file = findFileWithStem(graph, join(root, name), SCRIPT_EXTENSIONS);
  return file === undefined ? undefined : graph.store.getModule(file);
}

/** The class that the resolver finds by its place, else those that `app.js` defines or imports. */
function listRouters(graph: Graph, resolver: Resolver): { module: Module; value: ScriptExpression }[] {
  const byPlace = findModuleInTree(graph, resolver, isEngineResolver(resolver) ? 'routes' : 'router');
  if (byPlace) return [{ module: byPlace, value: byPlace.facts.exports.default ?? UNKNOWN }];
  const app = findModuleInTree(graph, resolver, 'app');
  if (!app) return [];
  const classes = app.facts.classes.map((_facts, index): ScriptExpression => ({ kind: 'class', index }));
  return [...classes, ...Object.values(app.facts.importedNames)]
    .filter(
      (value) => resolveDefinition(graph, app, value).kind === 'class' && findRouterHierarchy(graph, app, value).isSure,
    )
    .map((value) => ({ module: app, value }));
}

export interface RouterSource {
  /** The file that messages name. Undefined if there is no router. */
  file?: string;
  modules: Module[];
  levels: WrittenLevel[];
}

/** The router's own files. A subclass has the routes of its bases, since `map` keeps them in a static list. */
export const getRouterSource = query((graph, resolver: Resolver): RouterSource => {
  const routers = listRouters(graph, resolver).map(({ module, value }) => {
    const { classes, unread } = findRouterHierarchy(graph, module, value);
    const definition = resolveDefinition(graph, module, value);
    const holders = [...(definition.kind === 'value' ? [definition] : []), ...classes].map((each) => each.module);
    return { modules: value.kind === 'import' ? [...holders, module] : [module, ...holders], unread };
  });
  const modules = unique(routers.flatMap((router) => router.modules));
  const levels = modules.flatMap((module) => listLevels(graph, resolver, module));
  return {
    file: levels[0]?.file ?? modules[0]?.file,
    modules,
    levels: [...levels, ...routers.flatMap(({ unread }) => unread ?? [])],
  };
});

/** A search of the text, so that few files have to be parsed. */
function mayCallMap({ project }: Graph, file: string): boolean {
  const text = project.disk.read(file).text ?? '';
  return (
    mayCallMethod(text, 'map') && (/router/i.test(text) || mayCallMethod(text, 'route') || mayCallMethod(text, 'mount'))
  );
}

const listFilesThatMayCallMap = createFileFilter(
  'may call map',
  listSourceFiles,
  (graph, file) => !file.endsWith('.hbs') && mayCallMap(graph, file),
);

/** An addon's helpers for the tests of its users, which the app itself never runs. */
function isTestSupport({ project }: Graph, file: string): boolean {
  return /^(addon-|src\/)test-support[/.]/.test(relative(project.findPackage(file)?.root ?? project.root, file));
}

/** `map` may be called again: from any file of the project, or by an installed package as the app starts. */
export function listLevelsAddedTo(graph: Graph, resolver: Resolver): WrittenLevel[] {
  if (isEngineResolver(resolver)) return [];
  const own = getRouterSource(graph, resolver).modules;
  const packages = new Set<Package | undefined>([resolver.pkg, ...resolver.addons]);
  const dummyApps = resolver.addons.filter((addon) => addon !== resolver.pkg).map(getDummyApp);
  const local = listFilesThatMayCallMap(graph).filter(
    (file) => packages.has(graph.project.findPackage(file)) && !dummyApps.some((app) => isInside(app, file)),
  );
  const initializers = listInstalledInitializers(graph, resolver);
  const imported = [...own, ...initializers, findModuleInTree(graph, resolver, 'app') ?? []]
    .flat()
    .flatMap(({ file, facts }) => facts.imports.flatMap(({ source }) => findImportedFile(graph, file, source) ?? []));
  const installed = [...initializers.map(({ file }) => file), ...imported].filter((file) => mayCallMap(graph, file));
  return unique([...local, ...installed])
    .filter((file) => !isTestSupport(graph, file))
    .map((file) => graph.store.getModule(file))
    .filter((module) => !own.includes(module) && !isTestModule(graph, module))
    .flatMap((module) => listLevels(graph, resolver, module));
}
