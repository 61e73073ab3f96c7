import { IMPLICIT_ROUTES, routeNamesAt, routesLinkableFrom } from '../lib/graph/routes/index.ts';
import { closest, defineRule, didYouMean, renaming } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-route',
  description: 'A link to a route that the router does not define',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    Invocation(invocation) {
      for (const { node, name, start } of routeNamesAt(graph, template, invocation)) {
        const routes = routesLinkableFrom(graph, template);
        if (name === '' || !routes || routes.mayHave(name)) continue;
        const suggestion = suggestionFor(name, routes.names());
        const isSpeltOut = template.facts.source.startsWith(name, start);
        report({
          node,
          message: `The route ${name} is not defined in ${graph.project.displayPath(routes.file)}.${didYouMean(suggestion) || ' Define it there, or change the link.'}`,
          source: name,
          suggestion: suggestion && isSpeltOut ? renaming(start, name, suggestion) : undefined,
        });
      }
    },
  }),
});

function suggestionFor(name: string, known: string[]): string | undefined {
  // A wrong parent is as common a mistake as a wrong letter.
  const moved = known.filter(
    (each) => each.endsWith(`.${name}`) || (name.endsWith(`.${each}`) && !IMPLICIT_ROUTES.includes(each)),
  );
  const parent = name.endsWith('.index') ? known.find((each) => `${each}.index` === name) : undefined;
  return parent ?? closest(name, known) ?? (moved.length === 1 ? moved[0] : undefined);
}
