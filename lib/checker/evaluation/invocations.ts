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
import { getOrCompute, unique } from '../../support/collections.ts';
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

const getKnownInvocations = weakQuery((_graph, _template: Template) => new Map<Node, Invocation | undefined>());

/** Finds the call that a node makes. Undefined for a plain element, and for all but tags and curlies. */
export function findInvocation(graph: Graph, template: Template, node: Node): Invocation | undefined {
  if (node.type !== 'ElementNode' && !isCall(node)) return undefined;
  return getOrCompute(getKnownInvocations(graph, template), node, () => {
    const evaluator = getEvaluator(graph, template);
    if (node.type !== 'ElementNode') return createCallInvocation(evaluator, template, node);
    const target = evaluator.getCallee(node);
    return target && createElementInvocation(node, target);
  });
}

/** Lists the calls of a template, in the order of a traversal. */
export const listInvocations = weakQuery((graph, template: Template): readonly Invocation[] =>
  getOutline(template).nodes.flatMap((node) => findInvocation(graph, template, node) ?? []),
);

function passes(node: Node, name: string): boolean {
  if (node.type === 'ElementNode') return node.attributes.some((each) => each.name === `@${name}`);
  return isCall(node) && node.pairs.some(({ key }) => key === name);
}

/** Lists the calls that pass a named argument. It resolves no other call, so it reads few files. */
export const listInvocationsPassing = (graph: Graph, template: Template, name: string): Invocation[] =>
  getOutline(template).nodes.flatMap((node) => (passes(node, name) && findInvocation(graph, template, node)) || []);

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
