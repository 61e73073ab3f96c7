import { defineRule, getExpression, ID_REFERENCES, own } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-id',
  description: 'A reference to an id that nothing in the project can have',
  preset: 'strict',
  kind: 'bug',
  messages: {
    translated:
      '{attribute} takes an id, but is given a translated text. Give it the id of the element that holds the text.',
    unknown:
      '{attribute}="{ids}" matches no id in the project. Give that id to the element that is meant, or change this.',
  },
  create: ({ checker, report }) => ({
    ElementNode({ tag, attributes }) {
      for (const node of attributes) {
        const isList = own(ID_REFERENCES, node.name);
        // A custom element gives its own meaning to all but ARIA's attributes.
        const isCustom = tag.includes('-') && !node.name.startsWith('aria-');
        if (isList === undefined || isCustom || checker.isTest) continue;
        if (checker.isTranslated(getExpression(node))) {
          report({ node, messageId: 'translated', data: { attribute: node.name }, source: node.name });
          continue;
        }
        const names = checker.listAbsentIds(node, isList || tag === 'output');
        if (names.length === 0) continue;
        report({
          node,
          messageId: 'unknown',
          data: { attribute: node.name, ids: names.join(' ') },
          source: `${node.name}=${names.join(' ')}`,
        });
      }
    },
  }),
});
