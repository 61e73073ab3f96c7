import {
  createRenaming,
  defineRule,
  findRouteMeantBy,
  isSlip,
  isSoleRespelling,
  offerChange,
} from '../lib/rule/index.ts';
import { describeLookup } from './shared/lookups.ts';

export default defineRule({
  name: 'no-unknown-route',
  description: 'A link to a route that the router does not define',
  preset: 'recommended',
  kind: 'bug',
  topic: 'route',
  isFixable: true,
  messages: {
    unknown: 'The route "{name}" is not defined in {file}.',
    define: 'Define it there, or change the link.',
  },
  create: ({ checker, report }) => ({
    Invocation(invocation) {
      for (const { holder: node, value: name, start, parts, isForwarded } of checker.listLinkedRoutes(invocation)) {
        const route = name === '' ? undefined : checker.lookUpRoute(name);
        if (route?.kind !== 'missing' || !checker.isTextCertain(parts)) continue;
        const suggestion = findRouteMeantBy(name, route.known);
        if (parts.some(({ isFromTable }) => isFromTable) && !isSlip(name, suggestion)) continue;
        report({
          node,
          messageId: 'unknown',
          adviceId: 'define',
          data: { name, file: checker.displayPath(route.file) },
          meant: suggestion,
          source: name,
          ...offerChange(
            suggestion && start !== undefined ? createRenaming(start, name, suggestion) : undefined,
            !isForwarded && isSoleRespelling(name, suggestion, route.known),
          ),
        });
      }
    },
  }),
  scriptHint: /transitionTo|TransitionTo|replace(With|Route)|(url|model|params|controller)For|isActive|refresh/,
  createScript: ({ checker, report }) => ({
    'Script:exit'() {
      for (const lookup of checker.listUnknownRoutes()) {
        const { name, known, file } = lookup;
        report({
          ...describeLookup(lookup, findRouteMeantBy(name, known), known),
          messageId: 'unknown',
          adviceId: 'define',
          data: { name, file: checker.displayPath(file) },
        });
      }
    },
  }),
});
