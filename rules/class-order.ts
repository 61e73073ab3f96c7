import { createOrderOptionsSchema, defineRule, getReordering, listJoinedClasses } from '../lib/rule/index.ts';

export default defineRule({
  name: 'class-order',
  description: "Sort classes in Tailwind's order, or alphabetically",
  preset: 'stylistic',
  isFixable: true,
  readsOutside: true,
  options: createOrderOptionsSchema,
  create: (context) => ({
    AttrNode(node) {
      const { options, report } = context;
      if (node.name !== 'class') return;
      const [joined] = options.warnForConcat ? listJoinedClasses(context, node) : [];
      if (joined) {
        const message = `The class "${joined}" is joined from parts, so Tailwind cannot find it. Write each class in full.`;
        report({ node, message });
      }
      if (options.disableForMustaches && node.value.type !== 'TextNode') return;
      const { expected, edits } = getReordering(context, node);
      if (edits.length === 0) return;
      const message =
        expected.length > 0
          ? `Classes are out of order. Write ${expected.map((run) => `"${run}"`).join(' and ')}.`
          : 'Start each group of classes on a line of its own, indented alike.';
      report({ node, message, fix: edits });
    },
  }),
});
