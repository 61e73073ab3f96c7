import { blocksGivenBy, blocksOf } from '../lib/graph/contracts/index.ts';
import { filesOf } from '../lib/graph/templates/index.ts';
import { closest, defineRule, didYouMean, isBlank, isNamedBlock, renamingName } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-block',
  description: 'A named block, or content, that the component never yields',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    Invocation(invocation) {
      const { label, callees } = invocation;
      const given = callees ? blocksGivenBy(invocation) : [];
      if (!callees || given.length === 0) return;
      const contracts = callees.map(({ component }) => blocksOf(graph, component));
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
            suggestion: meant ? renamingName(template, node, node.tag.slice(1), meant, ':'.length) : undefined,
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
