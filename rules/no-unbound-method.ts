import { defineRule, getParentOrSelf, isCall, printPath, type Node } from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unbound-method',
  description: 'A method that uses `this`, handed over unbound',
  preset: 'recommended',
  kind: 'bug',
  messages: {
    unbound:
      '{path} uses this ({file}), but {caller} calls it unbound. Mark {name} with @action, or make it an arrow function.',
  },
  create: ({ checker, report }) => ({
    'Template:exit'() {
      const check = (node: Node, caller: string): void => {
        if (node.type !== 'PathExpression') return;
        const method = checker.findMethod(node);
        if (!method || method.isDecorated || !method.use()?.needsThis || method.findUncertainty()) return;
        report({
          node,
          messageId: 'unbound',
          data: { path: printPath(node), file: checker.displayPath(method.file), caller, name: method.name },
          source: printPath(node),
        });
      };
      for (const { node, caller, getsThis } of checker.listFunctionSlots()) if (!getsThis) check(node, caller);
      for (const { node, role, positionals, args } of checker.listInvocations()) {
        if (!isCall(node) || role === 'modifier' || node.type === 'BlockStatement') continue;
        const holder = getParentOrSelf(checker.template, node);
        if (node.type === 'SubExpression' || positionals.length + args.length > 0 || role === 'render')
          check(node.path, 'Ember, which takes it for a helper,');
        else if (holder.type === 'AttrNode' && holder.name.startsWith('on')) check(node.path, holder.name);
      }
    },
  }),
});
