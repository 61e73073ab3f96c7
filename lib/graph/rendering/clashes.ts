// The faults that appear only where the output of two templates meets.
import type { Node } from '../../extract/template/nodes.ts';
import { remembered } from '../../support/collections.ts';
import { chainOf } from '../components/labels.ts';
import type { Graph } from '../graph.ts';
import { query } from '../query.ts';
import type { Template } from '../store.ts';
import { invocationsOf, literalOf } from '../templates/invocations.ts';
import { placedIn } from './components.ts';
import { contentModelOf } from './html.ts';
import { INTERACTIVE, labelsOf, type Element, type Focus, type OneOf } from './summary.ts';
import type { Placed } from './walk.ts';

export interface Clash {
  node: Node;
  inner: Element;
  outer: Element;
}

/** A build may take these out, and browsers mind them nowhere. */
const FITS_ANYWHERE = new Set(['style', 'script', 'template', 'link', 'meta', 'title']);

const shownElement = (element: Element): string => chainOf(labelsOf(element));

/** As `shownElement`, with the file that it is written in if that is another component's. */
export const locatedElement = ({ project }: Graph, element: Element): string =>
  element.file ? `${shownElement(element)} (${project.shown(element.file)})` : shownElement(element);

const candidatesIn = (graph: Graph, template: Template, focus: Focus): Placed[] =>
  invocationsOf(graph, template).some(({ components }) => components) ? placedIn(graph, template, focus) : [];

const crossesComponents = (inner: Element, outer: Element): boolean => inner.via.length + outer.via.length > 0;

function clashOf(
  node: Node,
  inner: OneOf | undefined,
  outer: OneOf | undefined,
  isFault: (inner: Element, outer: Element) => boolean,
): Clash[] {
  const isCertain =
    inner &&
    outer &&
    inner.every((child) => outer.every((parent) => crossesComponents(child, parent) && isFault(child, parent)));
  return isCertain ? [{ node, inner: inner[0]!, outer: outer[0]! }] : [];
}

export const nestedInteractiveIn = (graph: Graph, template: Template): Clash[] =>
  candidatesIn(graph, template, 'controls').flatMap(({ node, content, around }) =>
    clashOf(node, content.inside.get(INTERACTIVE), around.ancestors.get(INTERACTIVE), () => true),
  );

const isUnfitChild = (child: Element, parent: Element): boolean =>
  !FITS_ANYWHERE.has(child.tag) && contentModelOf(parent.tag)?.children?.has(child.tag) === false;

function invalidNestingAt({ node, content, around: { parent, ancestors } }: Placed): Clash[] {
  const asChild =
    typeof parent === 'object' ? content.roots.flatMap((root) => clashOf(node, root, parent, isUnfitChild)) : [];
  const asDescendant = [...ancestors].flatMap(([tag, outer]) =>
    [...(contentModelOf(tag)?.forbiddenDescendants ?? [])].flatMap((forbidden) =>
      clashOf(node, content.inside.get(forbidden), outer, () => true),
    ),
  );
  return [...asChild, ...asDescendant]
    .filter(({ inner }) => !(inner.control && ancestors.has(INTERACTIVE)))
    .slice(0, 1);
}

function invalidNestingAmong(candidates: Placed[]): Clash[] {
  const lastIn = new Map<Element, Node>();
  // What is inside a misplaced link has the same parent as the link, and is no second fault.
  return candidates.flatMap(invalidNestingAt).filter(({ node, outer }) => {
    const isPartOfLast = node.start < (lastIn.get(outer)?.end ?? 0);
    if (!isPartOfLast) lastIn.set(outer, node);
    return !isPartOfLast;
  });
}

export interface DuplicateId {
  node: Node;
  id: string;
  element: Element;
  /** Where the id is first rendered. Undefined for a loop. */
  earlier?: Element;
}

/** Whether one renders whenever the other does. Two separate conditions may well exclude each other. */
function renderTogether(left: Placed, right: Placed): boolean {
  const [fewer, more] = [left.conditions, right.conditions].sort((one, other) => one.length - other.length);
  // What renders elsewhere may be in a shadow root or a frame, which has ids of its own.
  const isSameDocument =
    left.around.isDetached === right.around.isDetached && (!left.around.isDetached || fewer!.length === more!.length);
  return isSameDocument && fewer!.every((condition, index) => condition === more![index]);
}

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

function duplicateIdsAmong(candidates: Placed[]): DuplicateId[] {
  const seen = new Map<string, Placed[]>();
  return candidates.flatMap((placed) => {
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

/** One walk serves both rules that need every element, and only its few findings are kept. */
const faultsOfElementsIn = query((graph, template: Template) => {
  const candidates = candidatesIn(graph, template, 'elements');
  return { nesting: invalidNestingAmong(candidates), ids: duplicateIdsAmong(candidates) };
});

export const invalidNestingIn = (graph: Graph, template: Template): Clash[] =>
  faultsOfElementsIn(graph, template).nesting;

export const duplicateIdsIn = (graph: Graph, template: Template): DuplicateId[] =>
  faultsOfElementsIn(graph, template).ids;
