import { certainCallsIn, isOnCycle, type CertainCall } from '../lib/graph/rendering/index.ts';
import { filesOf } from '../lib/graph/templates/index.ts';
import { chainOf, defineRule, savedVersionOf, shortestPath } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-render-cycle',
  description: 'Recursion that nothing stops',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      if (!template.draft && !isOnCycle(graph, template)) return;
      const isHome = ({ callee }: CertainCall): boolean => callee === template || callee === savedVersionOf(template);
      for (const start of certainCallsIn(graph, template)) {
        const path = shortestPath([start], ({ callee }) => certainCallsIn(graph, callee), isHome);
        if (!path) continue;
        const { invocation } = start;
        const labels = chainOf([...path, start].map((call) => call.invocation.label));
        report({
          node: invocation.node,
          message: `${invocation.label} (${filesOf(graph, invocation)}) renders without end: ${labels}. Put one of these calls under a condition.`,
          source: invocation.label,
        });
      }
    },
  }),
});
