import { callsOwnCode, mismatchesAt, splattributesAt } from '../lib/graph/contracts/index.ts';
import { filesOf } from '../lib/graph/templates/index.ts';
import { defineRule, didYouMean, pathText, renaming } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-dropped-attributes',
  description: 'An attribute or a modifier that reaches no element',
  preset: 'recommended',
  isFixable: true,
  create: ({ graph, report }) => ({
    Invocation(invocation) {
      const { node, label } = invocation;
      if (node.type !== 'ElementNode' || !invocation.callees) return;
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
