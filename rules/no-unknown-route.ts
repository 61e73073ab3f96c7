import {
  createRenaming,
  defineRule,
  didYouMean,
  findClosest,
  getRouteNames,
  IMPLICIT_ROUTES,
  isSoleRespelling,
  isTextCertain,
  lookUpRoute,
  offerChange,
  unique,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-route',
  description: 'A link to a route that the router does not define',
  preset: 'recommended',
  topic: 'route',
  isFixable: true,
  create: ({ graph, template, report }) => ({
    Invocation(invocation) {
      for (const { holder: node, value: name, node: literal, parts } of getRouteNames(graph, template, invocation)
        .names) {
        const route = name === '' ? undefined : lookUpRoute(graph, template, name);
        if (route?.kind !== 'missing' || !isTextCertain(graph, parts)) continue;
        const suggestion = findSuggestionFor(name, route.known);
        const start = (literal?.start ?? 0) + (literal?.type === 'Literal' ? '"'.length : 0);
        const isSpeltOut = literal && template.facts.source.startsWith(name, start);
        report({
          node,
          message: `The route ${name} is not defined in ${graph.project.displayPath(route.file)}.${didYouMean(suggestion) || ' Define it there, or change the link.'}`,
          source: name,
          ...offerChange(
            suggestion && isSpeltOut ? createRenaming(start, name, suggestion) : undefined,
            isSoleRespelling(name, suggestion, route.known),
          ),
        });
      }
    },
  }),
});

/** The routes that differ from a name by a typo in one of its parts. A long parent makes no other child likelier. */
function listOneTypoFrom(name: string, known: string[]): string[] {
  const parts = name.split('.');
  return parts.flatMap((part, index) => {
    const withPart = (other: string): string => parts.with(index, other).join('.');
    const others = known.flatMap((each) => each.split('.')[index] ?? []);
    const meant = findClosest(
      part,
      unique(others).filter((other) => known.includes(withPart(other))),
    );
    return meant === undefined ? [] : withPart(meant);
  });
}

function findSuggestionFor(name: string, all: string[]): string | undefined {
  // No link is meant for a loading or an error state.
  const known = all.filter((each) => each !== '' && !/(^|[._])(loading|error)$/.test(each));
  const letters = (text: string): string => text.toLowerCase().replace(/[-_./]/g, '');
  // A wrong parent is as common a mistake as a wrong letter.
  const isMoved = (each: string): boolean =>
    each.endsWith(`.${name}`) ||
    (name.endsWith(`.${each}`) && !IMPLICIT_ROUTES.includes(each) && known.includes(name.slice(0, -each.length - 1)));
  const guesses = [
    known.filter((each) => `${each}.index` === name || letters(each) === letters(name)),
    listOneTypoFrom(name, known),
    known.filter(isMoved),
  ].find((found) => found.length > 0);
  return guesses?.length === 1 ? guesses[0] : undefined;
}
