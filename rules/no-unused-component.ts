import { nameOf, ownersOf } from '../lib/graph/components/index.ts';
import { verdictOnTemplate } from '../lib/graph/usage/index.ts';
import { defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unused-component',
  description: 'A component that no route, script or public export leads to',
  preset: 'strict',
  create: ({ graph, template, report }) => ({
    'Template:exit'(node) {
      const verdict = verdictOnTemplate(graph, template);
      const [owner] = 'proof' in verdict ? ownersOf(graph, template) : [];
      if (!owner) return;
      const name = nameOf(graph, owner);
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
