import type { Node } from '../lib/extract/template/nodes.ts';
import { missingArgumentsAt } from '../lib/graph/contracts/calls.ts';
import { signatureOf } from '../lib/graph/contracts/signature.ts';
import type { Template } from '../lib/graph/store.ts';
import { nodesOf } from '../lib/graph/templates/outline.ts';
import { defineRule } from '../lib/rule/define.ts';

export default defineRule({
  name: 'no-missing-argument',
  description: 'A call that lacks an argument which the signature requires',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    Invocation(invocation) {
      const { node, label, components } = invocation;
      for (const name of missingArgumentsAt(graph, invocation)) {
        if (isExcusedFromTypes(template, node)) return;
        const file = graph.project.shown(signatureOf(graph, components![0]!.component)!.file);
        report({
          node,
          message: `${label} requires @${name} (${file}). Pass it, or make it optional there.`,
          source: `${label} @${name}`,
        });
      }
    },
  }),
});

/** The author has told Glint that this call breaks the signature on purpose. */
function isExcusedFromTypes(template: Template, node: Node): boolean {
  return nodesOf(template, 'MustacheCommentStatement').some(({ value, end }) => {
    const isJustBefore = end <= node.start && template.facts.source.slice(end, node.start).split('\n').length <= 2;
    return value.includes('@glint-nocheck') || (isJustBefore && /@glint-(expect-error|ignore)/.test(value));
  });
}
