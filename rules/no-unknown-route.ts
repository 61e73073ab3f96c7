import { unknownRoutesAt } from '../lib/graph/routes.ts';
import { defineRule } from '../lib/rule/define.ts';
import { renaming } from '../lib/rule/edits.ts';
import { didYouMean } from '../lib/support/suggest.ts';

export default defineRule({
  name: 'no-unknown-route',
  description: 'A link to a route that the router does not define',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    Invocation(invocation) {
      for (const { node, name, file, suggestion } of unknownRoutesAt(graph, template, invocation)) {
        const start = template.facts.source.lastIndexOf(name, node.end - name.length);
        report({
          node,
          message: `The route ${name} is not defined in ${graph.project.shown(file)}.${didYouMean(suggestion) || ' Define it there, or change the link.'}`,
          source: name,
          suggestion: suggestion && start >= node.start ? renaming(start, name, suggestion) : undefined,
        });
      }
    },
  }),
});
