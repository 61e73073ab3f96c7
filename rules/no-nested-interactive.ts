import { nestedInteractiveIn, shownElement } from '../lib/graph/rendering/clashes.ts';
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
          message: `${shownElement(inner)} is interactive, and renders inside ${shownElement(outer)}, which is too. Move one out of the other.`,
        });
      }
    },
  }),
});
