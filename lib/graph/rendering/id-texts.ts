// The texts that an attribute or an argument can have, as far as a template spells them out.
import { isCall, type Node } from '../../extract/template/nodes.ts';
import type { Graph, Template } from '../../state/index.ts';
import { evaluatorOf } from '../templates/index.ts';

/** Fixed text, or the source of an expression that is known only at run time. */
export type TextPart = string | { hole: string };

/** The attributes that refer to ids, each with whether it takes a list of them. */
export const ID_REFERENCES: Record<string, boolean> = {
  for: false,
  form: false,
  list: false,
  headers: true,
  popovertarget: false,
  commandfor: false,
  'aria-activedescendant': false,
  'aria-controls': true,
  'aria-describedby': true,
  'aria-details': true,
  'aria-errormessage': true,
  'aria-flowto': true,
  'aria-labelledby': true,
  'aria-owns': true,
};

/** Conditions in a row multiply. */
const MAX_TEXTS = 32;

/** One for each branch. */
export function textsOfValue(graph: Graph, template: Template, node: Node): TextPart[][] {
  const evaluator = evaluatorOf(graph, template);
  const inner = (child: Node): TextPart[][] => textsOfValue(graph, template, child);
  const unread = [[{ hole: template.facts.source.slice(node.start, node.end) }]];
  if (node.type === 'TextNode') return [[node.chars]];
  if (node.type === 'Literal')
    return [[typeof node.value === 'string' || typeof node.value === 'number' ? String(node.value) : '']];
  if (node.type === 'MustacheStatement' && node.params.length + node.pairs.length === 0) return inner(node.path);
  const isConcat = isCall(node) && evaluator.helperNameOf(node) === 'concat';
  const parts: Node[] | undefined = node.type === 'ConcatStatement' ? node.parts : isConcat ? node.params : undefined;
  if (!parts)
    return (
      (isCall(node) ? evaluator.branchesOf(node)?.flatMap((branch) => (branch ? inner(branch) : [['']])) : undefined) ??
      unread
    );
  let texts: TextPart[][] = [[]];
  for (const options of parts.map(inner)) {
    if (texts.length * options.length > MAX_TEXTS) return unread;
    texts = texts.flatMap((start) => options.map((end) => [...start, ...end]));
  }
  return texts;
}
