// The calls that render whenever their template does.
import type { Node } from '../../extract/template/nodes.ts';
import { blockNameOf, isNamedBlock, parentOf } from '../../extract/template/outline.ts';
import { isLocalFile, query, recursiveQuery, type Graph, type Template } from '../../state/index.ts';
import type { Component } from '../components/index.ts';
import { findYields, invocationsByNode, invocationsOf, type Invocation } from '../templates/index.ts';

const ALWAYS_RENDERS = new Set(['let', 'in-element']);

const soleComponentOf = ({ target }: Invocation): Component | undefined =>
  target.kind === 'component' ? target.component : undefined;

/** Whether a node renders whenever its template does. */
function alwaysRenders(graph: Graph, template: Template, node: Node): boolean {
  const invocations = invocationsByNode(graph, template);
  let child = node;
  for (let above = parentOf(template, node); above; [child, above] = [above, parentOf(template, above)]) {
    const invocation = invocations.get(above);
    if (!invocation) continue;
    const isElse = above.type === 'BlockStatement' && above.inverse === child;
    const block = isNamedBlock(child) ? blockNameOf(child.tag.slice(1)) : isElse ? 'else' : 'default';
    if (invocation.target.kind === 'keyword' && ALWAYS_RENDERS.has(invocation.target.name) && !isElse) continue;
    const callee = soleComponentOf(invocation)?.template;
    if (!callee || !blocksAlwaysYieldedBy(graph, callee).includes(block)) return false;
  }
  return true;
}

const blocksAlwaysYieldedBy = recursiveQuery(
  (graph, template: Template): string[] =>
    findYields(graph, template).flatMap(({ block, node }) =>
      block !== undefined && alwaysRenders(graph, template, node) ? block : [],
    ),
  [],
);

export interface CertainCall {
  invocation: Invocation;
  callee: Template;
}

export const certainCallsIn = query((graph, template: Template): CertainCall[] =>
  invocationsOf(graph, template).flatMap((invocation) => {
    const callee = invocation.role === 'render' ? soleComponentOf(invocation)?.template : undefined;
    if (!callee || !isLocalFile(graph, callee.module.file) || !alwaysRenders(graph, template, invocation.node))
      return [];
    return { invocation, callee };
  }),
);

/** Asking of each callee is what reveals a cycle, and then the answer is replaced. */
export const isOnCycle = recursiveQuery((graph, template: Template): boolean => {
  for (const { callee } of certainCallsIn(graph, template)) isOnCycle(graph, callee);
  return false;
}, true);
