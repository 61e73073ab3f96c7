import { defineRule, getComplexity, isTestModule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'max-complexity',
  description: 'A template with more branches than the team allows',
  options: (z) => z.strictObject({ own: z.int().min(1).optional(), rendered: z.int().min(1).optional() }),
  create: ({ graph, template, options, report }) => ({
    'Template:exit'(node) {
      if (isTestModule(graph, template.module) || (options.own ?? options.rendered) === undefined) return;
      const { own, rendered } = getComplexity(graph, template);
      if (own > (options.own ?? Infinity))
        report({
          node,
          message: `This template has a complexity of ${own}, and the limit is ${options.own}. Move some of its branches into a component.`,
          source: 'own',
        });
      if (rendered > (options.rendered ?? Infinity))
        report({
          node,
          message: `This template has a complexity of ${rendered} with the components that it renders, and the limit is ${options.rendered}. Render fewer, or simpler ones.`,
          source: 'rendered',
        });
    },
  }),
});
