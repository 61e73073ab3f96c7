import { clashOf, INTERACTIVE, locatedElement, placedControlsIn } from '../lib/graph/rendering/index.ts';
import { defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-nested-interactive',
  description: 'A control inside a link or a button, across components',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      const clashes = placedControlsIn(graph, template).flatMap(({ node, content, around }) =>
        clashOf(node, content.inside.get(INTERACTIVE), around.ancestors.get(INTERACTIVE), () => true),
      );
      for (const { node, inner, outer } of clashes) {
        report({
          node,
          message: `${locatedElement(graph, inner)} is interactive, and renders inside ${locatedElement(graph, outer)}, which is too. Move one out of the other.`,
        });
      }
    },
  }),
});
