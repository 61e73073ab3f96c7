// The query params that the routes on a link's way take.
import { getImportId, UNKNOWN, type ScriptExpression } from '../../extract/expression.ts';
import { prove, query, unknown, type Graph, type Module, type Proof } from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import { getInstanceSummary, mayReopenWith } from '../contracts/index.ts';
import { callsMethod, findReferences, hasReference, findModulesWithWord, usesMemberOf } from '../references/index.ts';
import { isTestModule, type Resolver } from '../resolve/index.ts';
import { listRouteOwners, type Destination, type EnteredRoute } from '../routes/index.ts';
import { ownerMayGiveOther, findSelfNamed } from './container.ts';
import { listDeclaredParams } from './declared-params.ts';
import { findControllerName, type RouteSelf } from './route-models.ts';

function listParamsOfSelf(graph: Graph, self: RouteSelf | undefined): (string | undefined)[] {
  if (!self || ownerMayGiveOther(graph, self.resolver, self.role, self.name)) return [undefined];
  if (!self.definition) return mayReopenWith(graph, 'queryParams') ? [undefined] : [];
  const { openReason, classes, reads, writes } = getInstanceSummary(graph, self.definition);
  // What reads the list may add to it.
  if (openReason || [...reads, ...writes].includes('queryParams')) return [undefined];
  return classes.flatMap((definition) => [
    ...listDeclaredParams(graph, definition).map(({ name }) => name),
    // An addon's decorator, such as `@queryParam`, declares the member that it stands on.
    ...definition.facts.macros.flatMap(({ member, macro }) =>
      getImportId(macro)?.toLowerCase().includes('param') ? member : [],
    ),
  ]);
}

function readParamsOfRoute(graph: Graph, { resolver, name }: EnteredRoute['home']): (string | undefined)[] {
  const route = findSelfNamed(graph, resolver, 'route', name);
  const controller = route && findControllerName(graph, route);
  if (controller === undefined) return [undefined];
  return [
    ...listParamsOfSelf(graph, route),
    ...listParamsOfSelf(graph, findSelfNamed(graph, resolver, 'controller', controller)),
  ];
}

const getParamsByRoute = query((_graph, _resolver: Resolver) => new Map<string, (string | undefined)[]>());

/** Lists the names that a route and its controller declare. Undefined stands for those that cannot be read. */
export const listParamsOfRoute = (graph: Graph, home: EnteredRoute['home']): (string | undefined)[] =>
  getOrCompute(getParamsByRoute(graph, home.resolver), home.name, () => readParamsOfRoute(graph, home));

/** A param that nothing declares still reaches the transition and the link's `href`, where a script can get it by these names. */
const RAW_PARAMS = ['queryParams', 'URLSearchParams', 'searchParams', 'search'];

function isReadRaw(graph: Graph, key: string): boolean {
  const mayBeParams = (receiver: ScriptExpression = UNKNOWN): boolean =>
    receiver.kind !== 'this' && (receiver.kind !== 'member' || /params$/i.test(receiver.name));
  const readsKey = (module: Module): boolean =>
    module.facts.strings.includes(key) ||
    findReferences(graph, module, key).some(({ kind, receiver }) => kind === 'read' && mayBeParams(receiver));
  const getsParams = (module: Module): boolean =>
    RAW_PARAMS.some((name) =>
      name === 'search'
        ? usesMemberOf(graph, module, 'location', name)
        : hasReference(graph, module, name, 'read', 'global'),
    );
  const modules = unique(RAW_PARAMS.flatMap((name) => findModulesWithWord(graph, name)));
  return modules.some(
    (module) => module.text.includes(key) && !isTestModule(graph, module) && readsKey(module) && getsParams(module),
  );
}

/** A redirect hands the params on to a route that may declare them. */
function mayBeHandedOn(graph: Graph, { app, way, defaults }: Destination, key: string): boolean {
  const modules = [...way.slice(-1), ...defaults].flatMap(({ home }) => {
    const route = findSelfNamed(graph, home.resolver, 'route', home.name);
    return route?.definition?.module ?? [];
  });
  if (modules.some((module) => usesMemberOf(graph, module, 'to', 'queryParams'))) return true;
  if (!modules.some((module) => ['transitionTo', 'replaceWith'].some((name) => callsMethod(graph, module, name))))
    return false;
  return listRouteOwners(graph, app).some((home) => listParamsOfRoute(graph, home).includes(key));
}

export interface UndeclaredParam {
  proof: Proof<'routes' | 'redirects' | 'scripts'>;
  /** What the routes on the way do declare. */
  declared: string[];
}

/** Undefined if the param is declared, or may be. */
export function findUndeclaredParam(
  graph: Graph,
  destinations: Destination[],
  key: string,
): UndeclaredParam | undefined {
  const names = destinations
    .flatMap(({ way, defaults }) => [...way, ...defaults])
    .flatMap(({ home }) => listParamsOfRoute(graph, home));
  // `controller:property` names a param too.
  if (destinations.length === 0 || names.includes(key) || key.includes(':')) return undefined;
  const proof = prove({
    routes: () => names.includes(undefined) && unknown('the query params of a route cannot be read'),
    redirects: () => destinations.some((each) => mayBeHandedOn(graph, each, key)) && unknown('the route redirects'),
    scripts: () => isReadRaw(graph, key) && unknown('a script may read the param from the URL'),
  });
  return proof.kind === 'proof' ? { proof, declared: unique(names.filter((name) => name !== undefined)) } : undefined;
}
