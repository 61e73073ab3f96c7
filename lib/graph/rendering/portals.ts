import { getHelper, findInvocation } from '../../checker/evaluation/index.ts';
import type { Node } from '../../extract/template/nodes.ts';
import { getOutline } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';

/** Whether what stands in a node may be put in a shadow root or another document. */
export function mayMoveContent(graph: Graph, template: Template, node: Node): boolean {
  const isPortal = (owner: Template, each: Node): boolean =>
    each.type === 'ElementNode'
      ? each.tag === 'template'
      : each.type === 'BlockStatement' && getHelper(graph, owner, each)?.relocates === true;
  if (isPortal(template, node)) return true;
  const invocation = findInvocation(graph, template, node);
  if (!invocation || invocation.target.kind === 'keyword') return false;
  return (invocation.callees ?? [undefined]).some((value) => {
    const callee = value?.component.template;
    return !callee || getOutline(callee).nodes.some((each) => isPortal(callee, each));
  });
}
