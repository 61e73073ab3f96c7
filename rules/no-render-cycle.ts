import { defineRule, formatChain } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-render-cycle',
  description: 'Recursion that nothing stops',
  preset: 'recommended',
  kind: 'bug',
  messages: {
    endless: '{label} ({files}) renders without end: {chain}. Put one of these calls under a condition.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'() {
      for (const { start, chain } of checker.listRenderCycles()) {
        report({
          node: start.node,
          messageId: 'endless',
          data: {
            label: start.label,
            files: checker.describeCalleeFiles(start),
            chain: formatChain(chain.map(({ label }) => label)),
          },
          source: start.label,
        });
      }
    },
  }),
});
