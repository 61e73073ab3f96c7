import { defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'max-complexity',
  description: 'A template with more branches than the team allows',
  options: (z) => z.strictObject({ own: z.int().min(1).optional(), rendered: z.int().min(1).optional() }),
  messages: {
    own: 'This template has a complexity of {complexity}, and the limit is {limit}. Move some of its branches into a component.',
    rendered:
      'This template has a complexity of {complexity} with the components that it renders, and the limit is {limit}. Render fewer, or simpler ones.',
  },
  create: ({ checker, options, report }) => ({
    'Template:exit'(node) {
      if (checker.isTest || (options.own ?? options.rendered) === undefined) return;
      const { own, rendered } = checker.getComplexity();
      if (own > (options.own ?? Infinity))
        report({
          node,
          messageId: 'own',
          data: { complexity: own, limit: options.own },
          source: 'own',
        });
      if (rendered > (options.rendered ?? Infinity))
        report({
          node,
          messageId: 'rendered',
          data: { complexity: rendered, limit: options.rendered },
          source: 'rendered',
        });
    },
  }),
});
