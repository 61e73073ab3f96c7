import {
  defineRule,
  describeCalleeFiles,
  findShortestPath,
  formatChain,
  getSavedVersion,
  isOnCycle,
  listCertainCalls,
  type CertainCall,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-render-cycle',
  description: 'Recursion that nothing stops',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      if (!template.draft && !isOnCycle(graph, template)) return;
      const isHome = ({ callee }: CertainCall): boolean => callee === template || callee === getSavedVersion(template);
      for (const start of listCertainCalls(graph, template)) {
        const path = findShortestPath([start], ({ callee }) => listCertainCalls(graph, callee), isHome);
        if (!path) continue;
        const { invocation } = start;
        const labels = formatChain([...path, start].map((call) => call.invocation.label));
        report({
          node: invocation.node,
          message: `${invocation.label} (${describeCalleeFiles(graph, invocation)}) renders without end: ${labels}. Put one of these calls under a condition.`,
          source: invocation.label,
        });
      }
    },
  }),
});
