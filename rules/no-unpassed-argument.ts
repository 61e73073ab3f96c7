import { componentOfClass, ownersOf, subclassesOf } from '../lib/graph/components/index.ts';
import type { ClassDefinition } from '../lib/graph/resolve/index.ts';
import { readsOf } from '../lib/graph/templates/index.ts';
import { argumentsPassedTo, callersOf, proveCallersKnown, verdictOnTemplate } from '../lib/graph/usage/index.ts';
import { defineRule, savedVersionOf, unique, type Graph } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unpassed-argument',
  description: 'An argument that a component reads and no caller passes',
  preset: 'strict',
  create: ({ graph, template, report }) => ({
    'Template:exit'(root) {
      const stored = savedVersionOf(template);
      if (!stored || callersOf(graph, stored).length === 0) return;
      const passed = argumentsPassedTo(graph, stored);
      const inTemplate = readsOf(graph, template).args;
      const owner = ownersOf(graph, template)[0]?.class;
      const unpassed = unique([...inTemplate.map((read) => read.name), ...(owner?.facts.args ?? [])]).filter(
        (name) => !passed.has(name) && !(owner?.facts.args.includes(name) && mayPassToSubclass(graph, owner, name)),
      );
      if (unpassed.length === 0 || proveCallersKnown(graph, stored).kind === 'unknown') return;
      if ('proof' in verdictOnTemplate(graph, template)) return;
      const callers = unique(
        callersOf(graph, stored).map((caller) => graph.project.displayPath(caller.template.module.file)),
      );
      const others = callers.length > 1 ? ` and ${callers.length - 1} more` : '';
      for (const name of unpassed) {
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

/** A subclass runs the code of its base, also where it has a template of its own. */
function mayPassToSubclass(graph: Graph, base: ClassDefinition, name: string): boolean {
  return subclassesOf(graph, base).some((subclass) => {
    const { template } = componentOfClass(graph, subclass);
    return (
      !template || argumentsPassedTo(graph, template).has(name) || proveCallersKnown(graph, template).kind === 'unknown'
    );
  });
}
