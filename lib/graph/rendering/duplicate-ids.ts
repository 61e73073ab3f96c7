// Finds the fixed ids that a template renders more than once, through the components that it calls.
import { getLiteral } from '../../checker/evaluation/index.ts';
import type { Node } from '../../extract/template/nodes.ts';
import type { Graph, Template } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import { listPlacedElements } from './nesting.ts';
import type { Element } from './summary.ts';
import type { PlacedNode } from './walk.ts';

export interface DuplicateId {
  node: Node;
  id: string;
  element: Element;
  /** Where the id is first rendered. Undefined for a loop. */
  earlier?: Element;
}

/** Whether one renders whenever the other does. Two separate conditions may well exclude each other. */
function renderTogether(left: PlacedNode, right: PlacedNode): boolean {
  const [fewer, more] =
    left.conditions.length <= right.conditions.length
      ? [left.conditions, right.conditions]
      : [right.conditions, left.conditions];
  // What renders elsewhere may be in a shadow root or a frame, which has ids of its own.
  const isSameDocument =
    left.around.isDetached === right.around.isDetached && (!left.around.isDetached || fewer.length === more.length);
  return isSameDocument && fewer.every((condition, index) => condition === more[index]);
}

/** An id that the call itself spells out is the caller's own. */
function isGivenBy({ node, invocation }: PlacedNode, id: string): boolean {
  const holders = node.type === 'ElementNode' ? node.attributes : (invocation?.args.map((arg) => arg.node) ?? []);
  return (
    invocation !== undefined &&
    holders.some(
      (holder) =>
        /id$/i.test(holder.type === 'AttrNode' ? holder.name : holder.key) && getLiteral(holder)?.value === id,
    )
  );
}

export function listDuplicateIds(graph: Graph, template: Template): DuplicateId[] {
  const seen = new Map<string, PlacedNode[]>();
  return listPlacedElements(graph, template).flatMap((placed) => {
    const duplicates = [...placed.content.ids].flatMap(([id, [element]]): DuplicateId[] => {
      if (!element || isGivenBy(placed, id)) return [];
      const others = getOrCompute(seen, id, () => []);
      const earlier = others.find((other) => (other.invocation ?? placed.invocation) && renderTogether(other, placed));
      others.push(placed);
      if (placed.invocation && placed.around.repeats) return [{ node: placed.node, id, element }];
      return earlier ? [{ node: placed.node, id, element, earlier: earlier.content.ids.get(id)?.[0] }] : [];
    });
    return duplicates.slice(0, 1);
  });
}
