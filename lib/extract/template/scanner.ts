// A position in the text of a template, for the fast parser.
import { NO_NODES } from './nodes.ts';

/** Thrown at anything unusual or malformed, which is then Glimmer's to parse or to report. */
export const UNUSUAL = new Error('The fast parser does not take this template.');

/** Far below the limit of nesting, which is for the other parser to report. */
const MAX_DEPTH = 80;

const isSpace = (code: number): boolean => code === 32 || code === 10 || code === 9 || code === 13;

/** Gives a list that takes no more room than its items need. */
export const toFinalList = <Item>(items: Item[]): Item[] => (items.length === 0 ? NO_NODES : items.slice());

export class Scanner {
  at = 0;
  #depth = 0;

  constructor(readonly source: string) {}

  sees(text: string): boolean {
    return this.source.startsWith(text, this.at);
  }

  /** Goes past a text if it is next. */
  skip(text: string): boolean {
    const isNext = this.sees(text);
    if (isNext) this.at += text.length;
    return isNext;
  }

  expect(text: string): void {
    if (!this.skip(text)) throw UNUSUAL;
  }

  /** Says whether there was any. */
  skipSpace(): boolean {
    const start = this.at;
    while (isSpace(this.source.charCodeAt(this.at))) this.at += 1;
    return this.at > start;
  }

  /** Goes past what a sticky pattern matches, and gives that. */
  match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.at);
    if (!pattern.test(this.source)) return undefined;
    this.at = pattern.lastIndex;
    return this.source.slice(start, this.at);
  }

  require(pattern: RegExp): string {
    const text = this.match(pattern);
    if (text === undefined) throw UNUSUAL;
    return text;
  }

  enter(): void {
    if ((this.#depth += 1) > MAX_DEPTH) throw UNUSUAL;
  }

  leave(): void {
    this.#depth -= 1;
  }
}
