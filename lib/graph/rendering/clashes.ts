// The faults that appear only where the output of two templates meets.
import type { Node } from '../../extract/template/nodes.ts';
import { remembered } from '../../support/collections.ts';
import { chainOf } from '../components/labels.ts';
import type { Graph } from '../graph.ts';
import type { Template } from '../store.ts';
import { invocationsOf, literalOf } from '../templates/invocations.ts';
import { placedIn } from './components.ts';
import { contentModelOf } from './html.ts';
import { INTERACTIVE, labelsOf, type Element, type OneOf } from './summary.ts';
import type { Placed } from './walk.ts';

export interface Clash {
  node: Node;
  inner: Element;
  outer: Element;
}

/** A build may take these out, and browsers mind them nowhere. */
const FITS_ANYWHERE = new Set(['style', 'script', 'template', 'link', 'meta', 'title']);

export const shownElement = (element: Element): string => chainOf(labelsOf(element));

const candidatesIn = (graph: Graph, template: Template): Placed[] =>
  invocationsOf(graph, template).some(({ components }) => components) ? placedIn(graph, template) : [];

function clashOf(
  node: Node,
  inner: OneOf | undefined,
  outer: OneOf | undefined,
  isFault: (inner: Element, outer: Element) => boolean,
): Clash[] {
  const isCertain =
    inner &&
    outer &&
    inner.every((child) => outer.every((parent) => (child.via ?? parent.via) && isFault(child, parent)));
  return isCertain ? [{ node, inner: inner[0]!, outer: outer[0]! }] : [];
}

export const nestedInteractiveIn = (graph: Graph, template: Template): Clash[] =>
  candidatesIn(graph, template).flatMap(({ node, content, around }) =>
    clashOf(node, content.inside.get(INTERACTIVE), around.ancestors.get(INTERACTIVE), () => true),
  );

const isUnfitChild = (child: Element, parent: Element): boolean =>
  contentModelOf(child.tag) !== undefined &&
  !FITS_ANYWHERE.has(child.tag) &&
  contentModelOf(parent.tag)?.children?.has(child.tag) === false;

function invalidNestingAt({ node, content, around: { parent, ancestors } }: Placed): Clash[] {
  const asChild =
    typeof parent === 'object' ? content.roots.flatMap((root) => clashOf(node, root, parent, isUnfitChild)) : [];
  const asDescendant = [...ancestors].flatMap(([tag, outer]) =>
    [...(contentModelOf(tag)?.forbiddenDescendants ?? [])].flatMap((forbidden) =>
      clashOf(node, content.inside.get(forbidden), outer, () => true),
    ),
  );
  return [...asChild, ...asDescendant]
    .filter(({ inner }) => !(inner.isInteractive && ancestors.has(INTERACTIVE)))
    .slice(0, 1);
}

export const invalidNestingIn = (graph: Graph, template: Template): Clash[] =>
  candidatesIn(graph, template).flatMap(invalidNestingAt);

export interface DuplicateId {
  node: Node;
  id: string;
  element: Element;
  /** Where the id is first rendered. Undefined for a loop. */
  earlier?: Element;
}

/** Whether one renders whenever the other does. Two separate conditions may well exclude each other. */
const renderTogether = (left: Placed, right: Placed): boolean =>
  left.conditions.every(
    (condition, index) => index >= right.conditions.length || condition === right.conditions[index],
  );

/** An id that the call itself spells out is the caller's own. */
function isGivenBy({ node, invocation }: Placed, id: string): boolean {
  const holders = node.type === 'ElementNode' ? node.attributes : (invocation?.args.map((arg) => arg.node) ?? []);
  return (
    invocation !== undefined &&
    holders.some(
      (holder) => /id$/i.test(holder.type === 'AttrNode' ? holder.name : holder.key) && literalOf(holder)?.value === id,
    )
  );
}

export function duplicateIdsIn(graph: Graph, template: Template): DuplicateId[] {
  const seen = new Map<string, Placed[]>();
  return candidatesIn(graph, template).flatMap((placed) => {
    const duplicates = [...placed.content.ids].flatMap(([id, [element]]): DuplicateId[] => {
      if (isGivenBy(placed, id)) return [];
      const others = remembered(seen, id, () => []);
      const earlier = others.find((other) => (other.invocation ?? placed.invocation) && renderTogether(other, placed));
      others.push(placed);
      if (placed.invocation && placed.around.repeats) return [{ node: placed.node, id, element: element! }];
      return earlier ? [{ node: placed.node, id, element: element!, earlier: earlier.content.ids.get(id)![0] }] : [];
    });
    return duplicates.slice(0, 1);
  });
}
