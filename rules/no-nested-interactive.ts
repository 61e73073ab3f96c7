import { defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-nested-interactive',
  description: 'A control inside a link or a button, across components',
  preset: 'recommended',
  messages: {
    nested: '{inner} is interactive, and renders inside {outer}, which is too.',
    nestedOften:
      '{inner} is interactive, and renders inside {outer}, which is too. {others} other files put controls in it too.',
    move: 'Move one out of the other.',
    removeRole: 'Remove the role there.',
    useOther: 'Use another wrapper.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'() {
      for (const { node, inner, outer, others, isRole } of checker.listFoldedControls()) {
        const data = { inner: checker.describeElement(inner), outer: checker.describeElement(outer), others };
        const forRole = outer.file && checker.isLocalFile(outer.file) ? 'removeRole' : 'useOther';
        report({ node, messageId: others > 0 ? 'nestedOften' : 'nested', adviceId: isRole ? forRole : 'move', data });
      }
    },
  }),
});
