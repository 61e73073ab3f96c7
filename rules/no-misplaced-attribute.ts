import { defineRule, hasNamesake, hasValue, offerChange, toArgument, words } from '../lib/rule/index.ts';

/** CSS may look for `disabled`, and another route or model may not fit the rest of the link. */
const SAFE_ON_LINK = words('query replace current-when activeClass loadingClass disabledClass');

export default defineRule({
  name: 'no-misplaced-attribute',
  description: 'An attribute that means nothing where it lands, and was meant as an argument',
  preset: 'recommended',
  kind: 'bug',
  isFixable: true,
  messages: {
    misplaced: '{name} means nothing on the {elements} that {label} puts it on ({files}).',
    needed: '{label} calls @{name} ({files}), and gets {name} only as an attribute.',
    misplacedOnBuiltIn: '{name} means nothing on the {elements} that {label} puts it on.',
  },
  create: ({ checker, report }) => ({
    Invocation(invocation) {
      const { label } = invocation;
      for (const { node, meant, tags, isNeeded } of checker.getLostAttributes(invocation).misplaced) {
        const files = checker.describeCalleeFiles(invocation);
        const elements = tags.map((tag) => `<${tag}>`).join(' or ');
        const isLink = invocation.callees?.every(({ component }) => component.builtIn === 'link-to') === true;
        const inert = files ? 'misplaced' : 'misplacedOnBuiltIn';
        report({
          node,
          messageId: isNeeded ? 'needed' : inert,
          data: { name: node.name, elements, label, files },
          meant: `@${meant}`,
          source: `${label} ${node.name}`,
          ...offerChange(
            toArgument(node, meant),
            isLink && SAFE_ON_LINK.includes(meant) && hasValue(node) && !hasNamesake(checker.template, node),
          ),
        });
      }
    },
  }),
});
