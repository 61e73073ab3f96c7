// Finds the keys that a template reads from a yielded hash, and that the hash lacks.
import { isCall, type BlockParam, type ElementNode, type PathExpression } from '../../extract/template/nodes.ts';
import { getOutline, getParent } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { getParamSource } from './blocks.ts';
import { getHelper } from './callees.ts';
import { getEvaluator } from './evaluate.ts';
import { findInvocation, type Invocation } from './invocations.ts';
import { getMember } from './operations.ts';
import { listOptions } from './unions.ts';
import { isNullish } from './value.ts';

export interface UnknownKey {
  node: PathExpression | ElementNode;
  /** The path up to the key. */
  holder: string;
  key: string;
  known: string[];
  /** The call that yields the hash. */
  source: Invocation;
}

function findUnknownKey(
  graph: Graph,
  template: Template,
  node: PathExpression | ElementNode,
  param: BlockParam,
): UnknownKey | undefined {
  const evaluator = getEvaluator(graph, template);
  const tail = node.type === 'ElementNode' ? node.tag.split('.').slice(1) : node.tail;
  if (tail.length === 0) return undefined;
  let value = evaluator.evaluate(param);
  for (const [index, key] of tail.entries()) {
    const options = listOptions(value).filter((option) => !isNullish(option));
    if (options.length === 0 || !options.every((option) => option.kind === 'object')) return undefined;
    const known = options.flatMap(({ members }) => [...members.keys()]);
    const source = findInvocation(graph, template, getParamSource(template, param).call);
    if (source && !known.includes(key))
      return { node, holder: [param.name, ...tail.slice(0, index)].join('.'), key, known, source };
    value = getMember(value, key);
  }
  return undefined;
}

export function listUnknownKeys(graph: Graph, template: Template): UnknownKey[] {
  const unknown = [...getOutline(template).bindings].flatMap(
    ([node, param]) => findUnknownKey(graph, template, node, param) ?? [],
  );
  // A caller may keep state of its own in the hash.
  const isWritten = ({ node }: UnknownKey): boolean => {
    const call = getParent(template, node);
    return !!call && isCall(call) && call.params[0] === node && getHelper(graph, template, call)?.assigns === true;
  };
  const written = unknown.filter(isWritten);
  return unknown.filter(({ holder, key }) => !written.some((each) => each.holder === holder && each.key === key));
}
