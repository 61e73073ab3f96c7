import { defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unused-template',
  description: "A route's template that no route renders",
  preset: 'strict',
  kind: 'dead-code',
  topic: 'usage',
  messages: {
    replaced:
      'The template "{name}" is never rendered: its route has another templateName ({file}). Delete the file, or remove that setting.',
    noRoute:
      'The template "{name}" is never rendered: the router has no such route, and nothing names or imports it. Delete the file, or add the route.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'(node) {
      const unrendered = checker.explainUnrendered();
      if (!unrendered) return;
      const { name, replacedIn } = unrendered;
      const data = { name, file: replacedIn && checker.displayPath(replacedIn) };
      report({ node, messageId: replacedIn ? 'replaced' : 'noRoute', data, source: name });
    },
  }),
});
