// Checks the models and the query params of a link against its route.
import { isCall, type Call, type HashPair, type Node, type SubExpression } from '../../extract/template/nodes.ts';
import { getOutline } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { getOnlyItem, unique } from '../../support/collections.ts';
import {
  getBranches,
  getExpression,
  getKeyword,
  resolveFreeCallee,
  type Argument,
  type Invocation,
} from '../evaluation/index.ts';
import { findUndeclaredParam, listRoutesRendering, mayRenderOutsideRoute } from '../inference/index.ts';
import { isTextCertain } from '../strings/index.ts';
import {
  canBeActiveWith,
  listDestinations,
  listDestinationsBelow,
  listSegments,
  type Destination,
  type EnteredRoute,
} from '../routes/index.ts';
import { getRouteNames, readRouteNames } from './links.ts';
import { isLinkTo, listWrappedLinks, type WrappedLink } from './wrapped-links.ts';

export type LinkFault =
  | { kind: 'model-and-models'; node: Node }
  | ({ node: Node; route: string } & ModelFault)
  | { kind: 'undeclared-param'; node: HashPair; route: string; declared: string[] };

export type ModelFault = { count: number; segments: string[] } & (
  | { kind: 'too-many-models' }
  /** `owner` is the route that has the segments. */
  | { kind: 'too-few-models'; owner: string }
);

interface Link {
  /** Undefined if their number is not known. */
  models?: Node[];
  params: Call['pairs'];
  /** It is not curried, so it gets no models from anywhere else. */
  isWhole: boolean;
}

/** Whether a call names its component, and so does not get one that has been curried. */
const isCalledByName = (graph: Graph, template: Template, node: Invocation['node']): boolean =>
  node.type === 'ElementNode'
    ? !/^@|\./.test(node.tag) && !getOutline(template).bindings.has(node)
    : resolveFreeCallee(graph, template, node)?.kind === 'component';

function readNamedLink(
  graph: Graph,
  template: Template,
  model?: Argument['node'],
  models?: Argument['node'],
  query?: Argument['node'],
): Omit<Link, 'isWhole'> {
  const asCallOf = (value: Node | undefined, helper: string): Call | undefined =>
    value && isCall(value) && getKeyword(graph, template, value) === helper ? value : undefined;
  const list = models
    ? asCallOf(getExpression(models), 'array')?.params.filter((each) => !asCallOf(each, 'query-params'))
    : [];
  return {
    models: model ? [getExpression(model) ?? model.value] : list,
    params: asCallOf(query && getExpression(query), 'hash')?.pairs ?? [],
  };
}

const isQueryParams = (node: Node | undefined): node is SubExpression =>
  node?.type === 'SubExpression' && node.path.type === 'PathExpression' && node.path.head === 'query-params';

function getLink(graph: Graph, template: Template, { node, args, positionals, role }: Invocation): Link {
  const findArgument = (key: string): Invocation['args'][number]['node'] | undefined =>
    args.findLast((arg) => arg.name === key)?.node;

  const [route, model, models, query] = ['route', 'model', 'models', 'query'].map(findArgument);
  const isWhole = role === 'render' && isCalledByName(graph, template, node);
  if (route || positionals.length === 0) return { ...readNamedLink(graph, template, model, models, query), isWhole };
  const rest = positionals.slice(node.type === 'MustacheStatement' ? 2 : 1);
  const last = rest.at(-1);
  const isQuery = isQueryParams(last);
  // Whether this is one more model depends on the branch.
  const mayBeQuery = last !== undefined && getBranches(graph, template, last)?.some(isQueryParams) === true;
  return {
    models: model || models || mayBeQuery ? undefined : isQuery ? rest.slice(0, -1) : rest,
    params: isQuery ? last.pairs : [],
    isWhole,
  };
}

/** Ember hands the models out from the last route up. An object fills a whole route, and a literal one segment. */
function listRoutesLeftEmpty({ way }: Destination, models: Node[]): EnteredRoute[] {
  const left = [...models];
  const isLiteral = ({ type }: Node): boolean => type === 'Literal' || type === 'TextNode';
  return way.toReversed().filter(({ segments: { length } }) => {
    if (length === 0) return false;
    const needed = left.slice(-length).every(isLiteral) ? length : 1;
    return left.splice(-needed).length < needed;
  });
}

function findModelFault(
  graph: Graph,
  template: Template,
  { models, isWhole }: Link,
  destinations: Destination[],
): ModelFault | undefined {
  const [first] = destinations;
  // With an empty model the link is in its loading state, and builds no URL.
  if (!models || !first || models.some((model) => model.type === 'Literal' && model.value === null)) return undefined;
  const count = models.length;
  if (destinations.every((each) => listSegments(each).length < count))
    return { kind: 'too-many-models', count, segments: listSegments(first) };
  const shown = isWhole ? listRoutesRendering(graph, template) : [];
  const inactive = destinations.map((destination) =>
    listRoutesLeftEmpty(destination, models).find(({ name }) =>
      shown.every((home) => !canBeActiveWith(graph, destination.app, name, home)),
    ),
  );
  const [empty] = inactive;
  if (!empty || shown.length === 0 || inactive.includes(undefined) || mayRenderOutsideRoute(graph, template))
    return undefined;
  return { kind: 'too-few-models', count, segments: empty.segments, owner: empty.name };
}

const checkParams = (graph: Graph, route: string, destinations: Destination[], { params }: Link): LinkFault[] =>
  params.flatMap((node): LinkFault[] => {
    const undeclared = findUndeclaredParam(graph, destinations, node.key);
    return undeclared ? [{ kind: 'undeclared-param', node, route, declared: undeclared.declared }] : [];
  });

/** A link with no route stays on the current one, which a route's own template narrows down. */
function checkLinkToCurrent(graph: Graph, template: Template, link: Link): LinkFault[] {
  const shown = link.isWhole && link.params.length > 0 ? getOnlyItem(listRoutesRendering(graph, template)) : undefined;
  const faults = shown ? checkParams(graph, shown.name, listDestinationsBelow(graph, shown), link) : [];
  return faults.length > 0 && mayRenderOutsideRoute(graph, template) ? [] : faults;
}

function checkLink(graph: Graph, template: Template, routes: string[], link: Link, modelsNode: Node): LinkFault[] {
  // With a choice of routes, a model or a param may be meant for only one of them.
  const choices = routes.map((name) => listDestinations(graph, template, name));
  if (choices.length === 0 || choices.some(({ length }) => length === 0)) return [];
  const route = unique(routes).join(' or ');
  const ofModels = findModelFault(graph, template, link, choices.flat());
  const ofParams = checkParams(graph, route, choices.flat(), link);
  return ofModels ? [{ ...ofModels, node: modelsNode, route }, ...ofParams] : ofParams;
}

const listCertainRoutes = (graph: Graph, { names, isComplete }: ReturnType<typeof readRouteNames>): string[] =>
  isComplete && names.every(({ parts }) => isTextCertain(graph, parts)) ? names.map(({ value }) => value) : [];

function checkWrappedLink(
  graph: Graph,
  template: Template,
  call: Invocation,
  { sources, fixedRoutes = [] }: WrappedLink,
): LinkFault[] {
  const [route, model, models, query] = (['route', 'model', 'models', 'query'] as const).map((name) =>
    sources.get(name),
  );
  const routes = route ? listCertainRoutes(graph, readRouteNames(graph, template, route.node)) : fixedRoutes;
  const link = readNamedLink(graph, template, model?.node, models?.node, query?.node);
  // What the component fixes by itself is checked in its own template.
  const areModelsKnown = model !== null && models !== null && !(model && models) && Boolean(route ?? model ?? models);
  const isWhole = call.role === 'render' && isCalledByName(graph, template, call.node);
  return checkLink(
    graph,
    template,
    routes,
    { params: link.params, models: areModelsKnown ? link.models : undefined, isWhole },
    (model ?? models)?.node ?? call.node,
  );
}

/** Lists what is wrong with the links that a call renders, itself or through the components that it calls. */
export function listLinkFaults(graph: Graph, template: Template, call: Invocation): LinkFault[] {
  if (!isLinkTo(call)) {
    const faults = listWrappedLinks(graph, template, call).flatMap((link) =>
      checkWrappedLink(graph, template, call, link),
    );
    return [...new Map(faults.map((fault) => [fault.node, fault])).values()];
  }
  const [model, models] = ['model', 'models'].map((name) => call.args.find((arg) => arg.name === name));
  if (model && models) return [{ kind: 'model-and-models', node: models.node }];
  const link = getLink(graph, template, call);
  if (call.positionals.length === 0 && !call.args.some(({ name }) => name === 'route'))
    return checkLinkToCurrent(graph, template, link);
  const routes = listCertainRoutes(graph, getRouteNames(graph, template, call));
  return checkLink(graph, template, routes, link, (model ?? models)?.node ?? call.node);
}
