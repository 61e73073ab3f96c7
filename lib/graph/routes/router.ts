// The route names of each app and engine.
import type { RouteLevel } from '../../extract/facts.ts';
import { OPEN_LEVEL } from '../../extract/script/routes.ts';
import {
  fileWithStem,
  modulesMentioning,
  query,
  SCRIPT_EXTENSIONS,
  type Graph,
  type Module,
} from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { join } from '../../support/paths.ts';
import {
  engineResolverOf,
  exporterOf,
  installedInitializers,
  isTestModule,
  resolveImport,
  type Resolver,
} from '../resolve/index.ts';

export interface Routes {
  file: string;
  /** Each route, and whether it may have children that cannot be read. The top is the empty name. */
  isOpenBelow: Map<string, boolean>;
}

export const IMPLICIT_ROUTES = ['index', 'loading', 'error'];

const isEngine = ({ pkg, root }: Resolver): boolean => pkg.kind === 'engine' && root === pkg.sourceRoot;

const routerFileOf = (graph: Graph, resolver: Resolver): string | undefined =>
  fileWithStem(graph, join(resolver.root, isEngine(resolver) ? 'routes' : 'router'), SCRIPT_EXTENSIONS);

/** A level, with the file that its imports start from. */
interface Written {
  file: string;
  level: RouteLevel;
}

const mapsIn = ({ file, facts }: Module): Written[] => facts.routeMaps.map((level) => ({ file, level }));

function levelsOf(graph: Graph, resolver: Resolver): Written[] {
  const file = routerFileOf(graph, resolver);
  const levels = file ? mapsIn(graph.store.moduleAt(file)) : [];
  return levels.length > 0 ? levels : [{ file: resolver.root, level: OPEN_LEVEL }];
}

function levelOfHelper(graph: Graph, file: string, { source, name, receiver }: RouteLevel['helpers'][number]): Written {
  const target = resolveImport(graph, file, source);
  const module = target.kind === 'file' ? exporterOf(graph, graph.store.moduleAt(target.file), name) : undefined;
  if (!module) return { file, level: OPEN_LEVEL };
  const value = own(module.facts.exports, name);
  const level =
    value?.kind === 'import'
      ? { routes: [], isOpen: false, helpers: [{ source: value.source, name: value.name, receiver }] }
      : own(module.facts.routeHelpers, name)?.[receiver];
  return { file: module.file, level: level ?? OPEN_LEVEL };
}

/** Helpers and engines may lead back to themselves. Past either bound, a level is open. */
const MAX_DEPTH = 24;
const MAX_LEVELS = 20_000;

function routesFrom(graph: Graph, resolver: Resolver, levels: Written[]): Routes {
  const isOpenBelow = new Map<string, boolean>();
  let levelsRead = 0;
  const add = (name: string, isOpen = false): unknown =>
    isOpenBelow.set(name, isOpen || (isOpenBelow.get(name) ?? false));
  const addWithSubstates = (name: string): void => ['', '_loading', '_error'].forEach((suffix) => add(name + suffix));
  const addLevel = (parent: string, { file, level }: Written, owner: Resolver, depth: number): void => {
    levelsRead += 1;
    const { routes, helpers, isOpen } = depth < MAX_DEPTH && levelsRead < MAX_LEVELS ? level : OPEN_LEVEL;
    const below = (name: string): string => (parent ? `${parent}.${name}` : name);
    add(parent, isOpen);
    for (const implicit of IMPLICIT_ROUTES) add(below(implicit));
    for (const helper of helpers) addLevel(parent, levelOfHelper(graph, file, helper), owner, depth + 1);
    for (const { name, resetsNamespace, children, engine } of routes) {
      const fullName = resetsNamespace ? name : below(name);
      addWithSubstates(fullName);
      if (children) addLevel(fullName, { file, level: children }, owner, depth + 1);
      if (engine === undefined) continue;
      const pkg = graph.project.dependency(owner.pkg, engine);
      const inner = pkg?.kind === 'engine' ? engineResolverOf(graph, pkg) : undefined;
      add(`${fullName}.application`);
      if (inner) for (const each of levelsOf(graph, inner)) addLevel(fullName, each, inner, depth + 1);
      else add(fullName, true);
    }
  };
  addWithSubstates('application');
  for (const level of levels) addLevel('', level, resolver, 0);
  return { file: routerFileOf(graph, resolver) ?? resolver.root, isOpenBelow };
}

export const routesOf = query((graph, resolver: Resolver): Routes =>
  routesFrom(graph, resolver, levelsOf(graph, resolver)),
);

/** `Router.map` may be called again, from any file of the project, or by the initializer of an installed addon. */
export const routesAddedElsewhere = query((graph, resolver: Resolver): Routes => {
  const packages = [resolver.pkg, ...resolver.addons.filter(({ kind }) => kind === 'addon')];
  const modules = modulesMentioning(graph, 'Router.map').filter(
    (module) =>
      packages.some((pkg) => pkg === graph.project.packageOf(module.file)) &&
      !isTestModule(graph, module) &&
      !/\/router\.\w+$/.test(module.file),
  );
  return routesFrom(graph, resolver, [...modules, ...installedInitializers(graph, resolver)].flatMap(mapsIn));
});

export function mayHaveRoute({ isOpenBelow }: Routes, name: string): boolean {
  if (isOpenBelow.has(name)) return true;
  const parts = name.split('.');
  do parts.pop();
  while (!isOpenBelow.has(parts.join('.')) && parts.length > 0);
  return isOpenBelow.get(parts.join('.')) ?? false;
}
