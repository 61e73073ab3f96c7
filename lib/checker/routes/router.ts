// The route names of each app and engine.
import type { RouteCallback, RouteHelper } from '../../extract/facts.ts';
import { EMPTY_LEVEL, OPEN_LEVEL } from '../../extract/script/routes.ts';
import type { Package } from '../../project/package.ts';
import {
  announce,
  query,
  getSettingsOfPackage,
  describeTrustRemedy,
  unknown,
  type UnknownReason,
  type Graph,
  type DisabledCheck,
} from '../../state/index.ts';
import { getOrCompute, own } from '../../support/collections.ts';
import { describeProblem } from '../../support/problems.ts';
import {
  dasherize,
  getEngineResolver,
  findExporter,
  IMPLICIT_ROUTES,
  findImportedFile,
  listLocalResolvers,
  type Resolver,
} from '../resolve/index.ts';
import { isEngineResolver, listLevelsAddedTo, getRouterSource, type WrittenLevel } from './maps.ts';

export interface Route {
  /** The levels below it that cannot be read. */
  open: WrittenLevel[];
  /** Undefined for `application`, and for a substate, which gets no model from above. */
  parent?: string;
  mayHaveParams?: boolean;
  /** Its own part of the URL. Undefined if that cannot be read, or if the route is defined twice. */
  path?: string;
  /** The app or the engine that has its files, and its name there. */
  home?: { resolver: Resolver; name: string };
  /** A written route has the path of this `index`, so Ember does not add it. */
  isReplaced?: boolean;
  /** The router names it, as against an `index` that Ember adds. */
  isWritten?: boolean;
}

/** The top is the empty name. */
type Routes = Map<string, Route>;

const openAt = (file: string, source?: string): WrittenLevel => ({
  file,
  level: OPEN_LEVEL,
  unread: source === undefined ? undefined : { source },
});

function getLevelOfHelper(graph: Graph, caller: WrittenLevel, helper: RouteHelper): WrittenLevel {
  const { source, name, receiver } = helper;
  const file = findImportedFile(graph, caller.file, source);
  const module = file === undefined ? undefined : findExporter(graph, graph.store.getModule(file), name);
  if (!module) return openAt(caller.file, source);
  const value = own(module.facts.exports, name);
  const given = helper.given.map((callback) => ({
    this: { ...caller, level: callback.this },
    parameter: { ...caller, level: callback.parameter },
  }));
  if (value?.kind !== 'import')
    return { file: module.file, level: own(module.facts.routeHelpers, name)?.[receiver] ?? OPEN_LEVEL, given };
  const passedOn = given.map((_callback, index): RouteCallback => ({
    this: { ...EMPTY_LEVEL, callbacks: [{ index, receiver: 'this' }] },
    parameter: { ...EMPTY_LEVEL, callbacks: [{ index, receiver: 'parameter' }] },
  }));
  const helpers = [{ source: value.source, name: value.name, receiver, given: passedOn }];
  return { file: module.file, level: { ...EMPTY_LEVEL, helpers }, given };
}

/** What `trust` would list for a level that cannot be read: an installed package, or a file of the project. */
function getCulprit({ project }: Graph, { file }: WrittenLevel): string {
  const pkg = project.findPackage(file);
  return pkg && !pkg.isLocal ? pkg.name : file;
}

/** Helpers and engines may lead back to themselves. Past either bound, a level is open. */
const MAX_DEPTH = 24;
const MAX_LEVELS = 20_000;

function getRoutesFrom(graph: Graph, resolver: Resolver, levels: WrittenLevel[]): Routes {
  const { isTrusted } = getSettingsOfPackage(graph, resolver.pkg);
  const found: Routes = new Map();
  let levelsRead = 0;
  const add = (name: string): Route => getOrCompute(found, name, () => ({ open: [] }));
  const addWithSubstates = (name: string): void => ['', '_loading', '_error'].forEach((suffix) => add(name + suffix));
  const addLevel = (parent: string, written: WrittenLevel, owner: Resolver, depth: number): void => {
    levelsRead += 1;
    const { routes, helpers, callbacks, isOpen } =
      depth < MAX_DEPTH && levelsRead < MAX_LEVELS ? written.level : OPEN_LEVEL;
    const below = (name: string): string => (parent ? `${parent}.${name}` : name);
    if (isOpen && !isTrusted(getCulprit(graph, written))) add(parent).open.push(written);
    for (const implicit of IMPLICIT_ROUTES) add(below(implicit));
    addWithSubstates(below('index'));
    const getHome = (name: string): Route['home'] => {
      const above = parent ? add(parent).home : undefined;
      if (parent && !above) return undefined;
      return { resolver: owner, name: above && above.name !== 'application' ? `${above.name}.${name}` : name };
    };
    const index = add(below('index'));
    if (!index.isWritten) Object.assign(index, { parent: parent || 'application', path: '/', home: getHome('index') });
    const called = [
      ...helpers.map((helper) => getLevelOfHelper(graph, written, helper)),
      ...callbacks.flatMap(({ index, receiver }) => written.given?.[index]?.[receiver] ?? []),
    ];
    for (const each of called) addLevel(parent, each, owner, depth + 1);
    for (const { name, resetsNamespace, children, engine, mayHaveParams, path = name } of routes) {
      const fullName = resetsNamespace ? name : below(name);
      addWithSubstates(fullName);
      const route = add(fullName);
      if ((path === '' || path === '/') && !resetsNamespace && engine === undefined) index.isReplaced = true;
      const isAsBefore = !route.isWritten || (route.path === path && route.parent === (parent || 'application'));
      Object.assign(route, {
        parent: parent || 'application',
        mayHaveParams,
        path: isAsBefore ? (path ?? undefined) : undefined,
        home: resetsNamespace ? { resolver: owner, name } : getHome(name),
        isWritten: true,
      });
      if (children) addLevel(fullName, { ...written, level: children }, owner, depth + 1);
      if (engine === undefined) continue;
      const pkg = graph.project.dependency(owner.pkg, engine);
      const inner = pkg?.kind === 'engine' ? getEngineResolver(graph, pkg) : undefined;
      const mounted = inner ? getRouterSource(graph, inner).levels : [];
      add(`${fullName}.application`);
      route.home = inner && { resolver: inner, name: 'application' };
      for (const each of mounted.length > 0 ? mounted : [openAt(written.file, engine)])
        addLevel(fullName, each, inner ?? owner, depth + 1);
    }
  };
  addWithSubstates('application');
  Object.assign(add('application'), { path: '/', home: { resolver, name: 'application' } });
  for (const level of [{ file: resolver.root, level: EMPTY_LEVEL }, ...levels]) addLevel('', level, resolver, 0);
  return found;
}

const getOwnRoutes = query((graph, resolver: Resolver): Routes =>
  getRoutesFrom(graph, resolver, getRouterSource(graph, resolver).levels),
);

/** This searches the whole project, so it is asked only about a name that the router's own files lack. */
export const getAllRoutes = query((graph, resolver: Resolver): Routes => {
  const { file = resolver.root, levels: own } = getRouterSource(graph, resolver);
  const added = listLevelsAddedTo(graph, resolver);
  return getRoutesFrom(graph, resolver, own.length + added.length > 0 ? [...own, ...added] : [openAt(file)]);
});

const isDefined = (route: Route | undefined): boolean =>
  route !== undefined && (route.isWritten === true || !route.isReplaced);

export const listRouteNames = (graph: Graph, resolver: Resolver): string[] =>
  [...getAllRoutes(graph, resolver)].flatMap(([name, route]) => (isDefined(route) ? name : []));

const findRouteNamed = (graph: Graph, resolver: Resolver, name: string): Route | undefined =>
  getOwnRoutes(graph, resolver).get(name) ?? getAllRoutes(graph, resolver).get(name);

export const hasRoute = (graph: Graph, resolver: Resolver, name: string): boolean =>
  isDefined(findRouteNamed(graph, resolver, name));

const UNREAD_ROUTER = 'a part of the router cannot be read';

function getCause({ project }: Graph, resolver: Resolver, { file, unread }: WrittenLevel): string {
  const path = project.displayPath(file);
  if (file === resolver.root) return `there is no router in ${path}`;
  if (!unread) return `${path} defines top-level routes in a way that cannot be read`;
  return 'problem' in unread
    ? `${path} may define routes, but ${describeProblem(unread.problem)}`
    : `${path} may get routes from '${unread.source}', which cannot be read`;
}

const listRoutesOffUnder = query((graph, resolver: Resolver): DisabledCheck[] => {
  // An engine without routes has nothing to link to, and an addon without a dummy app no links of its own.
  const needsRouter = !isEngineResolver(resolver) && graph.project.disk.isDirectory(resolver.root);
  const open = (getAllRoutes(graph, resolver).get('')?.open ?? []).filter(
    ({ file }) => needsRouter || file !== resolver.root,
  );
  return [...new Map(open.map((written) => [getCulprit(graph, written), written]))].map(([culprit, written]) => ({
    pkg: resolver.pkg,
    topics: ['route'],
    cause: getCause(graph, resolver, written),
    remedy: `To turn it on, ${describeTrustRemedy(graph, resolver.pkg, culprit)}, and list under routes there any that exist only at run time.`,
    reason: UNREAD_ROUTER,
  }));
});

export const listDisabledRouteChecks = (graph: Graph, pkg: Package): DisabledCheck[] =>
  listLocalResolvers(graph).flatMap((resolver) => (resolver.pkg === pkg ? listRoutesOffUnder(graph, resolver) : []));

/** Why a name that no level defines may be a route: the nearest route above it has children that cannot be read. */
export function mayHaveRoute(graph: Graph, resolver: Resolver, name: string): UnknownReason {
  const routes = getAllRoutes(graph, resolver);
  const parts = name.split('.');
  do parts.pop();
  while (!routes.has(parts.join('.')) && parts.length > 0);
  if (!routes.get(parts.join('.'))?.open.length) return undefined;
  return (parts.length === 0 && announce(graph, listRoutesOffUnder(graph, resolver))) || unknown(UNREAD_ROUTER);
}

const getNamesByFileName = query(
  (graph, resolver: Resolver) =>
    new Map([...getOwnRoutes(graph, resolver).keys()].map((name) => [dasherize(name), name])),
);

/** The files of `pullRequests` are named `pull-requests`. */
export const findRouteByFileName = (graph: Graph, resolver: Resolver, name: string): Route | undefined =>
  findRouteNamed(graph, resolver, getNamesByFileName(graph, resolver).get(dasherize(name)) ?? name);
