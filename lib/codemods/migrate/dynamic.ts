// `{{component x}}`, which throws in a template tag if `x` is a string. Finds the strings that must become imports.
import { listOwners, type Component } from '../../checker/components/index.ts';
import { getArgumentUses, listPositionalNames, type Use } from '../../checker/contracts/index.ts';
import {
  evaluate,
  getBranches,
  getHelper,
  isBareCall,
  isNothing,
  listOptions,
  type ValueNode,
} from '../../checker/evaluation/index.ts';
import { checkAssumptions, resolveValue } from '../../checker/inference/index.ts';
import { hasUnseenCallers, listCallers } from '../../checker/usage/index.ts';
import { getString, isCall } from '../../extract/template/nodes.ts';
import type { Graph, Template } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import type { Place } from './obstacle.ts';

const MAX_FORWARDS = 8;

/** Whether a component does nothing with an argument but to render it, test that it is there, or hand it to one that does. */
function isOnlyRendered(graph: Graph, component: Component, name: string, depth = 0): boolean {
  const { inTemplate, readers } = getArgumentUses(graph, component, name);
  const isRendering = (use: Use): boolean => {
    if (use.path.length > 0) return false;
    if (use.kind === 'tested') return use.helper?.result === 'condition';
    if (use.kind === 'passed') return use.helper?.result === 'component' && use.index === 0;
    return (
      use.kind === 'forwarded' &&
      use.invocation.callees?.every((each) => isOnlyRendered(graph, each.component, use.name, depth + 1)) === true
    );
  };
  return depth < MAX_FORWARDS && readers.length === 0 && inTemplate.every(isRendering);
}

function findStringsPassed(graph: Graph, template: Template, name: string, depth: number): Place[] | undefined {
  const owner = getOnlyItem(listOwners(graph, template));
  if (!owner || hasUnseenCallers(graph, template) || listPositionalNames(graph, owner).includes(name)) return undefined;
  const strings: Place[] = [];
  for (const { template: caller, invocation } of listCallers(graph, template)) {
    const given = invocation.args.findLast((each) => each.name === name)?.node.value;
    const found = given ? findComponentStrings(graph, { template: caller, node: given }, depth + 1) : [];
    if (!found || (found.length > 0 && invocation.callees?.length !== 1)) return undefined;
    strings.push(...found);
  }
  return strings.length === 0 || isOnlyRendered(graph, owner, name) ? strings : undefined;
}

/** Lists the strings that name the component of an expression. Undefined if a string may come from elsewhere. */
export function findComponentStrings(graph: Graph, place: Place, depth = 0): Place[] | undefined {
  const { template, node } = place;
  if (depth > MAX_FORWARDS) return undefined;
  if (node.type === 'TextNode' || node.type === 'Literal')
    return (node.type === 'TextNode' ? node.chars : getString(node)) ? [place] : [];
  // Its result is a component whatever it is given, and a call of `component` is looked at in its own right.
  if (getHelper(graph, template, node)?.result === 'component') return [];
  const isOr = isCall(node) && getHelper(graph, template, node)?.result === 'or';
  const parts = isOr
    ? node.params
    : (getBranches(graph, template, node) ?? (isBareCall(node) ? [node.path] : undefined));
  if (parts) {
    const found = parts.map((part) => (part ? findComponentStrings(graph, { template, node: part }, depth) : []));
    return found.every((each) => each !== undefined) ? found.flat() : undefined;
  }
  const value = evaluate(graph, template, node as ValueNode);
  if (value.kind === 'argument') return findStringsPassed(graph, template, value.name, depth);
  const resolved = resolveValue(graph, value);
  const isSafe = listOptions(resolved).every((option) => option.kind === 'component' || isNothing(option));
  return isSafe && !checkAssumptions(graph, resolved) ? [] : undefined;
}
