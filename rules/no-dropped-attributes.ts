import {
  callsOwnCode,
  createRenaming,
  defineRule,
  describeCalleeFiles,
  didYouMean,
  getExpression,
  getLostAttributes,
  getMismatches,
  getSplattributesOfCall,
  hasNamesake,
  hasValue,
  isLocalFile,
  isTestModule,
  nameToTag,
  offerChange,
  printPath,
  toArgument,
  type Graph,
  type Override,
  type RuleInvocation,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-dropped-attributes',
  description: 'An attribute or a modifier that reaches no element, or that the component overrides',
  preset: 'recommended',
  isFixable: true,
  create: ({ graph, template, report }) => ({
    Invocation(invocation) {
      const { node, label } = invocation;
      if (node.type !== 'ElementNode' || !invocation.callees) return;
      // A test may pass an attribute just to show that it is overridden.
      const overridden = isTestModule(graph, template.module)
        ? []
        : getLostAttributes(graph, template, invocation).overridden;
      for (const { node: attribute, by, meant } of overridden) {
        report({
          node: attribute,
          message: `${attribute.name} is overridden: ${label} ${getCause(graph, by)}.${didYouMean(meant && `@${meant}`) || getAdviceOn(graph, by)}`,
          source: `${label} ${attribute.name}`,
          ...offerChange(
            meant === undefined ? undefined : toArgument(attribute, meant),
            meant === attribute.name &&
              isSetFromArgument(invocation, by, meant) &&
              hasValue(attribute) &&
              !hasNamesake(template, attribute),
          ),
        });
      }
      const { droppedAttributes } = getMismatches(graph, invocation);
      const splattributes =
        droppedAttributes.length + node.modifiers.length > 0 ? getSplattributesOfCall(graph, invocation) : undefined;
      if (splattributes?.kind !== 'dropped') return;
      const cause = splattributes.via
        ? `passes ...attributes only to ${splattributes.via}, which drops them`
        : 'has no ...attributes';
      const advice = callsOwnCode(graph, invocation)
        ? ' Remove it, or put ...attributes on an element.'
        : ' Remove it, or move it to an element of your own.';
      const messageFor = (what: string, meant?: string): string =>
        `${what} reaches no element: ${label} ${cause} (${describeCalleeFiles(graph, invocation)}).${didYouMean(meant && `@${meant}`) || advice}`;
      for (const { node: attribute, name, meant, isFixable } of droppedAttributes) {
        const fix = isFixable ? createRenaming(attribute.start, name, `@${meant}`).edits : undefined;
        report({ node: attribute, message: messageFor(name, meant), source: `${label} ${name}`, fix });
      }
      for (const modifier of node.modifiers) {
        const name = modifier.path.type === 'PathExpression' ? `{{${printPath(modifier.path)}}}` : 'This modifier';
        report({ node: modifier, message: messageFor(name), source: `${label} ${name}` });
      }
    },
  }),
});

/** Whether the argument of that name would become the attribute. `@value` and `@checked` would also write back. */
function isSetFromArgument({ callees = [] }: RuleInvocation, by: Override, name: string): boolean {
  if (by.kind === 'built-in') return name === 'type' && callees.every(({ component }) => component.builtIn === 'input');
  const value = getExpression(by.node);
  return (
    value?.type === 'PathExpression' &&
    printPath(value) === `@${name}` &&
    !['value', 'checked'].includes(name) &&
    callees.every(({ component }) => component.template === by.template)
  );
}

const getCause = ({ project }: Graph, by: Override): string =>
  by.kind === 'written'
    ? `sets its own after ...attributes (${project.displayPath(by.template.module.file)})`
    : `gets its own from Ember's <${nameToTag(by.builtIn)}>`;

const getAdviceOn = (graph: Graph, by: Override): string =>
  by.kind === 'written' && isLocalFile(graph, by.template.module.file)
    ? ' Remove it, or move ...attributes after it there.'
    : ' Remove it.';
