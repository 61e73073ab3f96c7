import {
  callsOwnCode,
  createNameChange,
  defineRule,
  describeCalleeFiles,
  didYouMean,
  findClosedBlocks,
  findClosest,
  formatList,
  getEvaluator,
  getHelper,
  getInvocationsByNode,
  getMember,
  getOutline,
  getParamSource,
  getParent,
  isCall,
  isNullish,
  isSolePlainRespelling,
  listGivenBlocks,
  listOptions,
  offerChange,
  unique,
  type BlockParam,
  type ElementNode,
  type Graph,
  type Invocation,
  type PathExpression,
  type Template,
} from '../lib/rule/index.ts';

export default defineRule({
  name: 'no-unknown-block-param',
  description: 'A block param, or a key of one, that is never yielded',
  preset: 'recommended',
  isFixable: true,
  create: ({ graph, template, report }) => ({
    Invocation(invocation) {
      for (const { name, params } of invocation.callees ? listGivenBlocks(invocation) : []) {
        const count = params.length > 0 ? findClosedBlocks(graph, invocation)?.yielded.get(name) : undefined;
        for (const param of count === undefined ? [] : params.slice(count)) {
          const yielded = count === 0 ? 'no values' : `only ${count} ${count === 1 ? 'value' : 'values'}`;
          report({
            node: param,
            message: `${invocation.label} yields ${yielded} (${describeCalleeFiles(graph, invocation)}), so ${param.name} is always undefined. Remove it${callsOwnCode(graph, invocation) ? ', or yield it there' : ''}.`,
            source: `${invocation.label} |${param.name}|`,
          });
        }
      }
    },
    'Template:exit'() {
      for (const { node, holder, key, known, source } of listUnknownKeys(graph, template)) {
        const meant = findClosest(key, known);
        const fault = source.callees
          ? `${source.label} never yields ${holder}.${key} (${describeCalleeFiles(graph, source)})`
          : `The hash ${holder} has no key ${key}`;
        const advice =
          didYouMean(meant && `${holder}.${meant}`) || ` It has ${formatList(unique(known)) || 'no keys'}.`;
        report({
          node,
          message: `${fault}.${advice}`,
          source: `${holder}.${key}`,
          ...offerChange(
            meant ? createNameChange(template, node, key, meant, holder.length + '.'.length) : undefined,
            isSolePlainRespelling(key, meant, known),
          ),
        });
      }
    },
  }),
});

interface UnknownKey {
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
    const source = getInvocationsByNode(graph, template).get(getParamSource(template, param).call);
    if (source && !known.includes(key))
      return { node, holder: [param.name, ...tail.slice(0, index)].join('.'), key, known, source };
    value = getMember(value, key);
  }
  return undefined;
}

function listUnknownKeys(graph: Graph, template: Template): UnknownKey[] {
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
