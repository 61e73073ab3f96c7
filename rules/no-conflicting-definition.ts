import { defineRule, getLastPart, isMainTemplate } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-conflicting-definition',
  description: 'A name that a template tag gets twice, or an old file left beside the new one',
  preset: 'recommended',
  kind: 'bug',
  messages: {
    redeclared:
      '"{name}" is declared twice in this file, which does not compile. Import one of them under another name.',
    leftover: '{file} defines the same module as this file, and a build can keep only one. Delete the old file.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'(node) {
      const { module, facts } = checker.template;
      if (facts.form !== 'tag' || !isMainTemplate(checker.template)) return;
      for (const name of module.facts.redeclared)
        report({ node, messageId: 'redeclared', data: { name }, source: name });
      for (const path of checker.listConflictingFiles()) {
        const file = checker.displayPath(path);
        report({ node, messageId: 'leftover', data: { file }, source: getLastPart(file, '/') });
      }
    },
  }),
});
