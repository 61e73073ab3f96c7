// The texts that an expression may give, as far as the template spells them.
import type { Node, PathExpression } from '../../extract/template/nodes.ts';
import type { Graph, Template } from '../../state/index.ts';
import { evaluatorOf } from '../templates/index.ts';

/** Fixed text, an argument of the template, or something that is known only at run time. */
export type TextPart =
  { kind: 'fixed'; text: string; node?: Node } | { kind: 'argument'; node: PathExpression } | { kind: 'hole' };

const ANY_TEXT: TextPart[][] = [[{ kind: 'hole' }]];
const MAX_TEXTS = 32;

export function possibleTextsOf(graph: Graph, template: Template, node: Node | undefined): TextPart[][] {
  const textsIn = (inner: Node | undefined): TextPart[][] => possibleTextsOf(graph, template, inner);
  const joined = (parts: Node[]): TextPart[][] =>
    parts
      .map(textsIn)
      .reduce<TextPart[][]>(
        (starts, ends) =>
          starts.flatMap((start) =>
            (starts.length * ends.length > MAX_TEXTS ? ANY_TEXT : ends).map((end) => [...start, ...end]),
          ),
        [[]],
      );
  if (!node) return [[]];
  if (node.type === 'TextNode') return [[{ kind: 'fixed', text: node.chars, node }]];
  if (node.type === 'Literal')
    return typeof node.value === 'string' ? [[{ kind: 'fixed', text: node.value, node }]] : ANY_TEXT;
  if (node.type === 'PathExpression')
    return node.head.startsWith('@') && node.tail.length === 0 ? [[{ kind: 'argument', node }]] : ANY_TEXT;
  if (node.type === 'ConcatStatement') return joined(node.parts);
  if (node.type !== 'MustacheStatement' && node.type !== 'SubExpression') return ANY_TEXT;
  if (node.params.length + node.pairs.length === 0)
    return node.type === 'SubExpression' ? ANY_TEXT : textsIn(node.path);
  const evaluator = evaluatorOf(graph, template);
  const branches = evaluator.branchesOf(node);
  if (branches) return branches.flatMap(textsIn);
  if (evaluator.keywordOf(node) === 'concat') return joined(node.params);
  return evaluator.helperNameOf(node) === 'or' ? node.params.flatMap(textsIn) : ANY_TEXT;
}

/** The text up to the first part that is not fixed. */
export function fixedStartOf(parts: TextPart[]): { text: string; isWhole: boolean } {
  const end = parts.findIndex(({ kind }) => kind !== 'fixed');
  const text = (end === -1 ? parts : parts.slice(0, end))
    .map((part) => (part.kind === 'fixed' ? part.text : ''))
    .join('');
  return { text, isWhole: end === -1 };
}
