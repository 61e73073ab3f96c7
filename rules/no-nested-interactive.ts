import { defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-nested-interactive',
  description: 'A control inside a link or a button, across components',
  preset: 'recommended',
  hasCauses: true,
  messages: {
    nested: '{inner} is interactive, and renders inside {outer}, which is too.',
    move: 'Move one out of the other.',
    removeRole: 'Remove the role there.',
    useOther: 'Use another wrapper.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'() {
      for (const { node, inner, outer, cause, isRole } of checker.listControlFaults()) {
        const data = { inner: checker.describeElement(inner), outer: checker.describeElement(outer) };
        const forRole = outer.file && checker.isLocalFile(outer.file) ? 'removeRole' : 'useOther';
        report({ node, cause, messageId: 'nested', adviceId: isRole ? forRole : 'move', data });
      }
    },
  }),
});
