import {
  callsOwnCode,
  createRenaming,
  defineRule,
  describeCalleeFiles,
  didYouMean,
  findAttribute,
  getMismatches,
  getSplattributesOfCall,
  offerChange,
  once,
  reportIgnoredArguments,
} from '../lib/rule/index.ts';

/** Attributes that suit any element, since we do not ask which one gets them. */
const isGlobalAttribute = (name: string): boolean =>
  ['class', 'id', 'style', 'title', 'role', 'tabindex'].includes(name) || /^(aria|data)-/.test(name);

export default defineRule({
  name: 'no-unknown-argument',
  description: 'An argument that the component never reads',
  preset: 'recommended',
  isFixable: true,
  create: ({ graph, template, report }) => ({
    Invocation(invocation) {
      reportIgnoredArguments({ graph, template, report }, invocation);
      const passed = once(() => new Set(invocation.args.map(({ name }) => name)));
      for (const { node, name, meant, isFixable } of getMismatches(graph, invocation).unknownArguments) {
        const sigil = node.type === 'AttrNode' ? '@' : '';
        const isFree = meant !== undefined && !passed().has(meant);
        const change = isFree ? createRenaming(node.start + sigil.length, name, meant) : undefined;
        const mayBeAttribute =
          invocation.node.type === 'ElementNode' &&
          isGlobalAttribute(name) &&
          !findAttribute(invocation.node, name) &&
          getSplattributesOfCall(graph, invocation).kind === 'lands';
        const advice =
          didYouMean(meant && sigil + meant) ||
          (mayBeAttribute && ' Remove it, or drop the @ to set the attribute.') ||
          (callsOwnCode(graph, invocation) ? ' Remove it, or read it there.' : ' Remove it.');
        report({
          node,
          message: `${invocation.label} never reads @${name} (${describeCalleeFiles(graph, invocation)}).${advice}`,
          source: `${invocation.label} @${name}`,
          ...offerChange(change, isFixable),
        });
      }
    },
  }),
});
