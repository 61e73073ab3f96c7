import { canBeActiveWith, destinationsOf, type Destination, type RouteOnWay } from '../lib/graph/routes/index.ts';
import { expressionOf, getKeyword, resolveFreeCallee, type Invocation } from '../lib/graph/templates/index.ts';
import {
  doubtAboutRouteTemplate,
  isTextCertain,
  routeNamesAt,
  routesRendering,
  undeclaredParamOf,
} from '../lib/graph/values/index.ts';
import {
  changeOfKey,
  closest,
  counted,
  defineRule,
  didYouMean,
  isCall,
  listOf,
  outlineOf,
  unique,
  type Call,
  type Graph,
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
      const { names, isComplete } = routeNamesAt(graph, template, invocation);
      if (!isComplete || !names.every(({ parts }) => isTextCertain(graph, parts))) return;
      const link = linkAt(graph, template, invocation);
      // With a choice of routes, a model or a param may be meant for only one of them.
      const route = unique(names.map(({ value }) => value)).join(' or ');
      const each = names.map(({ value }) => destinationsOf(graph, template, value));
      if (each.length === 0 || each.some(({ length }) => length === 0)) return;
      const destinations = each.flat();
      const message = faultOfModels(graph, template, link, destinations, route);
      if (message) report({ node: (model ?? models)?.node ?? invocation.node, message, source: route });
      for (const pair of link.params) {
        const undeclared = undeclaredParamOf(graph, destinations, pair.key);
        if (!undeclared) continue;
        const meant = closest(pair.key, undeclared.declared);
        report({
          node: pair,
          message: `No controller or route on the way to ${route} declares the query param ${pair.key}.${didYouMean(meant) || ' Add it to queryParams, or remove it.'}`,
          source: pair.key,
          ...changeOfKey(template, pair, meant, undeclared.declared),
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
    ? !/^@|\./.test(node.tag) && !outlineOf(template).bindings.has(node)
    : resolveFreeCallee(graph, template, node)?.kind === 'component';

function linkAt(graph: Graph, template: Template, { node, args, positionals, role }: Invocation): Link {
  const argumentOf = (key: string): Invocation['args'][number]['node'] | undefined =>
    args.findLast((arg) => arg.name === key)?.node;
  const callOf = (value: Node | undefined, helper: string): Call | undefined =>
    value && isCall(value) && getKeyword(graph, template, value) === helper ? value : undefined;
  const [route, model, models, query] = ['route', 'model', 'models', 'query'].map(argumentOf);
  const isWhole = role === 'render' && isCalledByName(graph, template, node);
  if (route) {
    const list = models ? callOf(expressionOf(models), 'array')?.params : [];
    return {
      models: model ? [expressionOf(model) ?? model.value] : list,
      params: callOf(query && expressionOf(query), 'hash')?.pairs ?? [],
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

const segmentsOf = ({ way, defaults }: Destination): string[] =>
  [...way, ...defaults].flatMap(({ segments }) => segments);

/** Ember hands the models out from the last route up. An object fills a whole route, and a literal one segment. */
function routesLeftEmpty({ way }: Destination, models: Node[]): RouteOnWay[] {
  const left = [...models];
  const isLiteral = ({ type }: Node): boolean => type === 'Literal' || type === 'TextNode';
  return way.toReversed().filter(({ segments: { length } }) => {
    if (length === 0) return false;
    const needed = left.slice(-length).every(isLiteral) ? length : 1;
    return left.splice(-needed).length < needed;
  });
}

function faultOfModels(
  graph: Graph,
  template: Template,
  { models, isWhole }: Link,
  destinations: Destination[],
  route: string,
): string | undefined {
  const [first] = destinations;
  // With an empty model the link is in its loading state, and builds no URL.
  if (!models || !first || models.some((model) => model.type === 'Literal' && model.value === null)) return undefined;
  const given = `The link gives ${models.length === 0 ? 'no model' : counted(models.length, 'model')}`;
  if (destinations.every((each) => segmentsOf(each).length < models.length)) {
    const segments = segmentsOf(first);
    const has = segments.length === 0 ? 'no dynamic segment' : `only ${listOf(segments)}`;
    return `${given}, but the route ${route} has ${has}, so Ember throws. Pass fewer models, or change the route.`;
  }
  const shown = isWhole ? routesRendering(graph, template) : [];
  const inactive = destinations.map((destination) =>
    routesLeftEmpty(destination, models).find(({ name }) =>
      shown.every((home) => !canBeActiveWith(graph, destination.app, name, home)),
    ),
  );
  const [empty] = inactive;
  if (!empty || shown.length === 0 || inactive.includes(undefined) || doubtAboutRouteTemplate(graph, template))
    return undefined;
  return `${given} for ${route}, which leaves ${listOf(empty.segments)} of ${empty.name} empty, and that route is never active where this template renders. Add the model.`;
}
