import {
  callsOwnCode,
  lostAttributesAt,
  mismatchesAt,
  splattributesAt,
  type Override,
} from '../lib/graph/contracts/index.ts';
import { isTestModule, tagOfName } from '../lib/graph/resolve/index.ts';
import { expressionOf, filesOf } from '../lib/graph/templates/index.ts';
import {
  defineRule,
  didYouMean,
  fixOrSuggestion,
  hasNamesake,
  hasValue,
  isLocalFile,
  pathText,
  renaming,
  toArgument,
  type Graph,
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
        : lostAttributesAt(graph, template, invocation).overridden;
      for (const { node: attribute, by, meant } of overridden) {
        report({
          node: attribute,
          message: `${attribute.name} is overridden: ${label} ${causeOf(graph, by)}.${didYouMean(meant && `@${meant}`) || adviceOn(graph, by)}`,
          source: `${label} ${attribute.name}`,
          ...fixOrSuggestion(
            meant === undefined ? undefined : toArgument(attribute, meant),
            meant === attribute.name &&
              isSetFromArgument(invocation, by, meant) &&
              hasValue(attribute) &&
              !hasNamesake(template, attribute),
          ),
        });
      }
      const { droppedAttributes } = mismatchesAt(graph, invocation);
      const splattributes =
        droppedAttributes.length + node.modifiers.length > 0 ? splattributesAt(graph, invocation) : undefined;
      if (splattributes?.kind !== 'dropped') return;
      const cause = splattributes.via
        ? `passes ...attributes only to ${splattributes.via}, which drops them`
        : 'has no ...attributes';
      const advice = callsOwnCode(graph, invocation)
        ? ' Remove it, or put ...attributes on an element.'
        : ' Remove it, or move it to an element of your own.';
      const messageFor = (what: string, meant?: string): string =>
        `${what} reaches no element: ${label} ${cause} (${filesOf(graph, invocation)}).${didYouMean(meant && `@${meant}`) || advice}`;
      for (const { node: attribute, name, meant, isFixable } of droppedAttributes) {
        const fix = isFixable ? renaming(attribute.start, name, `@${meant}`).edits : undefined;
        report({ node: attribute, message: messageFor(name, meant), source: `${label} ${name}`, fix });
      }
      for (const modifier of node.modifiers) {
        const name = modifier.path.type === 'PathExpression' ? `{{${pathText(modifier.path)}}}` : 'This modifier';
        report({ node: modifier, message: messageFor(name), source: `${label} ${name}` });
      }
    },
  }),
});

/** Whether the argument of that name would become the attribute. `@value` and `@checked` would also write back. */
function isSetFromArgument({ callees = [] }: RuleInvocation, by: Override, name: string): boolean {
  if (by.kind === 'built-in') return name === 'type' && callees.every(({ component }) => component.builtIn === 'input');
  const value = expressionOf(by.node);
  return (
    value?.type === 'PathExpression' &&
    pathText(value) === `@${name}` &&
    !['value', 'checked'].includes(name) &&
    callees.every(({ component }) => component.template === by.template)
  );
}

const causeOf = ({ project }: Graph, by: Override): string =>
  by.kind === 'written'
    ? `sets its own after ...attributes (${project.displayPath(by.template.module.file)})`
    : `gets its own from Ember's <${tagOfName(by.builtIn)}>`;

const adviceOn = (graph: Graph, by: Override): string =>
  by.kind === 'written' && isLocalFile(graph, by.template.module.file)
    ? ' Remove it, or move ...attributes after it there.'
    : ' Remove it.';
