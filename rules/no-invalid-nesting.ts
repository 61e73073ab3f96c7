import { defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-invalid-nesting',
  description: 'An element in a place where a browser moves it, or a screen reader misreads it',
  preset: 'strict',
  options: (z) => z.strictObject({ all: z.boolean().optional() }),
  hasNoDefaults: true,
  hasCauses: true,
  messages: {
    change: 'Change one of the two.',
    notPermitted: '{inner} renders inside {outer}, and HTML does not permit <{innerTag}> in <{outerTag}>. ',
  },
  create: ({ checker, options, report }) => ({
    'Template:exit'() {
      for (const { node, inner, outer, cause } of checker.listNestingFaults(options.all === true)) {
        report({
          node,
          messageId: 'notPermitted',
          cause,
          adviceId: 'change',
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
