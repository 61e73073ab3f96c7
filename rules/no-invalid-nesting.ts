import {
  crossesComponents,
  defineRule,
  describeElement,
  findNesting,
  getContentModel,
  INTERACTIVE,
  listPlacedElements,
  type Element,
  type Nesting,
  type Node,
  type PlacedNode,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-invalid-nesting',
  description: 'An element that its parent does not permit',
  preset: 'strict',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      for (const { node, inner, outer } of listInvalidNestingAmong(listPlacedElements(graph, template))) {
        const fault = `HTML does not permit <${inner.tag}> in <${outer.tag}>`;
        report({
          node,
          message: `${describeElement(graph, inner)} renders inside ${describeElement(graph, outer)}, and ${fault}. Change one of the two.`,
        });
      }
    },
  }),
});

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

function listInvalidNesting(
  { node, content, around: { parent, ancestors } }: PlacedNode,
  all: PlacedNode[],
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
  return [...asChild, ...asDescendant]
    .filter(({ inner }) => !(inner.control && ancestors.has(INTERACTIVE)))
    .slice(0, 1);
}

function listInvalidNestingAmong(candidates: PlacedNode[]): Nesting[] {
  const lastIn = new Map<Element, Node>();
  // What is inside a misplaced link has the same parent as the link, and is no second fault.
  return candidates
    .flatMap((placed) => listInvalidNesting(placed, candidates))
    .filter(({ node, outer }) => {
      const isPartOfLast = node.start < (lastIn.get(outer)?.end ?? 0);
      if (!isPartOfLast) lastIn.set(outer, node);
      return !isPartOfLast;
    });
}
