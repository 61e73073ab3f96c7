import { filesOf } from '../lib/graph/components/labels.ts';
import { blocksGivenBy } from '../lib/graph/contracts/blocks.ts';
import { paramCountAt, unknownKeysIn, type UnknownKey } from '../lib/graph/contracts/yields.ts';
import { tagNameStartsOf } from '../lib/graph/templates/outline.ts';
import { defineRule, type Report } from '../lib/rule/define.ts';
import { renaming } from '../lib/rule/edits.ts';
import { unique } from '../lib/support/collections.ts';
import { closest, didYouMean } from '../lib/support/suggest.ts';

export default defineRule({
  name: 'no-unknown-block-param',
  description: 'A block param, or a key of one, that is never yielded',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    Invocation(invocation) {
      for (const { name, params } of invocation.components ? blocksGivenBy(invocation) : []) {
        const count = params.length > 0 ? paramCountAt(graph, invocation, name) : undefined;
        for (const param of count === undefined ? [] : params.slice(count)) {
          const yielded = count === 0 ? 'no values' : `only ${count} ${count === 1 ? 'value' : 'values'}`;
          report({
            node: param,
            message: `${invocation.label} yields ${yielded} (${filesOf(graph, invocation)}), so ${param.name} is always undefined. Remove it, or yield it there.`,
            source: `${invocation.label} |${param.name}|`,
          });
        }
      }
    },
    'Template:exit'() {
      for (const found of unknownKeysIn(graph, template)) {
        const { node, holder, key, known, source } = found;
        const meant = closest(key, known);
        const fault = source.components
          ? `${source.label} never yields ${holder}.${key} (${filesOf(graph, source)})`
          : `The hash ${holder} has no key ${key}`;
        const advice = didYouMean(meant && `${holder}.${meant}`) || ` It has ${listOf(unique(known)) || 'no keys'}.`;
        report({
          node,
          message: `${fault}.${advice}`,
          source: `${holder}.${key}`,
          suggestion: meant ? changeOf(found, meant) : undefined,
        });
      }
    },
  }),
});

const MAX_LISTED = 8;

const listOf = (keys: string[]): string =>
  keys.slice(0, MAX_LISTED).join(', ') + (keys.length > MAX_LISTED ? ` and ${keys.length - MAX_LISTED} more` : '');

function changeOf({ node, holder, key }: UnknownKey, meant: string): Report['suggestion'] {
  const starts = node.type === 'PathExpression' ? [node.start] : tagNameStartsOf(node);
  return renaming(
    starts.map((start) => start + holder.length + 1),
    key,
    meant,
  );
}
