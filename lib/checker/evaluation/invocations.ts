// Each place where a template calls something, in one shape whatever the syntax.
import {
  isCall,
  printPath,
  getString,
  type AttrNode,
  type Call,
  type ElementNode,
  type Expression,
  type HashPair,
  type Node,
} from '../../extract/template/nodes.ts';
import { getOutline } from '../../extract/template/outline.ts';
import { weakQuery, type Graph, type Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { getComponentFile } from '../components/index.ts';
import { getKeyword, isContent } from './callees.ts';
import { getEvaluator, type Evaluator } from './evaluate.ts';
import { listCertainComponents } from './unions.ts';
import type { ComponentValue, Value } from './value.ts';

export interface Argument {
  /** Without the `@`. */
  name: string;
  node: AttrNode | HashPair;
}

export interface Invocation {
  node: ElementNode | Call;
  /** `render` is a tag or a curly among the content. `curry` is `(component …)`, which renders nothing yet. */
  role: 'render' | 'curry' | 'helper' | 'modifier';
  /** As it is written. */
  name: string;
  /** As messages give it: `<Card>` or `{{card}}`. */
  label: string;
  target: Value;
  /** Every component that the target may be. Undefined unless it surely is one. */
  callees: ComponentValue[] | undefined;
  args: Argument[];
  positionals: Expression[];
}

function createElementInvocation(node: ElementNode, target: Value): Invocation {
  const args = node.attributes
    .filter(({ name }) => name.startsWith('@'))
    .map((each) => ({ name: each.name.slice(1), node: each }));
  return {
    node,
    role: 'render',
    name: node.tag,
    label: `<${node.tag}>`,
    target,
    callees: listCertainComponents(target),
    args,
    positionals: [],
  };
}

/** Up to version 5, ember-test-selectors turns a bare `data-test-name` into an attribute. */
export const isTestSelector = (node: Expression): boolean =>
  node.type === 'PathExpression' && node.head.startsWith('data-test-');

const findText = (node: Expression | undefined): string | undefined =>
  node?.type === 'PathExpression' ? printPath(node) : getString(node);

function createCallInvocation(evaluator: Evaluator, template: Template, node: Call): Invocation {
  const keyword = getKeyword(evaluator.graph, template, node);
  const isIndirect = keyword === 'component' || keyword === 'helper' || keyword === 'modifier';
  let role: Invocation['role'] = node.type === 'ElementModifierStatement' ? 'modifier' : 'helper';
  if (keyword === 'helper' || keyword === 'modifier') role = keyword;
  else if (isContent(template, node)) role = 'render';
  else if (keyword === 'component') role = 'curry';
  const name = findText(isIndirect ? node.params[0] : node.path) ?? keyword ?? '…';
  const target = evaluator.getTarget(node);
  return {
    node,
    role,
    name,
    label: `{{${name}}}`,
    target,
    callees: role === 'render' || role === 'curry' ? listCertainComponents(target) : undefined,
    args: node.pairs.map((pair) => ({ name: pair.key, node: pair })),
    positionals: node.params.slice(isIndirect ? 1 : 0).filter((param) => !isTestSelector(param)),
  };
}

/** In the order of a traversal. */
export const getInvocationsByNode = weakQuery((graph, template: Template): Map<Node, Invocation> => {
  const evaluator = getEvaluator(graph, template);
  const invocations = new Map<Node, Invocation>();
  for (const node of getOutline(template).nodes) {
    const target = node.type === 'ElementNode' ? evaluator.getCallee(node) : undefined;
    if (node.type === 'ElementNode' && target) invocations.set(node, createElementInvocation(node, target));
    else if (isCall(node)) invocations.set(node, createCallInvocation(evaluator, template, node));
  }
  return invocations;
});

export const listInvocations = (graph: Graph, template: Template): Invocation[] => [
  ...getInvocationsByNode(graph, template).values(),
];

/** The expression that an argument is given, unless it is text or a mix of text and mustaches. */
export function getExpression({ value }: AttrNode | HashPair): Expression | Call | undefined {
  if (value.type === 'TextNode' || value.type === 'ConcatStatement') return undefined;
  return value.type === 'MustacheStatement' && value.params.length + value.pairs.length === 0 ? value.path : value;
}

/** The literal that an argument or an attribute is given, however it is written. */
export function getLiteral(node: AttrNode | HashPair): { value: string | number | boolean | null } | undefined {
  if (node.value.type === 'TextNode') return { value: node.value.chars };
  const expression = getExpression(node);
  return expression?.type === 'Literal' ? expression : undefined;
}

/** The files of what a call renders, for the part of a message that says where the other half is. */
export function describeCalleeFiles(graph: Graph, { callees = [] }: Invocation): string {
  return unique(callees.flatMap(({ component }) => getComponentFile(component) ?? []))
    .slice(0, 3)
    .map((file) => graph.project.displayPath(file))
    .join(', ');
}
