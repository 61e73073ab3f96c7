// Holds the block params of a template against what is yielded to them.
import { isCall, type BlockParam, type ElementNode, type PathExpression } from '../../extract/template/nodes.ts';
import type { Graph } from '../graph.ts';
import type { Template } from '../store.ts';
import { evaluatorOf, memberOfValue } from '../templates/evaluate.ts';
import { invocationsByNode, type Invocation } from '../templates/invocations.ts';
import { outlineOf, parentOf } from '../templates/outline.ts';
import { optionsOf } from '../templates/value.ts';
import { blocksOf } from './blocks.ts';

/** The most params that a call's block can get. Undefined if that is not known, or the block is never rendered. */
export function paramCountAt(graph: Graph, { components }: Invocation, block: string): number | undefined {
  const contracts = components?.map(({ component }) => blocksOf(graph, component)) ?? [];
  const counts = contracts.flatMap(({ yielded }) => yielded.get(block) ?? []);
  return counts.length === 0 || contracts.some(({ open }) => open) ? undefined : Math.max(...counts);
}

export interface UnknownKey {
  node: PathExpression | ElementNode;
  /** The path up to the key. */
  holder: string;
  key: string;
  known: string[];
  /** The call that yields the hash. */
  source: Invocation;
}

function unknownKeyAt(
  graph: Graph,
  template: Template,
  node: PathExpression | ElementNode,
  param: BlockParam,
): UnknownKey | undefined {
  const evaluator = evaluatorOf(graph, template);
  const tail = node.type === 'ElementNode' ? node.tag.split('.').slice(1) : node.tail;
  if (tail.length === 0) return undefined;
  let value = evaluator.valueOf(param);
  for (const [index, key] of tail.entries()) {
    const options = optionsOf(value).filter((option) => option.kind !== 'literal' || option.value !== null);
    if (options.length === 0 || !options.every((option) => option.kind === 'hash')) return undefined;
    const known = options.flatMap(({ entries }) => [...entries.keys()]);
    const source = invocationsByNode(graph, template).get(evaluator.sourceOf(param).call)!;
    if (!known.includes(key))
      return { node, holder: [param.name, ...tail.slice(0, index)].join('.'), key, known, source };
    value = memberOfValue(value, key);
  }
  return undefined;
}

export function unknownKeysIn(graph: Graph, template: Template): UnknownKey[] {
  const unknown = [...outlineOf(template).bindings].flatMap(
    ([node, param]) => unknownKeyAt(graph, template, node, param) ?? [],
  );
  // A caller may keep state of its own in the hash.
  const isWritten = ({ node }: UnknownKey): boolean => {
    const call = parentOf(template, node);
    return (
      !!call &&
      isCall(call) &&
      call.params[0] === node &&
      ['mut', 'set'].includes(evaluatorOf(graph, template).helperNameOf(call) ?? '')
    );
  };
  const written = unknown.filter(isWritten);
  return unknown.filter(({ holder, key }) => !written.some((each) => each.holder === holder && each.key === key));
}
