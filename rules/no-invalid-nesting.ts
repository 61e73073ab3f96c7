import {
  clashOf,
  contentModelOf,
  crossesComponents,
  INTERACTIVE,
  locatedElement,
  placedElementsIn,
  type Clash,
  type Element,
  type Placed,
} from '../lib/graph/rendering/index.ts';
import { defineRule, type Node } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-invalid-nesting',
  description: 'An element that its parent does not permit',
  preset: 'strict',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      for (const { node, inner, outer } of invalidNestingAmong(placedElementsIn(graph, template))) {
        const fault = `HTML does not permit <${inner.tag}> in <${outer.tag}>`;
        report({
          node,
          message: `${locatedElement(graph, inner)} renders inside ${locatedElement(graph, outer)}, and ${fault}. Change one of the two.`,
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
function isTermOutsideList(child: Element, parent: Element, all: Placed[]): boolean {
  if (parent.tag !== 'div' || (child.tag !== 'dt' && child.tag !== 'dd')) return false;
  const above = all.find(({ content }) => content.roots.some((root) => root.includes(parent)))?.around.parent;
  return typeof above === 'object' && above.every(({ tag }) => tag !== 'dl');
}

function invalidNestingAt({ node, content, around: { parent, ancestors } }: Placed, all: Placed[]): Clash[] {
  const isUnfitChild = (inner: Element, outer: Element): boolean =>
    !FITS_ANYWHERE.has(inner.tag) &&
    !isLeftToHost(inner, outer) &&
    (contentModelOf(outer.tag)?.children?.has(inner.tag) === false || isTermOutsideList(inner, outer, all));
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
  return candidates
    .flatMap((placed) => invalidNestingAt(placed, candidates))
    .filter(({ node, outer }) => {
      const isPartOfLast = node.start < (lastIn.get(outer)?.end ?? 0);
      if (!isPartOfLast) lastIn.set(outer, node);
      return !isPartOfLast;
    });
}
