import { pathText } from '../lib/extract/template/nodes.ts';
import { filesOf } from '../lib/graph/components/labels.ts';
import { landingAt } from '../lib/graph/contracts/attributes.ts';
import { slipsIn } from '../lib/graph/contracts/calls.ts';
import { defineRule } from '../lib/rule/define.ts';
import { renaming } from '../lib/rule/edits.ts';
import { didYouMean } from '../lib/support/suggest.ts';

export default defineRule({
  name: 'no-dropped-attributes',
  description: 'An attribute or a modifier that reaches no element',
  preset: 'recommended',
  isFixable: true,
  create: ({ graph, report }) => ({
    Invocation(invocation) {
      const { node, label } = invocation;
      if (node.type !== 'ElementNode' || !invocation.components) return;
      const { droppedAttributes } = slipsIn(graph, invocation);
      const landing = droppedAttributes.length + node.modifiers.length > 0 ? landingAt(graph, invocation) : undefined;
      if (landing?.kind !== 'dropped') return;
      const cause = landing.via
        ? `passes ...attributes only to ${landing.via}, which drops them`
        : 'has no ...attributes';
      const messageFor = (what: string, meant?: string): string =>
        `${what} reaches no element: ${label} ${cause} (${filesOf(graph, invocation)}).${didYouMean(meant && `@${meant}`) || ' Remove it, or put ...attributes on an element.'}`;
      for (const { node: attribute, name, meant, isMendable } of droppedAttributes) {
        const fix = isMendable ? renaming(attribute.start, name, `@${meant}`).edits : undefined;
        report({ node: attribute, message: messageFor(name, meant), source: `${label} ${name}`, fix });
      }
      for (const modifier of node.modifiers) {
        const name = modifier.path.type === 'PathExpression' ? `{{${pathText(modifier.path)}}}` : 'This modifier';
        report({ node: modifier, message: messageFor(name), source: `${label} ${name}` });
      }
    },
  }),
});
