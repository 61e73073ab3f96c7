import { checkTemplateUsage, defineRule, getComponentName, listOwners } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unused-component',
  description: 'A component that no route, script or public export leads to',
  preset: 'strict',
  topic: 'usage',
  create: ({ graph, template, report }) => ({
    'Template:exit'(node) {
      const verdict = checkTemplateUsage(graph, template);
      const [owner] = 'proof' in verdict ? listOwners(graph, template) : [];
      if (!owner) return;
      const name = getComponentName(graph, owner);
      const fault =
        verdict.kind === 'only-tests' ? 'is used only by tests' : 'is never rendered: no route or script leads to it';
      report({
        node,
        message: `The component ${name} ${fault}. Delete it, or list it under [resolve] entries in crosscheck.toml.`,
        source: name,
      });
    },
  }),
});
