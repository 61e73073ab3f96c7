import { defineRule } from '../lib/rule/index.ts';

/** From this many files on, a role that has controls in it is itself the fault. */
const MANY_FILES = 3;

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
      const reported = new Set<string>();
      for (const { node, inner, outer } of checker.listNestedControls()) {
        const files = checker.listFilesNestingIn(outer);
        const data = {
          inner: checker.describeElement(inner),
          outer: checker.describeElement(outer),
          others: files.length - 1,
        };
        if (files.length < MANY_FILES) report({ node, messageId: 'nested', adviceId: 'move', data });
        else if (files[0] === checker.template.module.file && !reported.has(data.outer)) {
          reported.add(data.outer);
          report({
            node,
            messageId: 'nestedOften',
            adviceId: outer.file && checker.isLocalFile(outer.file) ? 'removeRole' : 'useOther',
            data,
          });
        }
      }
    },
  }),
});
