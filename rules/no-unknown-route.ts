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
      for (const { node, name, start, file, suggestion } of unknownRoutesAt(graph, template, invocation)) {
        const isSpeltOut = template.facts.source.startsWith(name, start);
        report({
          node,
          message: `The route ${name} is not defined in ${graph.project.shown(file)}.${didYouMean(suggestion) || ' Define it there, or change the link.'}`,
          source: name,
          suggestion: suggestion && isSpeltOut ? renaming(start, name, suggestion) : undefined,
        });
      }
    },
  }),
});
