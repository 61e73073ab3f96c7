// The calls that render whenever their template does.
import type { Component } from '../../checker/components/index.ts';
import { findYields, findInvocation, listInvocations, type Invocation } from '../../checker/evaluation/index.ts';
import type { Node } from '../../extract/template/nodes.ts';
import { getParent, isNamedBlock, normalizeBlockName } from '../../extract/template/outline.ts';
import { getSavedVersion, isLocalFile, query, recursiveQuery, type Graph, type Template } from '../../state/index.ts';
import { findShortestPath } from '../../support/collections.ts';

const ALWAYS_RENDERS = new Set(['let', 'in-element']);

const findSoleComponent = ({ target }: Invocation): Component | undefined =>
  target.kind === 'component' ? target.component : undefined;

/** Whether a node renders whenever its template does. */
function alwaysRenders(graph: Graph, template: Template, node: Node): boolean {
  let child = node;
  for (let above = getParent(template, node); above; [child, above] = [above, getParent(template, above)]) {
    const invocation = findInvocation(graph, template, above);
    if (!invocation) continue;
    const isElse = above.type === 'BlockStatement' && above.inverse === child;
    const block = isNamedBlock(child) ? normalizeBlockName(child.tag.slice(1)) : isElse ? 'else' : 'default';
    if (invocation.target.kind === 'keyword' && ALWAYS_RENDERS.has(invocation.target.name) && !isElse) continue;
    const callee = findSoleComponent(invocation)?.template;
    if (!callee || !listBlocksAlwaysYieldedBy(graph, callee).includes(block)) return false;
  }
  return true;
}

const listBlocksAlwaysYieldedBy = recursiveQuery(
  (graph, template: Template): string[] =>
    findYields(graph, template).flatMap(({ block, node }) =>
      block !== undefined && alwaysRenders(graph, template, node) ? block : [],
    ),
  [],
);

interface CertainCall {
  invocation: Invocation;
  callee: Template;
}

const listCertainCalls = query((graph, template: Template): CertainCall[] =>
  listInvocations(graph, template).flatMap((invocation) => {
    const callee = invocation.role === 'render' ? findSoleComponent(invocation)?.template : undefined;
    if (!callee || !isLocalFile(graph, callee.module.file) || !alwaysRenders(graph, template, invocation.node))
      return [];
    return { invocation, callee };
  }),
);

/** Asking of each callee is what reveals a cycle, and then the answer is replaced. */
const isOnCycle = recursiveQuery((graph, template: Template): boolean => {
  for (const { callee } of listCertainCalls(graph, template)) isOnCycle(graph, callee);
  return false;
}, true);

/** Lists each chain of unconditional calls that leads from a template back to it. */
export function listRenderCycles(graph: Graph, template: Template): { start: Invocation; chain: Invocation[] }[] {
  if (!template.draft && !isOnCycle(graph, template)) return [];
  const isHome = ({ callee }: CertainCall): boolean => callee === template || callee === getSavedVersion(template);
  return listCertainCalls(graph, template).flatMap((start) => {
    const path = findShortestPath([start], ({ callee }) => listCertainCalls(graph, callee), isHome);
    return path ? { start: start.invocation, chain: [...path, start].map((call) => call.invocation) } : [];
  });
}
