// The words of a `class` attribute, by where they are written.
import {
  getString,
  type AttrNode,
  type Call,
  type Expression,
  type MustacheStatement,
} from '../extract/template/nodes.ts';
import { getBranches, getHelper, type Evaluator } from '../checker/evaluation/index.ts';
import type { Span } from '../support/lines.ts';

export interface Word extends Span {
  text: string;
}

/** Whole classes with only white space between them, which may therefore change places. */
export interface WordRun {
  words: Word[];
  /** It is in a string inside a mustache. */
  isInLiteral: boolean;
}

/** Whether the text on each side may run on into a value's first or last word. */
interface Glue {
  before: boolean;
  after: boolean;
}

type Part = Exclude<AttrNode['value'], { type: 'ConcatStatement' }>;

/** As HTML has it: a no-break space is part of a class. */
const WORD = /[^ \t\n\f\r]+/g;
const isSpace = (character: string | undefined): boolean => character !== undefined && ' \t\n\f\r'.includes(character);

const listWords = (source: string, { start, end }: Span): Word[] =>
  [...source.slice(start, end).matchAll(WORD)].map(({ 0: text, index }) => ({
    text,
    start: start + index,
    end: start + index + text.length,
  }));

/** Lists the parts of a `class`. None if it holds an escaped mustache or a comment, whose spaces separate nothing. */
function listParts({ name, value }: AttrNode): Part[] {
  if (name !== 'class') return [];
  const parts = value.type === 'ConcatStatement' ? value.parts : [value];
  return parts.some((part) => part.type === 'TextNode' && part.chars.includes('{{')) ? [] : parts;
}

/** A mustache with the `~` on each side taken into account, since that removes the space beside it. */
function getReach(source: string, mustache: MustacheStatement): Span {
  let { start, end } = mustache;
  if (source.startsWith('{{~', start)) while (isSpace(source[start - 1])) start -= 1;
  if (source.endsWith('~}}', end)) while (isSpace(source[end])) end += 1;
  return { start, end };
}

export interface Item extends Span {
  /** Its words of plain text and its mustaches, which touch. */
  pieces: (Word | MustacheStatement)[];
}

/** What the spaces of an attribute separate: `a`, `{{b}}` or `c-{{d}}`. */
export function listItems(source: string, attribute: AttrNode): Item[] {
  const items: Item[] = [];
  let reached = -1;
  for (const part of listParts(attribute)) {
    for (const piece of part.type === 'TextNode' ? listWords(source, part) : [part]) {
      const reach = 'type' in piece ? getReach(source, piece) : piece;
      const open = reach.start > reached ? undefined : items.at(-1);
      if (open) Object.assign(open, { end: piece.end, pieces: [...open.pieces, piece] });
      else items.push({ start: piece.start, end: piece.end, pieces: [piece] });
      reached = reach.end;
    }
  }
  return items;
}

/** Lists the runs in the strings that end up in the attribute. A string that a helper takes may be anything. */
function listRunsInValue(
  source: string,
  evaluator: Evaluator,
  node: Call | Expression | undefined,
  glue: Glue,
): WordRun[] {
  if (!node || node.type === 'PathExpression') return [];
  if (node.type === 'Literal') {
    const inside = { start: node.start + 1, end: node.end - 1 };
    const words = listWords(source, inside);
    // A backslash that moved to the end would escape the quote.
    if (source.slice(inside.start, inside.end) !== node.value || words.some(({ text }) => text.endsWith('\\')))
      return [];
    const isWhole = ({ start, end }: Word): boolean =>
      !(glue.before && start === inside.start) && !(glue.after && end === inside.end);
    return [{ words: words.filter(isWhole), isInLiteral: true }];
  }
  const results = node.path.type === 'Literal' ? [node.path] : getBranches(evaluator.graph, evaluator.template, node);
  if (results) return results.flatMap((result) => listRunsInValue(source, evaluator, result, glue));
  if (getHelper(evaluator.graph, evaluator.template, node)?.name !== 'concat') return [];
  // Prettier takes the last word of any `(concat …)` for unfinished, and what it leaves must pass here.
  const isNested = node.type === 'SubExpression';
  return node.params.flatMap((param, index, params) => {
    const before = index === 0 ? glue.before : !isSpace(getString(params[index - 1])?.at(-1));
    const after = index === params.length - 1 ? glue.after : !isSpace(getString(params[index + 1])?.[0]);
    return listRunsInValue(source, evaluator, param, { before, after: after || isNested });
  });
}

export function listRuns(source: string, attribute: AttrNode, evaluator: Evaluator): WordRun[] {
  const runs: WordRun[] = [];
  let open: WordRun | undefined;
  for (const { pieces } of listItems(source, attribute)) {
    const [first] = pieces;
    if (first && pieces.length === 1 && !('type' in first)) {
      if (!open) runs.push((open = { words: [], isInLiteral: false }));
      open.words.push(first);
      continue;
    }
    open = undefined;
    pieces.forEach((piece, index) => {
      const glue = { before: index > 0, after: index < pieces.length - 1 };
      if ('type' in piece) runs.push(...listRunsInValue(source, evaluator, piece, glue));
    });
  }
  return runs.filter(({ words }) => words.length > 1);
}
