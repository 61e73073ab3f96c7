import {
  defineRule,
  describeCalleeFiles,
  getLostAttributes,
  hasNamesake,
  hasValue,
  offerChange,
  toArgument,
  words,
} from '../lib/rule/index.ts';

/** CSS may look for `disabled`, and another route or model may not fit the rest of the link. */
const SAFE_ON_LINK = words('query replace current-when activeClass loadingClass disabledClass');

export default defineRule({
  name: 'no-misplaced-attribute',
  description: 'An attribute that means nothing where it lands, and was meant as an argument',
  preset: 'recommended',
  isFixable: true,
  create: ({ graph, template, report }) => ({
    Invocation(invocation) {
      const { label } = invocation;
      for (const { node, meant, tags } of getLostAttributes(graph, template, invocation).misplaced) {
        const files = describeCalleeFiles(graph, invocation);
        const elements = tags.map((tag) => `<${tag}>`).join(' or ');
        const isLink = invocation.callees?.every(({ component }) => component.builtIn === 'link-to') === true;
        report({
          node,
          message: `${node.name} means nothing on the ${elements} that ${label} puts it on${files && ` (${files})`}. Did you mean @${meant}?`,
          source: `${label} ${node.name}`,
          ...offerChange(
            toArgument(node, meant),
            isLink && SAFE_ON_LINK.includes(meant) && hasValue(node) && !hasNamesake(template, node),
          ),
        });
      }
    },
  }),
});
