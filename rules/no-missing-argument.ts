import { defineRule, isExcusedFromTypes } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-missing-argument',
  description: 'A call that lacks an argument which the signature requires',
  preset: 'recommended',
  kind: 'bug',
  messages: {
    missing: '{label} requires @{name} ({file}).',
    passOrLoosen: 'Pass it, or make it optional there.',
    pass: 'Pass it.',
  },
  create: ({ checker, report }) => ({
    Invocation(invocation) {
      const { node, label } = invocation;
      // A test passes only what it is about, and fails by itself if that is too little.
      if (checker.isTest) return;
      for (const { name, file } of checker.listMissingArguments(invocation)) {
        if (isExcusedFromTypes(checker.template, node)) return;
        report({
          node,
          messageId: 'missing',
          adviceId: checker.isLocalFile(file) ? 'passOrLoosen' : 'pass',
          data: { label, name, file: checker.displayPath(file) },
          source: `${label} @${name}`,
        });
      }
    },
  }),
});
