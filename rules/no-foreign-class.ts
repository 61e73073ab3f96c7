import { foreignClassesIn } from '../lib/graph/styles/globals.ts';
import { defineRule } from '../lib/rule/define.ts';

export default defineRule({
  name: 'no-foreign-class',
  description: "A class that only another component's scoped stylesheet defines",
  preset: 'strict',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      for (const { node, name, file, others } of foreignClassesIn(graph, template)) {
        const shown = graph.project.shown(file);
        const where =
          others > 0 ? `scoped stylesheets (${shown} and ${others} more)` : `a scoped stylesheet (${shown})`;
        report({
          node,
          message: `The class ${name} has no effect here: it is defined only in ${where}. Define it for this template, or remove it.`,
          source: name,
        });
      }
    },
  }),
});
