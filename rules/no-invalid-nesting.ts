import { defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-invalid-nesting',
  description: 'An element that its parent does not permit',
  preset: 'strict',
  messages: {
    notPermitted:
      '{inner} renders inside {outer}, and HTML does not permit <{innerTag}> in <{outerTag}>. Change one of the two.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'() {
      for (const { node, inner, outer } of checker.listInvalidNesting()) {
        report({
          node,
          messageId: 'notPermitted',
          data: {
            inner: checker.describeElement(inner),
            outer: checker.describeElement(outer),
            innerTag: inner.tag,
            outerTag: outer.tag,
          },
        });
      }
    },
  }),
});
