import { defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-foreign-class',
  description: "A class that only another component's scoped stylesheet defines",
  preset: 'strict',
  kind: 'dead-code',
  topic: 'global class',
  messages: {
    inOtherSheet: 'The class "{name}" has no effect here: it is defined only in a scoped stylesheet ({file}).',
    inOtherSheets:
      'The class "{name}" has no effect here: it is defined only in scoped stylesheets ({file} and {others} more).',
    define: 'Define it for this template, or remove it.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'() {
      for (const { node, name, file, others } of checker.listForeignClasses()) {
        report({
          node,
          messageId: others > 0 ? 'inOtherSheets' : 'inOtherSheet',
          adviceId: 'define',
          data: { name, file: checker.displayPath(file), others },
          source: name,
        });
      }
    },
  }),
});
