import { defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-duplicate-id',
  description: 'A component with a fixed `id` that renders more than once',
  preset: 'strict',
  messages: {
    repeated: '{element} has the fixed id "{id}", and so does {earlier} earlier in this template.',
    inLoop: '{element} has the fixed id "{id}", and renders in a loop.',
    makeUnique: 'Make the id unique, for example with unique-id.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'() {
      for (const { node, id, element, earlier } of checker.listDuplicateIds()) {
        report({
          node,
          messageId: earlier ? 'repeated' : 'inLoop',
          adviceId: 'makeUnique',
          data: { id, element: checker.describeElement(element), earlier: earlier && checker.describeElement(earlier) },
          source: `#${id}`,
        });
      }
    },
  }),
});
