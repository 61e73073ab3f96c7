import { defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unpassed-argument',
  description: 'An argument that a component reads and no caller passes',
  preset: 'strict',
  kind: 'dead-code',
  topic: 'usage',
  messages: {
    unpassed: '{subject} is passed by no caller ({callers}).',
    onlyInTests: '{subject} is passed by no caller outside tests ({callers}).',
    unusedOption: '{subject} is not defined by the class, and is passed by no caller.',
    pass: 'Pass it, or stop reading it.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'(root) {
      for (const { name, node, isBare } of checker.listUnusedOptions()) {
        const source = isBare ? name : `this.${name}`;
        report({ node, messageId: 'unusedOption', adviceId: 'pass', data: { subject: source }, source });
      }
      for (const {
        name,
        node,
        classFile,
        callers,
        isPassedInTests,
        isCalled,
        meant,
      } of checker.listUnpassedArguments()) {
        const [caller] = callers.map((file) => checker.displayPath(file));
        const subject = node || !classFile ? `@${name}` : `@${name}, which ${checker.displayPath(classFile)} reads,`;
        report({
          node: node ?? root,
          messageId: isPassedInTests ? 'onlyInTests' : 'unpassed',
          adviceId: 'pass',
          data: { subject, callers: callers.length > 1 ? `${caller} and ${callers.length - 1} more` : caller },
          kind: isCalled ? 'bug' : 'dead-code',
          meant,
          source: `@${name}`,
        });
      }
    },
  }),
});
