import { foreignClassesIn } from '../lib/graph/styles/globals.ts';
import { defineRule } from '../lib/rule/define.ts';

export default defineRule({
  name: 'no-foreign-class',
  description: "A class that only another component's scoped stylesheet defines",
  preset: 'strict',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      for (const { node, name, file } of foreignClassesIn(graph, template)) {
        report({
          node,
          message: `The class ${name} has no effect here: it is defined only in a scoped stylesheet (${graph.project.shown(file)}). Define it for this template, or remove it.`,
          source: name,
        });
      }
    },
  }),
});
