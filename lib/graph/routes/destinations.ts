// The routes that a link enters, from `application` down.
import { query, type Graph, type Template } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import { dasherized, localResolvers, type Resolver } from '../resolve/index.ts';
import { linkedResolvers } from './links.ts';
import { isEngineResolver } from './maps.ts';
import { allRoutesOf, doubtAboutRoute, hasRoute, type Route } from './router.ts';

export interface RouteOnWay {
  /** Its full name in the app. */
  name: string;
  /** The names of its dynamic segments. */
  segments: string[];
  home: NonNullable<Route['home']>;
}

export interface Destination {
  app: Resolver;
  /** The route that is named, and those above it, outermost first. */
  way: RouteOnWay[];
  /** The routes below it that its name may stand for, such as its `index`. */
  defaults: RouteOnWay[];
}

function routeOnWay(name: string, { path, home }: Route): RouteOnWay | undefined {
  const segments = path?.split('/').filter((part) => part.startsWith(':') || part.startsWith('*'));
  return segments && home && { name, segments, home };
}

/** Undefined if one of the routes cannot be read. */
function wayTo(routes: Map<string, Route>, name: string): RouteOnWay[] | undefined {
  const way: RouteOnWay[] = [];
  for (let at: string | undefined = name; at !== undefined; at = routes.get(at)?.parent) {
    const route = routes.get(at);
    const step = route && routeOnWay(at, route);
    if (!step || way.some((each) => each.name === step.name)) return undefined;
    way.unshift(step);
  }
  return way;
}

/** The router gives a parent's name to its `index`, and to a child with an empty path. */
function defaultsBelow(routes: Map<string, Route>, name: string): (RouteOnWay | undefined)[] {
  if (routes.get(name === 'application' ? '' : name)?.open.length) return [undefined];
  return [...routes]
    .filter(
      ([child, { parent, path = '' }]) => parent === name && (['', '/'].includes(path) || child.endsWith('.index')),
    )
    .flatMap(([child, route]) =>
      wayTo(routes, child) ? [routeOnWay(child, route), ...defaultsBelow(routes, child)] : [undefined],
    );
}

const destinationIn = query((graph, app: Resolver) => {
  const routes = allRoutesOf(graph, app);
  const known = new Map<string, Destination | undefined>();
  return (name: string): Destination | undefined =>
    getOrCompute(known, name, () => {
      const way = wayTo(routes, name);
      const defaults = way && defaultsBelow(routes, name);
      return way && defaults?.every((each) => each !== undefined) ? { app, way, defaults } : undefined;
    });
});

/** An engine's route is one for each place where an app mounts it. */
function destinationsUnder(graph: Graph, resolver: Resolver, name: string): (Destination | undefined)[] {
  if (!isEngineResolver(resolver)) return [destinationIn(graph, resolver)(name)];
  const mounted = localResolvers(graph)
    .filter((app) => !isEngineResolver(app) && app.pkg !== resolver.pkg)
    .flatMap((app) =>
      [...allRoutesOf(graph, app)]
        .filter(([, { home }]) => home?.resolver === resolver && home.name === name)
        .map(([fullName]) => destinationIn(graph, app)(fullName)),
    );
  return mounted.length > 0 ? mounted : [undefined];
}

/** Everywhere that a template's link to a route may lead. None where that cannot be told. */
export function destinationsOf(graph: Graph, template: Template, name: string): Destination[] {
  const found = linkedResolvers(graph, template)
    .filter((resolver) => hasRoute(graph, resolver, name) || doubtAboutRoute(graph, resolver, name))
    .flatMap((resolver) => destinationsUnder(graph, resolver, name));
  return found.every((each) => each !== undefined) ? found : [];
}

/** The routes that can be active while a route's template shows: itself, those above it and those below. */
export function canBeActiveWith(graph: Graph, app: Resolver, name: string, shown: RouteOnWay['home']): boolean {
  const routes = allRoutesOf(graph, app);
  const isOnWayTo = (end: string, each: string): boolean =>
    wayTo(routes, end)?.some((step) => step.name === each) ?? true;
  const places = [...routes].filter(
    ([, { home }]) => home?.resolver === shown.resolver && dasherized(home.name) === shown.name,
  );
  return places.length === 0 || places.some(([place]) => isOnWayTo(place, name) || isOnWayTo(name, place));
}

export const homesOfRoutes = (graph: Graph, app: Resolver): RouteOnWay['home'][] =>
  [...allRoutesOf(graph, app).values()].flatMap(({ home }) => home ?? []);
