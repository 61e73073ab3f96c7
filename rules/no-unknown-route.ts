import { createRenaming, defineRule, findRouteMeantBy, isSoleRespelling, offerChange } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-route',
  description: 'A link to a route that the router does not define',
  preset: 'recommended',
  topic: 'route',
  isFixable: true,
  messages: {
    unknown: 'The route {name} is not defined in {file}.',
    define: 'Define it there, or change the link.',
  },
  create: ({ checker, report }) => ({
    Invocation(invocation) {
      for (const { holder: node, value: name, node: literal, parts } of checker.getRouteNames(invocation).names) {
        const route = name === '' ? undefined : checker.lookUpRoute(name);
        if (route?.kind !== 'missing' || !checker.isTextCertain(parts)) continue;
        const suggestion = findRouteMeantBy(name, route.known);
        const start = (literal?.start ?? 0) + (literal?.type === 'Literal' ? '"'.length : 0);
        const isSpeltOut = literal && checker.template.facts.source.startsWith(name, start);
        report({
          node,
          messageId: 'unknown',
          adviceId: 'define',
          data: { name, file: checker.displayPath(route.file) },
          meant: suggestion,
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
