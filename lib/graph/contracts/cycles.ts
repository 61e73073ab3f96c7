// Recursion that nothing stops.
import type { Node } from '../../extract/template/nodes.ts';
import { shortestPath } from '../../support/collections.ts';
import type { Component } from '../components/components.ts';
import { isLocalFile } from '../files.ts';
import type { Graph } from '../graph.ts';
import { query, recursiveQuery } from '../query.ts';
import { storedAs, type Template } from '../store.ts';
import { evaluatorOf } from '../templates/evaluate.ts';
import { invocationsByNode, invocationsOf, type Invocation } from '../templates/invocations.ts';
import { blockNameOf, isNamedBlock, parentOf } from '../templates/outline.ts';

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
    evaluatorOf(graph, template)
      .yields()
      .flatMap(({ block, node }) => (block !== undefined && alwaysRenders(graph, template, node) ? block : [])),
  [],
);

interface Call {
  invocation: Invocation;
  callee: Template;
}

const certainCallsIn = query((graph, template: Template): Call[] =>
  invocationsOf(graph, template).flatMap((invocation) => {
    const callee = invocation.role === 'render' ? soleComponentOf(invocation)?.template : undefined;
    if (!callee || !isLocalFile(graph, callee.module.file) || !alwaysRenders(graph, template, invocation.node))
      return [];
    return { invocation, callee };
  }),
);

/** Asking of each callee is what reveals a cycle, and then the answer is replaced. */
const isOnCycle = recursiveQuery((graph, template: Template): boolean => {
  for (const { callee } of certainCallsIn(graph, template)) isOnCycle(graph, callee);
  return false;
}, true);

export interface EndlessCall {
  invocation: Invocation;
  /** The calls that lead from it back to this template. */
  chain: Invocation[];
}

export function endlessCallsIn(graph: Graph, template: Template): EndlessCall[] {
  if (!template.draft && !isOnCycle(graph, template)) return [];
  const isHome = ({ callee }: Call): boolean => callee === template || callee === storedAs(template);
  return certainCallsIn(graph, template).flatMap((start) => {
    const path = shortestPath([start], ({ callee }) => certainCallsIn(graph, callee), isHome);
    return path ? { invocation: start.invocation, chain: path.map(({ invocation }) => invocation) } : [];
  });
}
