import { defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unused-component',
  description: 'A component that no route, script or public export leads to',
  preset: 'strict',
  kind: 'dead-code',
  topic: 'usage',
  messages: {
    unused: 'The component "{name}" is never rendered: no route or script leads to it.',
    hidden: 'The component "{name}" is never rendered: {other} has the same name, and wins.',
    onlyInTests: 'The component "{name}" is used only by tests.',
    deleteTemplate: 'Delete its template, and keep its class, which others extend.',
    delete: 'Delete it, or list it under [resolve] entries in crosscheck.toml.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'(node) {
      const verdict = checker.checkTemplateUsage();
      const [owner] = 'proof' in verdict ? checker.listOwners() : [];
      if (!owner) return;
      const name = checker.getComponentName(owner);
      const other = checker.findFileHiding(owner);
      const unused = other ? 'hidden' : 'unused';
      report({
        node,
        messageId: verdict.kind === 'only-tests' ? 'onlyInTests' : unused,
        adviceId: owner.class && checker.listSubclasses(owner.class).length > 0 ? 'deleteTemplate' : 'delete',
        data: { name, other: other && checker.displayPath(other) },
        source: name,
      });
    },
  }),
});
