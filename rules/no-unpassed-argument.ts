import { ownersOf } from '../lib/graph/components/index.ts';
import { readsOf } from '../lib/graph/templates/index.ts';
import { argumentsPassedTo, callersOf, usageOf } from '../lib/graph/usage/index.ts';
import { defineRule, savedVersionOf, unique } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unpassed-argument',
  description: 'An argument that a component reads and no caller passes',
  preset: 'strict',
  create: ({ graph, template, report }) => ({
    'Template:exit'(root) {
      const stored = savedVersionOf(template);
      const passed = stored && usageOf(graph, template) === 'used' ? argumentsPassedTo(graph, stored) : undefined;
      if (!stored || !passed) return;
      const callers = unique(
        callersOf(graph, stored).map((caller) => graph.project.displayPath(caller.template.module.file)),
      );
      const others = callers.length > 1 ? ` and ${callers.length - 1} more` : '';
      const inTemplate = readsOf(graph, template).args;
      const owner = ownersOf(graph, template)[0]?.class;
      for (const name of unique([...inTemplate.map((read) => read.name), ...(owner?.facts.args ?? [])]).filter(
        (each) => !passed.has(each),
      )) {
        const node = inTemplate.find((read) => read.name === name)?.node;
        const subject =
          node || !owner ? `@${name}` : `@${name}, which ${graph.project.displayPath(owner.module.file)} reads,`;
        report({
          node: node ?? root,
          message: `${subject} is passed by no caller (${callers[0]}${others}). Pass it, or stop reading it.`,
          source: `@${name}`,
        });
      }
    },
  }),
});
