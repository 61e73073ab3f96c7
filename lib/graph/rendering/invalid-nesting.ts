// Finds the elements that HTML does not permit where they render.
import type { Node } from '../../extract/template/nodes.ts';
import type { Graph, Template } from '../../state/index.ts';
import { groupBy } from '../../support/collections.ts';
import { getContentModel } from './html.ts';
import { crossesComponents, findNesting, listPlacedElements, type Nesting } from './nesting.ts';
import { CLOSES_PARAGRAPH, mattersInBrowser } from './parser.ts';
import { INTERACTIVE, type Element } from './summary.ts';
import type { PlacedNode } from './walk.ts';

/** A build may take these out, and browsers mind them nowhere. */
const FITS_ANYWHERE = new Set(['style', 'script', 'template', 'link', 'meta', 'title']);

/** The host's `table-groups` reports what stands directly in a `<table>` of the same template. */
const isLeftToHost = (child: Element, parent: Element): boolean =>
  parent.tag === 'table' && !crossesComponents(child, parent);

/** A `<div>` takes terms and descriptions only as a group in a `<dl>`. */
function isTermOutsideList(child: Element, parent: Element, all: PlacedNode[]): boolean {
  if (parent.tag !== 'div' || (child.tag !== 'dt' && child.tag !== 'dd')) return false;
  const above = all.find(({ content }) => content.roots.some((root) => root.includes(parent)))?.around.parent;
  return typeof above === 'object' && above.every(({ tag }) => tag !== 'dl');
}

function checkPlacement(
  { node, content, around: { parent, ancestors } }: PlacedNode,
  all: PlacedNode[],
  isPedantic: boolean,
): Nesting[] {
  const isUnfitChild = (inner: Element, outer: Element): boolean =>
    !FITS_ANYWHERE.has(inner.tag) &&
    !isLeftToHost(inner, outer) &&
    (getContentModel(outer.tag)?.children?.has(inner.tag) === false || isTermOutsideList(inner, outer, all));
  const asChild =
    typeof parent === 'object' ? content.roots.flatMap((root) => findNesting(node, root, parent, isUnfitChild)) : [];
  const asDescendant = [...ancestors].flatMap(([tag, outer]) =>
    [...(getContentModel(tag)?.forbiddenDescendants ?? [])].flatMap((forbidden) =>
      findNesting(node, content.inside.get(forbidden), outer, () => true),
    ),
  );
  // The parser ends a paragraph through any phrase, but not through a button.
  const paragraph = ancestors.has('button') ? undefined : ancestors.get('p');
  const inParagraph = content.roots.flatMap((root) =>
    findNesting(node, root, paragraph, ({ tag }) => CLOSES_PARAGRAPH.has(tag)),
  );
  return [...asChild, ...asDescendant, ...(asChild.length > 0 ? inParagraph : [])]
    .filter(({ inner, outer }) => isPedantic || mattersInBrowser(inner.tag, outer.tag))
    .filter(({ inner }) => !(inner.control && ancestors.has(INTERACTIVE)))
    .slice(0, 1);
}

const MANY_CHILDREN = 3;

/** Lists the nestings that HTML forbids. `isPedantic` adds those that no browser or screen reader minds. */
export function listInvalidNesting(graph: Graph, template: Template, isPedantic: boolean): Nesting[] {
  const candidates = listPlacedElements(graph, template);
  const lastIn = new Map<Element, Node>();
  // What is inside a misplaced link has the same parent as the link, and is no second fault.
  const faults = candidates
    .flatMap((placed) => checkPlacement(placed, candidates, isPedantic))
    .filter(({ node, outer }) => {
      const isPartOfLast = node.start < (lastIn.get(outer)?.end ?? 0);
      if (!isPartOfLast) lastIn.set(outer, node);
      return !isPartOfLast;
    });
  // One change to the parent mends a whole row of children.
  const byParent = groupBy(faults, ({ outer }) => outer);
  return faults.filter((fault) => {
    const alike = byParent.get(fault.outer)?.filter(({ inner }) => inner.tag === fault.inner.tag) ?? [];
    return alike.length < MANY_CHILDREN || alike[0] === fault;
  });
}
