import {
  canBeActiveWith,
  defineRule,
  didYouMean,
  findClosest,
  findUndeclaredParam,
  formatList,
  getExpression,
  getKeyword,
  getOutline,
  getRouteNames,
  isCall,
  isTextCertain,
  listDestinations,
  listRoutesRendering,
  mayRenderOutsideRoute,
  offerKeyChange,
  pluralize,
  resolveFreeCallee,
  unique,
  type Call,
  type Destination,
  type EnteredRoute,
  type Graph,
  type Invocation,
  type Node,
  type Template,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-invalid-link',
  description: 'A link whose models or query params do not fit its route',
  preset: 'recommended',
  isFixable: true,
  create: ({ graph, template, report }) => ({
    Invocation(invocation) {
      const { callees = [], args } = invocation;
      if (callees.length === 0 || callees.some(({ component }) => component.builtIn !== 'link-to')) return;
      const [model, models] = ['model', 'models'].map((name) => args.find((arg) => arg.name === name));
      if (model && models) {
        const message = `${invocation.label} takes @model or @models, and Ember throws when it gets both. Put all the models in @models.`;
        return report({ node: models.node, message, source: '@models' });
      }
      const { names, isComplete } = getRouteNames(graph, template, invocation);
      if (!isComplete || !names.every(({ parts }) => isTextCertain(graph, parts))) return;
      const link = getLink(graph, template, invocation);
      // With a choice of routes, a model or a param may be meant for only one of them.
      const route = unique(names.map(({ value }) => value)).join(' or ');
      const each = names.map(({ value }) => listDestinations(graph, template, value));
      if (each.length === 0 || each.some(({ length }) => length === 0)) return;
      const destinations = each.flat();
      const message = findFaultOfModels(graph, template, link, destinations, route);
      if (message) report({ node: (model ?? models)?.node ?? invocation.node, message, source: route });
      for (const pair of link.params) {
        const undeclared = findUndeclaredParam(graph, destinations, pair.key);
        if (!undeclared) continue;
        const meant = findClosest(pair.key, undeclared.declared);
        report({
          node: pair,
          message: `No controller or route on the way to ${route} declares the query param ${pair.key}.${didYouMean(meant) || ' Add it to queryParams, or remove it.'}`,
          source: pair.key,
          ...offerKeyChange(template, pair, meant, undeclared.declared),
        });
      }
    },
  }),
});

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

function getLink(graph: Graph, template: Template, { node, args, positionals, role }: Invocation): Link {
  const argumentOf = (key: string): Invocation['args'][number]['node'] | undefined =>
    args.findLast((arg) => arg.name === key)?.node;
  const callOf = (value: Node | undefined, helper: string): Call | undefined =>
    value && isCall(value) && getKeyword(graph, template, value) === helper ? value : undefined;
  const [route, model, models, query] = ['route', 'model', 'models', 'query'].map(argumentOf);
  const isWhole = role === 'render' && isCalledByName(graph, template, node);
  if (route) {
    const list = models ? callOf(getExpression(models), 'array')?.params : [];
    return {
      models: model ? [getExpression(model) ?? model.value] : list,
      params: callOf(query && getExpression(query), 'hash')?.pairs ?? [],
      isWhole,
    };
  }
  const rest = positionals.slice(node.type === 'MustacheStatement' ? 2 : 1);
  const last = rest.at(-1);
  const isQuery =
    last?.type === 'SubExpression' && last.path.type === 'PathExpression' && last.path.head === 'query-params';
  return {
    models: model || models ? undefined : isQuery ? rest.slice(0, -1) : rest,
    params: isQuery ? last.pairs : [],
    isWhole,
  };
}

const listSegments = ({ way, defaults }: Destination): string[] =>
  [...way, ...defaults].flatMap(({ segments }) => segments);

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

function findFaultOfModels(
  graph: Graph,
  template: Template,
  { models, isWhole }: Link,
  destinations: Destination[],
  route: string,
): string | undefined {
  const [first] = destinations;
  // With an empty model the link is in its loading state, and builds no URL.
  if (!models || !first || models.some((model) => model.type === 'Literal' && model.value === null)) return undefined;
  const given = `The link gives ${models.length === 0 ? 'no model' : pluralize(models.length, 'model')}`;
  if (destinations.every((each) => listSegments(each).length < models.length)) {
    const segments = listSegments(first);
    const has = segments.length === 0 ? 'no dynamic segment' : `only ${formatList(segments)}`;
    return `${given}, but the route ${route} has ${has}, so Ember throws. Pass fewer models, or change the route.`;
  }
  const shown = isWhole ? listRoutesRendering(graph, template) : [];
  const inactive = destinations.map((destination) =>
    listRoutesLeftEmpty(destination, models).find(({ name }) =>
      shown.every((home) => !canBeActiveWith(graph, destination.app, name, home)),
    ),
  );
  const [empty] = inactive;
  if (!empty || shown.length === 0 || inactive.includes(undefined) || mayRenderOutsideRoute(graph, template))
    return undefined;
  return `${given} for ${route}, which leaves ${formatList(empty.segments)} of ${empty.name} empty, and that route is never active where this template renders. Add the model.`;
}
