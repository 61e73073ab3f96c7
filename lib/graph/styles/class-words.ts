// The class names that an attribute or an expression can give, each with the literals that it is made of.
import type { AttrNode, Call, Expression, Literal, TextNode } from '../../extract/template/nodes.ts';
import type { Graph, Template } from '../../state/index.ts';
import { evaluatorOf, type Evaluator } from '../templates/index.ts';

export interface Piece {
  text: string;
  node: TextNode | Literal;
  /** Where it is in the node's text. */
  at: number;
}

/** Undefined stands for text that is known only at run time. */
export type Word = (Piece | undefined)[];

export type ClassValue = AttrNode['value'] | Expression;

const JOINS_CLASSES = /^(array|classnames|classNames|class-names|classes|clsx|cn|cx|twMerge|tw-merge)$/;
/** Conditions that touch multiply the ways that one word can go. */
const MAX_OPEN_WORDS = 64;

class WordReader {
  readonly words: Word[] = [];
  readonly #evaluator: Evaluator;
  readonly #givesKeys: ((call: Call) => boolean) | undefined;

  constructor(evaluator: Evaluator, givesKeys?: (call: Call) => boolean) {
    this.#evaluator = evaluator;
    this.#givesKeys = givesKeys;
  }

  /** Ends each word that is still open, and starts the next. */
  close(open: Word[]): Word[] {
    this.words.push(...open.filter((word) => word.length > 0));
    return [[]];
  }

  /** Takes the ways that the word at hand may have begun, and gives the ways that it may stand after this node. */
  feed(open: Word[], node: ClassValue | undefined): Word[] {
    if (open.length > MAX_OPEN_WORDS) return this.feed([[undefined]], node);
    if (!node) return open;
    if (node.type === 'TextNode') return this.#text(open, node, node.chars);
    if (node.type === 'Literal') return this.#text(open, node, typeof node.value === 'string' ? node.value : '');
    if (node.type === 'ConcatStatement') return node.parts.reduce((words, part) => this.feed(words, part), open);
    return node.type === 'PathExpression' ? dynamic(open) : this.#call(open, node);
  }

  #text(start: Word[], node: Piece['node'], text: string): Word[] {
    let open = start;
    for (const { 0: run, index } of text.matchAll(/\s+|\S+/g)) {
      open = run.trim() === '' ? this.close(open) : open.map((word) => [...word, { text: run, node, at: index }]);
    }
    return open;
  }

  #call(open: Word[], node: Call): Word[] {
    const name = this.#evaluator.helperNameOf(node) ?? '';
    const anyOf = (options: (Expression | undefined)[]): Word[] => [
      ...new Set(options.flatMap((option) => this.feed(open, option))),
    ];
    const branches = this.#evaluator.branchesOf(node);
    if (branches) return anyOf(branches);
    if (node.path.type !== 'PathExpression' && node.params.length === 0) return this.feed(open, node.path);
    if (name === 'concat') return node.params.reduce((words, param) => this.feed(words, param), open);
    if (name === 'or') return anyOf(node.params);
    if (name === 'and') return anyOf([node.params.at(-1), undefined]);
    if (!JOINS_CLASSES.test(name)) return dynamic(open);
    for (const param of node.params) this.close(this.feed([[]], param));
    if (node.pairs.length > 0 && !this.#givesKeys?.(node)) return dynamic(open);
    for (const { key, start, end } of node.pairs)
      this.close(this.feed([[]], { type: 'Literal', value: key, start, end }));
    return open;
  }
}

const dynamic = (open: Word[]): Word[] =>
  open.map((word) => (word.length > 0 && word.at(-1) === undefined ? word : [...word, undefined]));

export function wordsIn(graph: Graph, template: Template, value: ClassValue): Word[] {
  const reader = new WordReader(evaluatorOf(graph, template));
  reader.close(reader.feed([[]], value));
  return reader.words;
}

/** As `wordsIn`, with the keys of `{{cn open=@isOpen}}` where the helper hands them to a library that joins classes. */
export function wordsAndKeysIn(graph: Graph, template: Template, value: ClassValue): Word[] {
  const evaluator = evaluatorOf(graph, template);
  const usesLibrary = (file: string): boolean =>
    graph.store.moduleAt(file).facts.imports.some(({ source }) => source === 'classnames' || source === 'clsx');
  const reader = new WordReader(evaluator, (call) => {
    const helper = evaluator.targetOf(call);
    return helper.kind === 'helper' && helper.files.some(usesLibrary);
  });
  reader.close(reader.feed([[]], value));
  return reader.words;
}

/** Undefined unless the whole word is known. */
export const textOf = (word: Word): string | undefined =>
  word.every((piece) => piece !== undefined) ? word.map(({ text }) => text).join('') : undefined;

/** As it reads in a message: `btn-…`. */
export const displayWord = (word: Word): string => word.map((piece) => piece?.text ?? '…').join('');

export function mayBe(word: Word, name: string): boolean {
  const known = textOf(word);
  if (known !== undefined) return known === name;
  return mayBeSpeltBy(
    word
      .map((piece) => piece?.text ?? ' ')
      .join('')
      .split(' '),
    name,
  );
}

/** Takes the fixed texts of a name, with any text between each two. */
export function mayBeSpeltBy([first = '', ...middles]: string[], name: string): boolean {
  const last = middles.pop();
  if (last === undefined) return first === name;
  let at = first.length;
  for (const middle of middles) at = name.includes(middle, at) ? name.indexOf(middle, at) + middle.length : Infinity;
  return name.startsWith(first) && name.endsWith(last) && at <= name.length - last.length;
}
