// Whether a condition may keep a value from the place where it is used.
import { forEachNode, isCall, printPath, type Call, type Expression, type Node } from '../../extract/template/nodes.ts';
import { listAncestors } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { getBranches, getHelper, isBareCall } from './callees.ts';
import type { Value } from './value.ts';

/** Whether a value is written inside a node of a template. */
export function isWrittenIn(template: Template, value: Value, node: Node): boolean {
  const origin = 'origin' in value ? value.origin : undefined;
  return (
    origin?.template === template &&
    origin.node !== undefined &&
    origin.node.start >= node.start &&
    origin.node.end <= node.end
  );
}

function listPaths(node: Node | undefined): string[] {
  const paths: string[] = [];
  if (node)
    forEachNode(node, (each, parent) => {
      const isHelperName = parent !== undefined && isCall(parent) && parent.path === each && !isBareCall(parent);
      if (each.type === 'PathExpression' && !isHelperName) paths.push(printPath(each));
    });
  return paths;
}

/** Lists the test of each `if` and `unless` that a node stands in. */
export const findConditions = (graph: Graph, template: Template, node: Node): Expression[] =>
  listAncestors(template, node).flatMap(
    (above) => (getHelper(graph, template, above)?.result === 'condition' && (above as Call).params[0]) || [],
  );

/** Whether a node stands in a branch whose condition reads one of the paths that the node reads. */
export function isNarrowed(graph: Graph, template: Template, node: Node): boolean {
  const read = listPaths(node);
  const inside = isCall(node) && getBranches(graph, template, node) ? node.params.slice(0, 1) : [];
  return [...inside, ...findConditions(graph, template, node)].some((test) =>
    listPaths(test).some((path) => read.includes(path)),
  );
}

/**
 * Whether a literal that a node may be is sure to arrive there, so that a fault in it is a fault of the node. What
 * another template yields is not, since that template's caller may choose among its values in any way.
 */
export function surelyReaches(graph: Graph, template: Template, literal: Value, node: Node): boolean {
  if (isWrittenIn(template, literal, node)) return true;
  const origin = literal.kind === 'literal' ? literal.origin : undefined;
  if (origin === undefined || (origin.template ?? template) !== template || isNarrowed(graph, template, node))
    return false;
  // The test that picks the literal may be the one that keeps it from the node.
  const listTested = (each: Node): Expression[] => findConditions(graph, template, each);
  const [ofLiteral, ofNode] = [origin.node ? listTested(origin.node) : [], listTested(node)];
  const picking = ofLiteral.filter((test) => !ofNode.includes(test)).flatMap(listPaths);
  return !ofNode.some((test) => !ofLiteral.includes(test) && listPaths(test).some((path) => picking.includes(path)));
}
