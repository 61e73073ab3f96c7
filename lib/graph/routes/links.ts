// The routes that a template links to, and those that it can.
import type { Call, Expression, Node } from '../../extract/template/nodes.ts';
import { isAddon } from '../../project/package.ts';
import type { Graph, Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { isInside } from '../../support/paths.ts';
import { enginesIn, isTestModule, resolversOf, type Resolver } from '../resolve/index.ts';
import { evaluatorOf, expressionOf, type Invocation } from '../templates/index.ts';
import { mayHaveRoute, routesAddedElsewhere, routesOf } from './router.ts';

/** A route as it is written. */
export interface RouteName {
  node: Node;
  name: string;
  /** Where the name starts in the template's text. */
  start: number;
}

export function routeNamesAt(graph: Graph, template: Template, invocation: Invocation): RouteName[] {
  const { node, args, positionals, callees = [] } = invocation;
  if (callees.length === 0 || callees.some(({ component }) => component.builtIn !== 'link-to')) return [];
  const named = args.findLast(({ name }) => name === 'route')?.node;
  const stringsIn = (expression: Expression | Call | undefined): RouteName[] => {
    if (!expression || expression.type === 'PathExpression') return [];
    if (expression.type !== 'Literal')
      return evaluatorOf(graph, template).branchesOf(expression)?.flatMap(stringsIn) ?? [];
    const { value, start } = expression;
    return typeof value === 'string' ? [{ node: named ?? expression, name: value, start: start + 1 }] : [];
  };
  if (named?.value.type === 'TextNode') return [{ node: named, name: named.value.chars, start: named.value.start }];
  if (named) return stringsIn(expressionOf(named));
  // Before Ember 4 the route was positional, and came after the text unless there was a block.
  const isPlaceKnown = node.type !== 'SubExpression' && callees.every((link) => link.positionals === 0);
  return isPlaceKnown ? stringsIn(positionals[node.type === 'MustacheStatement' ? 1 : 0]) : [];
}

/** The resolvers whose routes a template may link to. None where that cannot be told. */
function linkedResolvers(graph: Graph, { module }: Template): Resolver[] {
  const { file } = module;
  const pkg = graph.project.packageOf(file);
  const resolvers = resolversOf(graph, file);
  if (isTestModule(graph, module))
    return module.facts.routeMaps.length > 0
      ? []
      : resolvers.flatMap((resolver) => [resolver, ...enginesIn(graph, resolver)]);
  if (!pkg || !isAddon(pkg) || resolvers.some(({ root }) => isInside(root, file))) return resolvers;
  return graph.project.isPublished(pkg) ? [] : resolvers.filter((resolver) => resolver.pkg !== pkg);
}

export interface LinkableRoutes {
  /** The router. */
  file: string;
  names(): string[];
  mayHave(name: string): boolean;
}

/** Undefined where the template may run under any router. */
export function routesLinkableFrom(graph: Graph, template: Template): LinkableRoutes | undefined {
  const resolvers = linkedResolvers(graph, template);
  const [first] = resolvers;
  return (
    first && {
      file: routesOf(graph, first).file,
      names: () => unique(resolvers.flatMap((resolver) => [...routesOf(graph, resolver).isOpenBelow.keys()])),
      mayHave: (name) =>
        [routesOf, routesAddedElsewhere].some((routesIn) =>
          resolvers.some((resolver) => mayHaveRoute(routesIn(graph, resolver), name)),
        ),
    }
  );
}
