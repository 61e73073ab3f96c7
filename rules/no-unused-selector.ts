import { defineRule, describeSheetPosition, listUnusedSelectors } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unused-selector',
  description: 'A scoped selector that cannot match',
  preset: 'recommended',
  topic: 'unused selector',
  create: ({ graph, template, report }) => ({
    'Template:exit'(root) {
      for (const { sheet, selector, unmatched } of listUnusedSelectors(graph, template)) {
        const { inline } = sheet;
        const { written, offset } = selector;
        const place = inline ? '' : ` (${describeSheetPosition(graph, sheet, offset)})`;
        const advice = unmatched.wantsGlobal
          ? 'If it comes from elsewhere, wrap that part in :global(…).'
          : 'Remove the selector, or use it.';
        report({
          node: inline?.node.children[0] ?? root,
          span: inline && {
            start: inline.start + offset,
            end: Math.min(inline.start + offset + written.length, inline.node.end),
          },
          message: `The selector ${written}${place} cannot match: ${unmatched.reason}. ${unmatched.remedy ?? advice}`,
          source: written,
        });
      }
    },
  }),
});
