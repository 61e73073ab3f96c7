// What Ember passes to the hooks of a route.
import { HOOK_PARAMETERS } from '../../libraries/index.ts';
import { unknown, type Graph } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { type Self, type Value } from '../evaluation/index.ts';
import type { Resolver } from '../resolve/index.ts';
import { findRouteByFileName, getRouterSource, isEngineResolver, listSegmentsOfPath } from '../routes/index.ts';
import { listParamsOfRoute } from './query-params.ts';
import type { ValueResolver } from './resolver.ts';
import { getOwnController, listClassesOfSelf, resolveModel } from './route-models.ts';

const UNREAD = unknown('the path or the query params of a route cannot be read');
const FROM_URL = unknown('the router sets it from the URL');

/** Gives the params of a route: its own dynamic segments, and the query params that it or its controller declares. */
export function getRouteParams(graph: Graph, resolver: Resolver, name: string): Value {
  const { path } = findRouteByFileName(graph, resolver, name) ?? {};
  const queryParams = listParamsOfRoute(graph, { resolver, name });
  // An engine's own top gets the segments of the path that it is mounted at.
  if (path === undefined || queryParams.includes(undefined) || (name === 'application' && isEngineResolver(resolver)))
    return UNREAD;
  const names = [...listSegmentsOfPath(path).map((segment) => segment.slice(1)), ...queryParams];
  const members = new Map(names.flatMap((each) => (each === undefined ? [] : [[each, { value: FROM_URL }] as const])));
  const file = getRouterSource(graph, resolver).file ?? resolver.root;
  return { kind: 'object', form: 'params', id: `${resolver.root} params:${name}`, name, file, members };
}

/** Resolves what Ember passes to a hook of a route. Undefined for a parameter of any other method. */
export function resolveHookParameter(
  resolver: ValueResolver,
  self: Self,
  hook: string,
  index: number,
): Value | undefined {
  const given = own(HOOK_PARAMETERS, hook)?.[index];
  // A route that calls the hook itself may pass anything.
  if (self.role !== 'route' || !given || self.definition?.facts.reads.includes(hook)) return undefined;
  const { graph } = resolver;
  if (given === 'model') return resolveModel(resolver, self.resolver, self.name);
  if (given === 'controller') return getOwnController(graph, self);
  // Ember gets the params of the hook from that method.
  const hasOwnParams = listClassesOfSelf(graph, self).some(({ facts }) => Object.hasOwn(facts.members, 'paramsFor'));
  return hasOwnParams ? undefined : getRouteParams(graph, self.resolver, self.name);
}
