import {
  clashOf,
  contentModelOf,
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
  description: 'An element that its parent does not permit, across components',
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
