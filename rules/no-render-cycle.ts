import { chainOf, filesOf } from '../lib/graph/components/labels.ts';
import { endlessCallsIn } from '../lib/graph/contracts/cycles.ts';
import { defineRule } from '../lib/rule/define.ts';

export default defineRule({
  name: 'no-render-cycle',
  description: 'Recursion that nothing stops',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      for (const { invocation, chain } of endlessCallsIn(graph, template)) {
        const labels = chainOf([...chain, invocation].map(({ label }) => label));
        report({
          node: invocation.node,
          message: `${invocation.label} (${filesOf(graph, invocation)}) renders without end: ${labels}. Put one of these calls under a condition.`,
          source: invocation.label,
        });
      }
    },
  }),
});
