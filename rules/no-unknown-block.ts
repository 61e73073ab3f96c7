import { isBlank } from '../lib/extract/template/nodes.ts';
import { filesOf } from '../lib/graph/components/labels.ts';
import { blocksGivenBy, blocksOf } from '../lib/graph/contracts/blocks.ts';
import { isNamedBlock, tagNameStartsOf } from '../lib/graph/templates/outline.ts';
import { defineRule } from '../lib/rule/define.ts';
import { renaming } from '../lib/rule/edits.ts';
import { closest, didYouMean } from '../lib/support/suggest.ts';

export default defineRule({
  name: 'no-unknown-block',
  description: 'A named block, or content, that the component never yields',
  preset: 'recommended',
  create: ({ graph, report }) => ({
    Invocation(invocation) {
      const { label, components } = invocation;
      const given = components ? blocksGivenBy(invocation) : [];
      const contracts = given.length > 0 ? components!.map(({ component }) => blocksOf(graph, component)) : [];
      if (contracts.some(({ open }) => open)) return;
      const known = contracts.flatMap(({ yielded, tested }) => [...yielded.keys(), ...tested]);
      for (const { name, node, body } of given.filter((block) => !known.includes(block.name))) {
        const where = filesOf(graph, invocation);
        if (isNamedBlock(node)) {
          const meant = closest(name, known);
          report({
            node,
            message: `${label} never yields <${node.tag}> (${where}).${didYouMean(meant, asTag) || adviceFor(known)}`,
            source: `${label} ${node.tag}`,
            suggestion: meant
              ? renaming(
                  tagNameStartsOf(node).map((start) => start + ':'.length),
                  node.tag.slice(1),
                  meant,
                )
              : undefined,
          });
        } else if (!body.every(isBlank)) {
          const what = name === 'else' ? 'its {{else}} block' : 'its content';
          report({
            node,
            message: `${label} never yields ${what} (${where}), so that is lost.${adviceFor(known)}`,
            source: `${label} :${name}`,
          });
        }
      }
    },
  }),
});

const asTag = (name: string): string => `<:${name}>`;

const adviceFor = (known: string[]): string =>
  known.length > 0
    ? ` It takes ${[...new Set(known)].map(asTag).join(', ')}.`
    : ' Remove it, or add a {{yield}} there.';
