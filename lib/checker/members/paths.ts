// Each step of each path in a template, and whether the value before it has that member.
import {
  isCall,
  findPair,
  printPath,
  getString,
  type Call,
  type ElementNode,
  type Expression,
  type Literal,
  type PathExpression,
} from '../../extract/template/nodes.ts';
import { getOutline } from '../../extract/template/outline.ts';
import type { Graph, Template, Unknown } from '../../state/index.ts';
import { getFirstPart } from '../../support/text.ts';
import { getParts } from '../contracts/index.ts';
import { evaluate, getEvaluator, getHelper, getMember, type Value } from '../evaluation/index.ts';
import { getValueResolver, proveAbsent, resolveValue, type MemberProof } from '../inference/index.ts';

export interface MemberAccess {
  /** A path, a tag, or a key in a string. */
  node: PathExpression | ElementNode | Literal;
  /** As it is written, up to the member. */
  holder: string;
  name: string;
  /** How far into the node's name the member starts. */
  offset: number;
  /** Resolved. */
  value: Value;
}

function listSteps(
  graph: Graph,
  node: MemberAccess['node'],
  start: Value,
  holder: string,
  names: string[],
  offset: number,
): MemberAccess[] {
  const [name, ...rest] = names;
  // `list.[]` has an empty name, and is written only to track the list.
  if (!name) return [];
  const value = resolveValue(graph, start);
  const further = listSteps(
    graph,
    node,
    { kind: 'member', of: value, name },
    `${holder}.${name}`,
    rest,
    offset + name.length + 1,
  );
  return [{ node, holder, name, offset, value }, ...further];
}

/** Lists the steps of the paths that a call has as strings. */
function listStepsInKeys(graph: Graph, template: Template, call: Call): MemberAccess[] {
  const listFor = (key: Expression | undefined, object: Expression | undefined, isOfItems: boolean): MemberAccess[] => {
    const path = getString(key);
    if (!object || key?.type !== 'Literal' || !path || path.startsWith('@')) return [];
    const written = object.type === 'PathExpression' ? printPath(object) : '(…)';
    const value = evaluate(graph, template, object);
    if (!isOfItems) return listSteps(graph, key, value, written, path.split('.'), '"'.length);
    return listSteps(
      graph,
      key,
      { kind: 'item', of: value },
      `an item of ${written}`,
      getFirstPart(path, ':').split('.'),
      '"'.length,
    );
  };
  const { params } = call;
  const helper = params.length > 0 ? getHelper(graph, template, call) : undefined;
  if (helper?.result === 'get') return listFor(params[1], params[0], false);
  if (helper?.name === 'each') return listFor(findPair(call, 'key')?.value, params[0], true);
  const keys = helper?.takesKeys && params.length > 1 ? params.slice(0, helper.takesKeys === 'all' ? -1 : 1) : [];
  return keys.flatMap((key) => listFor(key, params.at(-1), true));
}

/** The first member of `this` is among them only as the key of a `get`. `getThisProperties` judges it. */
export function listMemberAccesses(graph: Graph, template: Template): MemberAccess[] {
  return getOutline(template).nodes.flatMap((node) => {
    if (isCall(node)) return listStepsInKeys(graph, template, node);
    if (node.type !== 'PathExpression' && node.type !== 'ElementNode') return [];
    const parts = getParts(node);
    const length = parts[0] === 'this' ? 2 : 1;
    if (parts.length <= length) return [];
    const holder = parts.slice(0, length).join('.');
    const start = parts.slice(1, length).reduce(getMember, getEvaluator(graph, template).evaluateHead(node));
    return listSteps(graph, node, start, holder, parts.slice(length), holder.length + 1);
  });
}

/** Takes a resolved value. Undefined if it may plainly have the member. */
export const proveMemberAbsent = (graph: Graph, value: Value, name: string): MemberProof | Unknown | undefined =>
  proveAbsent(getValueResolver(graph), value, name);
