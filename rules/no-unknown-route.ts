import {
  createRenaming,
  defineRule,
  findRouteMeantBy,
  isSlip,
  isSoleRespelling,
  offerChange,
  type MisspeltRoute,
  type ProjectChecker,
  type ReportById,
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
    nearRoute: '"{name}" is spelt nearly like a route of {file}, but is none.',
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
    'Template:exit'() {
      const typos = checker.listMisspeltRoutes();
      const linked =
        typos.length > 0 ? checker.listInvocations().flatMap((each) => checker.listLinkedRoutes(each)) : [];
      for (const typo of typos.filter(({ name }) => !linked.some(({ value }) => value === name)))
        report({ ...describeTypo(checker, typo), node: typo.node });
    },
  }),
  scriptHint:
    /transitionTo|TransitionTo|replace(With|Route)|(url|model|params|controller)For|isActive|refresh|['"][a-z][\w-]*\.\w/,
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
      for (const typo of checker.listMisspeltRoutes()) report({ ...describeTypo(checker, typo), node: typo });
    },
  }),
});

const describeTypo = (
  checker: ProjectChecker,
  { name, meant, file, start, isSpeltOut }: MisspeltRoute,
): Omit<ReportById, 'node'> => ({
  messageId: 'nearRoute',
  data: { name, file: checker.displayPath(file) },
  meant,
  source: name,
  suggestion: isSpeltOut ? createRenaming(start, name, meant) : undefined,
});
