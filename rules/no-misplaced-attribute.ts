import { lostAttributesAt } from '../lib/graph/contracts/index.ts';
import { filesOf } from '../lib/graph/templates/index.ts';
import { defineRule, toArgument } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-misplaced-attribute',
  description: 'An attribute that means nothing where it lands, and was meant as an argument',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    Invocation(invocation) {
      const { label } = invocation;
      for (const { node, meant, tags } of lostAttributesAt(graph, template, invocation).misplaced) {
        const files = filesOf(graph, invocation);
        const elements = tags.map((tag) => `<${tag}>`).join(' or ');
        report({
          node,
          message: `${node.name} means nothing on the ${elements} that ${label} puts it on${files && ` (${files})`}. Did you mean @${meant}?`,
          source: `${label} ${node.name}`,
          suggestion: toArgument(node, meant),
        });
      }
    },
  }),
});
