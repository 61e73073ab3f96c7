import { defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unused-selector',
  description: 'A scoped selector that cannot match',
  preset: 'recommended',
  kind: 'dead-code',
  topic: 'unused selector',
  messages: {
    unused: 'The selector "{written}"{place} cannot match: {reason}.',
    remedy: '{remedy}',
    wrap: 'If it comes from elsewhere, wrap that part in :global(…).',
    remove: 'Remove the selector, or use it.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'(root) {
      for (const { sheet, selector, unmatched } of checker.listUnusedSelectors()) {
        const { inline } = sheet;
        const { written, offset } = selector;
        const place = inline ? '' : ` (${checker.describeSheetPosition(sheet, offset)})`;
        const advice = unmatched.wantsGlobal ? 'wrap' : 'remove';
        // The page has these elements, so the styles were meant to apply.
        const isForPage = unmatched.part?.kind === 'tag' && ['html', 'body'].includes(unmatched.part.name);
        report({
          node: inline?.node.children[0] ?? root,
          span: inline && {
            start: inline.start + offset,
            end: Math.min(inline.start + offset + written.length, inline.node.end),
          },
          messageId: 'unused',
          adviceId: unmatched.remedy ? 'remedy' : advice,
          kind: isForPage ? 'bug' : 'dead-code',
          data: { written, place, reason: unmatched.reason, remedy: unmatched.remedy },
          source: written,
        });
      }
    },
  }),
});
