import { leakingStylesIn } from '../lib/graph/styles/scopes.ts';
import { defineRule } from '../lib/rule/define.ts';

export default defineRule({
  name: 'no-global-style',
  description: 'A `<style>` whose rules leak to the whole page',
  preset: 'strict',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      for (const { sheet, reason } of leakingStylesIn(graph, template)) {
        report({ node: sheet.inline!.node, message: `This <style> applies to the whole page: ${reason}.` });
      }
    },
  }),
});
