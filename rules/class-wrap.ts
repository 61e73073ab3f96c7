import { defineRule, listItems, Wrapper } from '../lib/rule/index.ts';

const DEFAULT_CLASSES_PER_LINE = 5;

export default defineRule({
  name: 'class-wrap',
  description: 'Limit the number of classes on a line',
  isFixable: true,
  readsOutside: true,
  options: (z) => z.strictObject({ classesPerLine: z.int().min(1).nullable().default(DEFAULT_CLASSES_PER_LINE) }),
  messages: {
    tooMany: 'A line holds {count} classes. Break it after every {limit}.',
  },
  create({ checker, options: { classesPerLine }, report }) {
    const wrapper = new Wrapper(checker.template, classesPerLine ?? Infinity);
    return {
      AttrNode(node) {
        const lines = wrapper.overfullLines(listItems(checker.template.facts.source, node));
        if (lines.length === 0) return;
        report({
          node,
          messageId: 'tooMany',
          data: { count: lines[0]?.length, limit: String(classesPerLine) },
          fix: lines.flatMap((line) => wrapper.listBreaks(line)),
        });
      },
    };
  },
});
