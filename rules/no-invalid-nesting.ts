import { defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-invalid-nesting',
  description: 'An element in a place where a browser moves it, or a screen reader misreads it',
  preset: 'strict',
  options: (z) => z.strictObject({ all: z.boolean().optional() }),
  hasNoDefaults: true,
  messages: {
    others: '{others} other files do the same.',
    change: 'Change one of the two.',
    notPermitted: '{inner} renders inside {outer}, and HTML does not permit <{innerTag}> in <{outerTag}>. ',
  },
  create: ({ checker, options, report }) => ({
    'Template:exit'() {
      for (const { node, inner, outer, others } of checker.listFoldedNesting(options.all === true)) {
        report({
          node,
          messageId: 'notPermitted',
          noteId: others > 0 ? 'others' : undefined,
          adviceId: 'change',
          data: {
            others,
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
