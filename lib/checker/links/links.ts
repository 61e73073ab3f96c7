// The routes that a link names.
import type { AttrNode, Expression, HashPair, Node } from '../../extract/template/nodes.ts';
import type { Graph, Template } from '../../state/index.ts';
import { getHelper, type Invocation } from '../evaluation/index.ts';
import { listResolvers } from '../resolve/index.ts';
import { isEngineResolver } from '../routes/index.ts';
import { getLiterals, listTableTexts, type PossibleLiteral } from '../strings/index.ts';

export interface RouteName extends PossibleLiteral {
  value: string;
  /** Where a fault in it is reported. */
  holder: Node;
}

/** Gives the node that names the route of a link. Before Ember 4 it was positional, and came after the text unless there was a block. */
function getRouteNode({
  node,
  args,
  positionals,
  callees = [],
}: Invocation): AttrNode | HashPair | Expression | undefined {
  if (callees.length === 0 || callees.some(({ component }) => component.builtIn !== 'link-to')) return undefined;
  const isPlaceKnown = node.type !== 'SubExpression' && callees.every((link) => link.positionals === 0);
  const positional = isPlaceKnown ? positionals[node.type === 'MustacheStatement' ? 1 : 0] : undefined;
  return args.findLast(({ name }) => name === 'route')?.node ?? positional;
}

/** Lists the routes that a helper such as `(transition-to "books")` is given. */
export function listRoutesOfHelper(graph: Graph, template: Template, call: Invocation): RouteName[] {
  const holder = call.args.findLast(({ name }) => name === 'route')?.node ?? call.positionals[0];
  if (!holder || getHelper(graph, template, call.node)?.looksUp !== 'route') return [];
  // Whether it puts an engine's own prefix before the name differs by addon.
  if (listResolvers(graph, template.module.file).some(isEngineResolver)) return [];
  // These take a URL too.
  return readRouteNames(graph, template, holder).names.filter(({ value }) => !/[/:?#]/.test(value));
}

/** Lists the routes that a call may link to. `isComplete` is set if it can link to no other. */
export function getRouteNames(
  graph: Graph,
  template: Template,
  invocation: Invocation,
): { names: RouteName[]; isComplete: boolean } {
  const holder = getRouteNode(invocation);
  return holder ? readRouteNames(graph, template, holder) : { names: [], isComplete: false };
}

/** Lists the strings that an argument may be, as names of routes. */
export function readRouteNames(
  graph: Graph,
  template: Template,
  holder: AttrNode | HashPair | Expression,
): { names: RouteName[]; isComplete: boolean } {
  const isNamed = holder.type === 'AttrNode' || holder.type === 'HashPair';
  const node = isNamed ? holder.value : holder;
  const { literals, isComplete } = getLiterals(graph, template, node);
  if (literals.length === 0)
    return {
      names: listTableTexts(graph, template, node).map((part) => ({ value: part.text, parts: [part], holder })),
      isComplete: false,
    };
  const names = literals.flatMap(({ value, ...rest }) =>
    typeof value === 'string' ? { ...rest, value, holder: (!isNamed && rest.node) || holder } : [],
  );
  return { names, isComplete: isComplete && names.length === literals.length };
}
