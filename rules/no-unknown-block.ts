import {
  callsOwnCode,
  createNameChange,
  defineRule,
  describeCalleeFiles,
  didYouMean,
  findClosedBlocks,
  findClosest,
  getLetters,
  isBlank,
  isNamedBlock,
  isSolePlainRespelling,
  isTestModule,
  listGivenBlocks,
  offerChange,
  type Node,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-block',
  description: 'A named block, or content, that the component never yields',
  preset: 'recommended',
  isFixable: true,
  create: ({ graph, template, report }) => ({
    Invocation(invocation) {
      const { label, callees } = invocation;
      const given = callees ? listGivenBlocks(invocation) : [];
      const blocks = given.length > 0 && findClosedBlocks(graph, invocation);
      if (!blocks) return;
      const known = [...blocks.yielded.keys(), ...blocks.tested];
      const advice = getAdviceFor(known, callsOwnCode(graph, invocation));
      for (const { name, node, body } of given.filter((block) => !known.includes(block.name))) {
        const where = describeCalleeFiles(graph, invocation);
        if (isNamedBlock(node)) {
          const meant = findClosest(name, known);
          const isAlone = given.every((other) => other.node === node || getLetters(other.name) !== getLetters(name));
          // Glimmer takes only a block whose name starts in lower case.
          const isCertain = isAlone && /^[a-z]/.test(meant ?? '') && isSolePlainRespelling(name, meant, known);
          report({
            node,
            message: `${label} never yields <${node.tag}> (${where}).${didYouMean(meant, getAsTag) || advice}`,
            source: `${label} ${node.tag}`,
            ...offerChange(
              meant ? createNameChange(template, node, node.tag.slice(1), meant, ':'.length) : undefined,
              isCertain,
            ),
          });
        } else if (!body.every(isBlank) && !(isPlaceholder(body) && isTestModule(graph, template.module))) {
          const what = name === 'else' ? 'its {{else}} block' : 'its content';
          report({
            node,
            message: `${label} never yields ${what} (${where}), so that is lost.${advice}`,
            source: `${label} :${name}`,
          });
        }
      }
    },
  }),
});

/** What `ember generate component` writes into each test, whether or not the component comes to yield. */
const isPlaceholder = (body: Node[]): boolean =>
  body.every((node) => node.type === 'TextNode' && node.chars.trim() === 'template block text');

const getAsTag = (name: string): string => `<:${name}>`;

function getAdviceFor(known: string[], isOwn: boolean): string {
  if (known.length > 0) return ` It takes ${[...new Set(known)].map(getAsTag).join(', ')}.`;
  return isOwn ? ' Remove it, or add a {{yield}} there.' : ' Remove it.';
}
