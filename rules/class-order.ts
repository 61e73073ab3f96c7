import { createOrderOptionsSchema, defineRule } from '../lib/rule/index.ts';

export default defineRule({
  name: 'class-order',
  description: "Sort classes in Tailwind's order, or alphabetically",
  preset: 'stylistic',
  isFixable: true,
  readsOutside: true,
  options: createOrderOptionsSchema,
  messages: {
    joined: 'The class "{name}" is joined from parts, so Tailwind cannot find it. Write each class in full.',
    unsorted: 'Classes are out of order. Write {order}.',
    ungrouped: 'Start each group of classes on a line of its own, indented alike.',
  },
  create: ({ checker, options, report }) => ({
    AttrNode(node) {
      if (node.name !== 'class') return;
      const [joined] = options.warnForConcat ? checker.listJoinedClasses(node) : [];
      if (joined) report({ node, messageId: 'joined', data: { name: joined } });
      if (options.disableForMustaches && node.value.type !== 'TextNode') return;
      const { expected, edits } = checker.getReordering(options, node);
      if (edits.length === 0) return;
      const order = expected.map((run) => `"${run}"`).join(' and ');
      report({ node, messageId: expected.length > 0 ? 'unsorted' : 'ungrouped', data: { order }, fix: edits });
    },
  }),
});
