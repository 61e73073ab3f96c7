import { chainOf } from '../lib/graph/components/labels.ts';
import { crossingsIn, type Limits } from '../lib/graph/policy/boundaries.ts';
import { defineRule } from '../lib/rule/define.ts';

export default defineRule<Limits>({
  name: 'boundaries',
  description: 'A component from a target that this template may not render from',
  options: (z) =>
    z
      .strictObject({
        allow: z.array(z.string()).optional(),
        deny: z.array(z.string()).optional(),
        transitive: z.boolean().optional(),
      })
      .refine(({ allow, deny }) => allow ?? deny, 'expected an allow or a deny list of targets'),
  targetsIn: ({ allow = [], deny = [] }) => [...allow, ...deny],
  create: ({ graph, template, options, report }) => ({
    'Template:exit'() {
      for (const { chain, file, targets } of crossingsIn(graph, template, options)) {
        const { node, label } = chain[0]!;
        const origin = targets.length > 0 ? `the target ${targets.join(', ')}` : 'no target';
        const isDenied = targets.some((name) => options.deny?.includes(name));
        const limit = isDenied
          ? 'which this template may not render from'
          : `and this template may render only from ${['its own target', ...options.allow!].join(', ')}`;
        report({
          node,
          message: `${chainOf(chain.map((call) => call.label))} (${graph.project.shown(file)}) is in ${origin}, ${limit}. Move it, or have the caller pass it in.`,
          source: label,
        });
      }
    },
  }),
});
