import {
  defineRule,
  findMethod,
  getParentOrSelf,
  isCall,
  listFunctionSlots,
  listInvocations,
  printPath,
  type Node,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unbound-method',
  description: 'A method that uses `this`, handed over unbound',
  preset: 'recommended',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      const check = (node: Node, caller: string): void => {
        if (node.type !== 'PathExpression') return;
        const method = findMethod(graph, template, node);
        if (!method || method.isDecorated || !method.use()?.needsThis || method.doubt()) return;
        report({
          node,
          message: `${printPath(node)} uses this (${graph.project.displayPath(method.file)}), but ${caller} calls it unbound. Mark ${method.name} with @action, or make it an arrow function.`,
          source: printPath(node),
        });
      };
      for (const { node, caller, getsThis } of listFunctionSlots(graph, template)) if (!getsThis) check(node, caller);
      for (const { node, role, positionals, args } of listInvocations(graph, template)) {
        if (!isCall(node) || role === 'modifier' || node.type === 'BlockStatement') continue;
        const holder = getParentOrSelf(template, node);
        if (node.type === 'SubExpression' || positionals.length + args.length > 0 || role === 'render')
          check(node.path, 'Ember, which takes it for a helper,');
        else if (holder.type === 'AttrNode' && holder.name.startsWith('on')) check(node.path, holder.name);
      }
    },
  }),
});
