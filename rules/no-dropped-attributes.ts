import {
  createRenaming,
  defineRule,
  getExpression,
  hasNamesake,
  hasValue,
  nameToTag,
  offerChange,
  printPath,
  toArgument,
  type Context,
  type ElementNode,
  type Invocation,
  type Override,
  type ReportById,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-dropped-attributes',
  description: 'An attribute or a modifier that reaches no element, or that the component overrides',
  preset: 'recommended',
  kind: 'bug',
  isFixable: true,
  messages: {
    overridden: '{name} is overridden: {label} sets its own after ...attributes ({overrider}).',
    overriddenByEmber: "{name} is overridden: {label} gets its own from Ember's <{overrider}>.",
    dropped: '{name} reaches no element: {label} has no ...attributes ({files}).',
    droppedLater: '{name} reaches no element: {label} passes ...attributes only to {via}, which drops them ({files}).',
    stray: '"{name}" is stray text in the tag of {label}.',
    remove: 'Remove it.',
    removeOrReorder: 'Remove it, or move ...attributes after it there.',
    removeOrSpread: 'Remove it, or put ...attributes on an element.',
    removeOrMove: 'Remove it, or move it to an element of your own.',
  },
  create: (context) => ({
    Invocation(invocation) {
      if (invocation.node.type !== 'ElementNode' || !invocation.callees) return;
      reportOverridden(context, invocation);
      reportDropped(context, invocation, invocation.node);
    },
  }),
});

function reportOverridden({ checker, report }: Context, invocation: Invocation): void {
  // A test may pass an attribute just to show that it is overridden.
  if (checker.isTest) return;
  const { label } = invocation;
  for (const { node, by, meant } of checker.getLostAttributes(invocation).overridden) {
    const file = by.kind === 'written' ? by.template.module.file : undefined;
    const overrider = by.kind === 'written' ? checker.displayPath(by.template.module.file) : nameToTag(by.builtIn);
    const isCertain =
      meant === node.name &&
      isSetFromArgument(invocation, by, meant) &&
      hasValue(node) &&
      !hasNamesake(checker.template, node);
    report({
      node,
      messageId: file ? 'overridden' : 'overriddenByEmber',
      adviceId: file && checker.isLocalFile(file) ? 'removeOrReorder' : 'remove',
      data: { name: node.name, label, overrider },
      meant: meant && `@${meant}`,
      source: `${label} ${node.name}`,
      ...offerChange(meant === undefined ? undefined : toArgument(node, meant), isCertain),
    });
  }
}

function reportDropped({ checker, report }: Context, invocation: Invocation, { modifiers }: ElementNode): void {
  const { droppedAttributes } = checker.getMismatches(invocation);
  if (droppedAttributes.length + modifiers.length === 0) return;
  const splattributes = checker.getSplattributesOfCall(invocation);
  if (splattributes.kind !== 'dropped') return;
  const { label } = invocation;
  const describe = (name: string, meant?: string): Omit<ReportById, 'node'> => ({
    kind: name.startsWith('data-test') ? 'dead-code' : 'bug',
    messageId: splattributes.via ? 'droppedLater' : 'dropped',
    adviceId: checker.callsOwnCode(invocation) ? 'removeOrSpread' : 'removeOrMove',
    data: { name, label, via: splattributes.via, files: checker.describeCalleeFiles(invocation) },
    meant: meant && `@${meant}`,
    source: `${label} ${name}`,
  });
  for (const { node, name, meant, isFixable } of droppedAttributes) {
    const fix = isFixable ? createRenaming(node.start, name, `@${meant}`).edits : undefined;
    const asStray = /^\p{L}/u.test(name) ? {} : { messageId: 'stray', adviceId: 'remove' };
    report({ node, ...describe(name, meant), ...asStray, fix });
  }
  for (const node of modifiers)
    report({
      node,
      ...describe(node.path.type === 'PathExpression' ? `{{${printPath(node.path)}}}` : 'This modifier'),
    });
}

/** Whether the argument of that name would become the attribute. `@value` and `@checked` would also write back. */
function isSetFromArgument({ callees = [] }: Invocation, by: Override, name: string): boolean {
  if (by.kind === 'built-in') return name === 'type' && callees.every(({ component }) => component.builtIn === 'input');
  const value = getExpression(by.node);
  return (
    value?.type === 'PathExpression' &&
    printPath(value) === `@${name}` &&
    !['value', 'checked'].includes(name) &&
    callees.every(({ component }) => component.template === by.template)
  );
}
