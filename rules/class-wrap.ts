import { defineRule, listItems, Wrapper } from '../lib/rule/index.ts';

const DEFAULT_CLASSES_PER_LINE = 5;

export default defineRule({
  name: 'class-wrap',
  description: 'Limit the number of classes on a line',
  isFixable: true,
  readsOutside: true,
  options: (z) => z.strictObject({ classesPerLine: z.int().min(1).nullable().default(DEFAULT_CLASSES_PER_LINE) }),
  create({ template, options: { classesPerLine }, report }) {
    const wrapper = new Wrapper(template, classesPerLine ?? Infinity);
    return {
      AttrNode(node) {
        const lines = wrapper.overfullLines(listItems(template.facts.source, node));
        if (lines.length === 0) return;
        report({
          node,
          message: `A line holds ${lines[0]!.length} classes. Break it after every ${classesPerLine}.`,
          fix: lines.flatMap((line) => wrapper.breaksIn(line)),
        });
      },
    };
  },
});
