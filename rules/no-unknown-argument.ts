import { filesOf } from '../lib/graph/components/labels.ts';
import { slipsIn } from '../lib/graph/contracts/calls.ts';
import { defineRule } from '../lib/rule/define.ts';
import { renaming } from '../lib/rule/edits.ts';
import { didYouMean } from '../lib/support/suggest.ts';

export default defineRule({
  name: 'no-unknown-argument',
  description: 'An argument that the component never reads',
  preset: 'recommended',
  isFixable: true,
  create: ({ graph, report }) => ({
    Invocation(invocation) {
      for (const { node, name, meant, isMendable } of slipsIn(graph, invocation).unknownArguments) {
        const sigil = node.type === 'AttrNode' ? '@' : '';
        const isFree = meant !== undefined && !invocation.args.some((arg) => arg.name === meant);
        const change = isFree ? renaming(node.start + sigil.length, name, meant) : undefined;
        const advice = didYouMean(meant && sigil + meant) || ' Remove it, or read it there.';
        report({
          node,
          message: `${invocation.label} never reads @${name} (${filesOf(graph, invocation)}).${advice}`,
          source: `${invocation.label} @${name}`,
          ...(isMendable ? { fix: change?.edits } : { suggestion: change }),
        });
      }
    },
  }),
});
