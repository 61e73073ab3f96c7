import {
  createNameChange,
  defineRule,
  findClosest,
  getLetters,
  isBlank,
  isNamedBlock,
  isSolePlainRespelling,
  listGivenBlocks,
  offerChange,
  unique,
  type Node,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-block',
  description: 'A named block, or content, that the component never yields',
  preset: 'recommended',
  kind: 'bug',
  isFixable: true,
  messages: {
    namedBlock: '{label} never yields <{tag}> ({files}).',
    content: '{label} never yields its content ({files}), so that is lost.',
    elseBlock: '{label} never yields its {{else}} block ({files}), so that is lost.',
    blocks: 'It takes {known}.',
    remove: 'Remove it.',
    removeOrYield: 'Remove it, or add a {{yield}} there.',
  },
  create: ({ checker, report }) => ({
    Invocation(invocation) {
      const { label, callees } = invocation;
      const given = callees ? listGivenBlocks(invocation) : [];
      const blocks = given.length > 0 && checker.findClosedBlocks(invocation);
      if (!blocks) return;
      const known = [...blocks.yielded.keys(), ...blocks.tested];
      const removal = checker.callsOwnCode(invocation) ? 'removeOrYield' : 'remove';
      const adviceId = known.length > 0 ? 'blocks' : removal;
      for (const { name, node, body } of given.filter((block) => !known.includes(block.name))) {
        const data = {
          label,
          files: checker.describeCalleeFiles(invocation),
          known: unique(known).map(formatTag).join(', '),
        };
        if (isNamedBlock(node)) {
          const meant = findClosest(name, known);
          const isAlone = given.every((other) => other.node === node || getLetters(other.name) !== getLetters(name));
          // Glimmer takes only a block whose name starts in lower case.
          const isCertain = isAlone && /^[a-z]/.test(meant ?? '') && isSolePlainRespelling(name, meant, known);
          report({
            node,
            messageId: 'namedBlock',
            adviceId,
            data: { ...data, tag: node.tag },
            meant: meant && formatTag(meant),
            source: `${label} ${node.tag}`,
            ...offerChange(
              meant ? createNameChange(checker.template, node, node.tag.slice(1), meant, ':'.length) : undefined,
              isCertain,
            ),
          });
        } else if (!body.every(isBlank) && !(isPlaceholder(body) && checker.isTest)) {
          report({
            node,
            messageId: name === 'else' ? 'elseBlock' : 'content',
            adviceId,
            data,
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

const formatTag = (name: string): string => `<:${name}>`;
