// The class names that an attribute or an expression can give, each with the literals that it is made of.
import type { AttrNode, Expression, Literal, TextNode } from '../../extract/template/nodes.ts';
import type { Graph, Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { evaluate, isWrittenIn, type LiteralValue, type Value } from '../../checker/evaluation/index.ts';

export interface WordPart {
  text: string;
  node: TextNode | Literal;
  /** Where it is in the node's text. */
  at: number;
}

/** Undefined stands for text that is known only at run time. */
export type ClassWord = (WordPart | undefined)[];

export type ClassValue = AttrNode['value'] | Expression;

/** Conditions that touch multiply the ways that one word can go. */
const MAX_OPEN_WORDS = 64;

class WordReader {
  readonly words: ClassWord[] = [];
  readonly #getNode: (literal: LiteralValue) => WordPart['node'] | undefined;

  /** `getNode` gives the node of a literal, or undefined if it is to count as known only at run time. */
  constructor(getNode: (literal: LiteralValue) => WordPart['node'] | undefined) {
    this.#getNode = getNode;
  }

  /** Ends each word that is still open, and starts the next. */
  close(open: ClassWord[]): ClassWord[] {
    this.words.push(...open.filter((word) => word.length > 0));
    return [[]];
  }

  /** Takes the ways that the word at hand may have begun, and gives the ways that it may stand after a value. */
  feed(open: ClassWord[], value: Value): ClassWord[] {
    if (open.length > MAX_OPEN_WORDS) return this.feed([[undefined]], value);
    if (value.kind === 'text') return value.parts.reduce((words, part) => this.feed(words, part), open);
    if (value.kind === 'union') return unique(value.options.flatMap((option) => this.feed(open, option)));
    if (value.kind === 'literal') return this.#feedLiteral(open, value);
    if (value.kind !== 'list' || !value.items) return appendUnknown(open);
    for (const item of value.items) this.close(this.feed([[]], item));
    return open;
  }

  #feedLiteral(start: ClassWord[], literal: LiteralValue): ClassWord[] {
    if (typeof literal.value !== 'string') return start;
    const node = this.#getNode(literal);
    let open = start;
    for (const { 0: run, index } of literal.value.matchAll(/\s+|\S+/g)) {
      if (run.trim() === '') open = this.close(open);
      else open = node ? open.map((word) => [...word, { text: run, node, at: index }]) : appendUnknown(open);
    }
    return open;
  }
}

const appendUnknown = (open: ClassWord[]): ClassWord[] =>
  open.map((word) => (word.length > 0 && word.at(-1) === undefined ? word : [...word, undefined]));

/**
 * Lists the words of a value. A tool renames only what stands in the value itself, so any other text counts as known
 * only at run time. With `takesKeys`, the keys of `{{cn open=@isOpen}}` are words too.
 */
export function listClassWords(graph: Graph, template: Template, value: ClassValue, takesKeys = false): ClassWord[] {
  const reader = new WordReader((literal) => {
    const node = isWrittenIn(template, literal, value) ? literal.origin?.node : undefined;
    if (node?.type === 'HashPair') return takesKeys ? { ...node, type: 'Literal', value: node.key } : undefined;
    return node?.type === 'Literal' || node?.type === 'TextNode' ? node : undefined;
  });
  reader.close(reader.feed([[]], evaluate(graph, template, value)));
  return reader.words;
}

/** Undefined unless the whole word is known. */
export const getWordText = (word: ClassWord): string | undefined =>
  word.every((piece) => piece !== undefined) ? word.map(({ text }) => text).join('') : undefined;

/** As it reads in a message: `btn-…`. */
export const printWord = (word: ClassWord): string => word.map((piece) => piece?.text ?? '…').join('');

/** Whether a word may come out as a name at run time. */
export function mayBe(word: ClassWord, name: string): boolean {
  const known = getWordText(word);
  if (known !== undefined) return known === name;
  const spaced = word.map((piece) => piece?.text ?? ' ').join('');
  return mayBeSpeltBy(spaced.split(' '), name);
}

/** Whether some fixed texts make a name, with any text between each two. */
export function mayBeSpeltBy([first = '', ...middles]: string[], name: string): boolean {
  const last = middles.pop();
  if (last === undefined) return first === name;
  let at = first.length;
  for (const middle of middles) at = name.includes(middle, at) ? name.indexOf(middle, at) + middle.length : Infinity;
  return name.startsWith(first) && name.endsWith(last) && at <= name.length - last.length;
}
