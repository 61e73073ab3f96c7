// The routes that a link enters, from `application` down.
import { query, type Graph, type Template } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import { dasherize, listLocalResolvers, type Resolver } from '../resolve/index.ts';
import { listLinkedResolvers } from './links.ts';
import { isEngineResolver } from './maps.ts';
import { getAllRoutes, mayHaveRoute, hasRoute, type Route } from './router.ts';

export interface EnteredRoute {
  /** Its full name in the app. */
  name: string;
  /** The names of its dynamic segments. */
  segments: string[];
  home: NonNullable<Route['home']>;
}

export interface Destination {
  app: Resolver;
  /** The route that is named, and those above it, outermost first. */
  way: EnteredRoute[];
  /** The routes below it that its name may stand for, such as its `index`. */
  defaults: EnteredRoute[];
}

/** Lists the dynamic segments of a path, each with its `:` or `*`. */
export const listSegmentsOfPath = (path: string): string[] => path.split('/').filter((part) => /^[:*]/.test(part));

function findRouteOnWay(name: string, { path, home }: Route): EnteredRoute | undefined {
  const segments = path === undefined ? undefined : listSegmentsOfPath(path);
  return segments && home && { name, segments, home };
}

/** Undefined if one of the routes cannot be read. */
function listWayTo(routes: Map<string, Route>, name: string): EnteredRoute[] | undefined {
  const way: EnteredRoute[] = [];
  for (let at: string | undefined = name; at !== undefined; at = routes.get(at)?.parent) {
    const route = routes.get(at);
    const step = route && findRouteOnWay(at, route);
    if (!step || way.some((each) => each.name === step.name)) return undefined;
    way.unshift(step);
  }
  return way;
}

/** The router gives a parent's name to its `index`, and to a child with an empty path. */
function listDefaultsBelow(routes: Map<string, Route>, name: string): (EnteredRoute | undefined)[] {
  if (routes.get(name === 'application' ? '' : name)?.open.length) return [undefined];
  return [...routes]
    .filter(
      ([child, { parent, path = '' }]) => parent === name && (['', '/'].includes(path) || child.endsWith('.index')),
    )
    .flatMap(([child, route]) =>
      listWayTo(routes, child) ? [findRouteOnWay(child, route), ...listDefaultsBelow(routes, child)] : [undefined],
    );
}

const findDestination = query((graph, app: Resolver) => {
  const routes = getAllRoutes(graph, app);
  const known = new Map<string, Destination | undefined>();
  return (name: string): Destination | undefined =>
    getOrCompute(known, name, () => {
      const way = listWayTo(routes, name);
      const defaults = way && listDefaultsBelow(routes, name);
      return way && defaults?.every((each) => each !== undefined) ? { app, way, defaults } : undefined;
    });
});

/** An engine's route is one for each place where an app mounts it. */
function listDestinationsUnder(graph: Graph, resolver: Resolver, name: string): (Destination | undefined)[] {
  if (!isEngineResolver(resolver)) return [findDestination(graph, resolver)(name)];
  const mounted = listLocalResolvers(graph)
    .filter((app) => !isEngineResolver(app) && app.pkg !== resolver.pkg)
    .flatMap((app) =>
      [...getAllRoutes(graph, app)]
        .filter(([, { home }]) => home?.resolver === resolver && home.name === name)
        .map(([fullName]) => findDestination(graph, app)(fullName)),
    );
  return mounted.length > 0 ? mounted : [undefined];
}

export const listSegments = ({ way, defaults }: Destination): string[] =>
  [...way, ...defaults].flatMap(({ segments }) => segments);

/** Everywhere that a template's link to a route may lead. None where that cannot be told. */
export function listDestinations(graph: Graph, template: Pick<Template, 'module'>, name: string): Destination[] {
  const found = listLinkedResolvers(graph, template)
    .filter((resolver) => hasRoute(graph, resolver, name) || mayHaveRoute(graph, resolver, name))
    .flatMap((resolver) => listDestinationsUnder(graph, resolver, name));
  return found.every((each) => each !== undefined) ? found : [];
}

/** The routes that can be active while a route's template shows: itself, those above it and those below. */
export function canBeActiveWith(graph: Graph, app: Resolver, name: string, shown: EnteredRoute['home']): boolean {
  const routes = getAllRoutes(graph, app);
  const isOnWayTo = (end: string, each: string): boolean =>
    listWayTo(routes, end)?.some((step) => step.name === each) ?? true;
  const places = [...routes].filter(
    ([, { home }]) => home?.resolver === shown.resolver && dasherize(home.name) === shown.name,
  );
  return places.length === 0 || places.some(([place]) => isOnWayTo(place, name) || isOnWayTo(name, place));
}

/** Lists the routes that may be the current one while a route's template shows. None where that cannot be told. */
export function listDestinationsBelow(graph: Graph, { resolver, name }: EnteredRoute['home']): Destination[] {
  const routes = isEngineResolver(resolver) ? new Map<string, Route>() : getAllRoutes(graph, resolver);
  const isShown = ({ home }: EnteredRoute): boolean => home.resolver === resolver && dasherize(home.name) === name;
  const found = [...routes]
    .filter(([each, { isWritten }]) => (isWritten || each === name) && listWayTo(routes, each)?.some(isShown) !== false)
    .map(([each]) => findDestination(graph, resolver)(each));
  return found.every((each) => each !== undefined) ? found : [];
}

export const listRouteOwners = (graph: Graph, app: Resolver): EnteredRoute['home'][] =>
  [...getAllRoutes(graph, app).values()].flatMap(({ home }) => home ?? []);
