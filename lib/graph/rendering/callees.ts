// What a call may render. A component may yield several times, with one part in each hash, so the hashes that lack
// a part do not by themselves make it optional.
import type { BlockParam, Call } from '../../extract/template/nodes.ts';
import { listAncestors, getOutline } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import {
  DYNAMIC,
  evaluate,
  getEvaluator,
  findYields,
  getKeyword,
  getParamSource,
  isNothing,
  listOptions,
  listPossibleComponents,
  type Value,
} from '../../checker/evaluation/index.ts';
import type { RenderCall } from './walk.ts';

const listParts = (value: Value, key: string): Value[] =>
  listOptions(value).flatMap((hash) => (hash.kind === 'object' ? (hash.members.get(key)?.value ?? []) : []));

function isUnconditional(graph: Graph, template: Template, node: Call): boolean {
  return listAncestors(template, node).every(
    (above) => above.type !== 'BlockStatement' || getKeyword(graph, template, above) === 'let',
  );
}

function isAlwaysYielded(graph: Graph, template: Template, param: BlockParam, key: string): boolean {
  const { call, block, index } = getParamSource(template, param);
  const yieldsPart = (source: Template): boolean =>
    findYields(graph, source).some(({ node, block: to }) => {
      const given = to === block ? node.params[index] : undefined;
      const hasPart = given && listParts(evaluate(graph, source, given), key).length > 0;
      return hasPart && isUnconditional(graph, source, node);
    });
  const sources = listPossibleComponents(getEvaluator(graph, template).getTarget(call) ?? DYNAMIC);
  return sources.length > 0 && sources.every((source) => source.template && yieldsPart(source.template));
}

export function listCallees(
  graph: Graph,
  { template, invocation: { node, name, target }, isInView }: RenderCall,
): Value[] {
  const options = listOptions(target);
  if (!options.some(isNothing)) return options;
  const head = node.type === 'ElementNode' ? node : node.path;
  const param =
    head.type === 'ElementNode' || head.type === 'PathExpression' ? getOutline(template).bindings.get(head) : undefined;
  const [, key, ...deeper] = name.split('.');
  if (!param || key === undefined || deeper.length > 0) return options;
  const isNeverNothing = !listParts(evaluate(graph, template, param), key)
    .flatMap(listOptions)
    .some(isNothing);
  // A part that is written in the template in view is at fault whenever it renders, even if that is not always.
  const isPresent = isNeverNothing && (isInView || isAlwaysYielded(graph, template, param, key));
  return isPresent ? options.filter((option) => !isNothing(option)) : options;
}
