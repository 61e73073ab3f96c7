import {
  defineRule,
  getHelper,
  getInvocationsByNode,
  getOutline,
  isTestModule,
  listAncestors,
  listUnscopedStyles,
  type Graph,
  type Node,
  type Template,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-global-style',
  description: 'A `<style>` whose rules leak to the whole page',
  preset: 'strict',
  create: ({ graph, template, report }) => ({
    'Template:exit'() {
      if (isTestModule(graph, template.module)) return;
      for (const { node, hasRules, reason, isScopable } of listUnscopedStyles(graph, template)) {
        const above = listAncestors(template, node);
        if (!hasRules || above.some((each) => mayMoveContent(graph, template, each))) continue;
        // Both tools stop the build at a scoped style that is nested.
        const move = isScopable && above.length > 1 ? ', and move it to the root of the template' : '';
        report({ node, message: `This <style> applies to the whole page: ${reason}${move}.` });
      }
    },
  }),
});

/** Whether what stands in a node may be put in a shadow root or another document. */
function mayMoveContent(graph: Graph, template: Template, node: Node): boolean {
  const isPortal = (owner: Template, each: Node): boolean =>
    each.type === 'ElementNode'
      ? each.tag === 'template'
      : each.type === 'BlockStatement' && getHelper(graph, owner, each)?.relocates === true;
  if (isPortal(template, node)) return true;
  const invocation = getInvocationsByNode(graph, template).get(node);
  if (!invocation || invocation.target.kind === 'keyword') return false;
  return (invocation.callees ?? [undefined]).some((value) => {
    const callee = value?.component.template;
    return !callee || getOutline(callee).nodes.some((each) => isPortal(callee, each));
  });
}
