import { defineRule, findUnrenderedTemplate, isMainTemplate } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unused-template',
  description: "A route's template that no route renders",
  preset: 'strict',
  topic: 'usage',
  create: ({ graph, template, report }) => ({
    'Template:exit'(node) {
      const unrendered =
        isMainTemplate(template) && findUnrenderedTemplate(graph, graph.store.moduleAt(template.module.file));
      if (!unrendered) return;
      const { name, replacedIn } = unrendered;
      const fault = replacedIn
        ? `its route has another templateName (${graph.project.displayPath(replacedIn)}). Delete the file, or remove that setting`
        : 'the router has no such route, and nothing names or imports it. Delete the file, or add the route';
      report({ node, message: `The template ${name} is never rendered: ${fault}.`, source: name });
    },
  }),
});
