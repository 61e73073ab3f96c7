import { defineRule, listAncestors } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-global-style',
  description: 'A `<style>` whose rules leak to the whole page',
  preset: 'strict',
  messages: {
    global: 'This <style> applies to the whole page: {reason}.',
    globalAndNested: 'This <style> applies to the whole page: {reason}, and move it to the root of the template.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'() {
      if (checker.isTest) return;
      for (const { node, hasRules, reason, isScopable } of checker.listUnscopedStyles()) {
        const above = listAncestors(checker.template, node);
        if (!hasRules || above.some((each) => checker.mayMoveContent(each))) continue;
        // Both tools stop the build at a scoped style that is nested.
        report({ node, messageId: isScopable && above.length > 1 ? 'globalAndNested' : 'global', data: { reason } });
      }
    },
  }),
});
