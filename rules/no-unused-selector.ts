import { unusedSelectorsOf } from '../lib/graph/styles/scopes.ts';
import { placeIn } from '../lib/graph/styles/sheets.ts';
import { defineRule } from '../lib/rule/define.ts';

export default defineRule({
  name: 'no-unused-selector',
  description: 'A scoped selector that cannot match',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    'Template:exit'(root) {
      for (const { sheet, selector, obstacle } of unusedSelectorsOf(graph, template)) {
        const { inline } = sheet;
        const { written, offset } = selector;
        const place = inline ? '' : ` (${placeIn(graph, sheet, offset)})`;
        const advice = obstacle.wantsGlobal
          ? 'If it comes from elsewhere, wrap that part in :global(…).'
          : 'Remove the selector, or use it.';
        report({
          node: inline?.node.children[0] ?? root,
          span: inline && {
            start: inline.start + offset,
            end: Math.min(inline.start + offset + written.length, inline.node.end),
          },
          message: `The selector ${written}${place} cannot match: ${obstacle.reason}. ${obstacle.remedy ?? advice}`,
          source: written,
        });
      }
    },
  }),
});
