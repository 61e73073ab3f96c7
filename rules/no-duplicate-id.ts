import { duplicateIdsIn, locatedElement } from '../lib/graph/rendering/clashes.ts';
import { defineRule } from '../lib/rule/define.ts';

export default defineRule({
  name: 'no-duplicate-id',
  description: 'A component with a fixed `id` that renders more than once',
  preset: 'strict',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      for (const { node, id, element, earlier } of duplicateIdsIn(graph, template)) {
        const fault = earlier
          ? `so does ${locatedElement(graph, earlier)} earlier in this template`
          : 'renders in a loop';
        report({
          node,
          message: `${locatedElement(graph, element)} has the fixed id "${id}", and ${fault}. Make the id unique, for example with unique-id.`,
          source: `#${id}`,
        });
      }
    },
  }),
});
