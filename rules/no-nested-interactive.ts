import { nestedInteractiveIn, locatedElement } from '../lib/graph/rendering/clashes.ts';
import { defineRule } from '../lib/rule/define.ts';

export default defineRule({
  name: 'no-nested-interactive',
  description: 'A control inside a link or a button, across components',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      for (const { node, inner, outer } of nestedInteractiveIn(graph, template)) {
        report({
          node,
          message: `${locatedElement(graph, inner)} is interactive, and renders inside ${locatedElement(graph, outer)}, which is too. Move one out of the other.`,
        });
      }
    },
  }),
});
