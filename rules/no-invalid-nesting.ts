import { invalidNestingIn, locatedElement } from '../lib/graph/rendering/clashes.ts';
import { defineRule } from '../lib/rule/define.ts';

export default defineRule({
  name: 'no-invalid-nesting',
  description: 'An element that its parent does not permit, across components',
  preset: 'strict',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      for (const { node, inner, outer } of invalidNestingIn(graph, template)) {
        const fault = `HTML does not permit <${inner.tag}> in <${outer.tag}>`;
        report({
          node,
          message: `${locatedElement(graph, inner)} renders inside ${locatedElement(graph, outer)}, and ${fault}. Change one of the two.`,
        });
      }
    },
  }),
});
