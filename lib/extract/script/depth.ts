// A native parser that runs out of stack ends the process, so the depth of a script is bounded before one runs.
// This goes by tokens, and errs on the deep side. Real code stays so far below the limits that this does no harm.
import type { Problem } from '../../support/problems.ts';
import { MAX_NESTING, TOO_DEEP } from '../limits.ts';

const MAX_CHAIN = 2500;
const CHAIN_TOO_LONG: Problem = {
  kind: 'past-limit',
  reason: `an expression chains more than the limit of ${MAX_CHAIN} operations`,
};

const TOKEN = /[\w$#\u0080-\uffff]+|\/[/*]|<template>|<<(?=[\s\d])|<=|=>|&&|\|\||\*\*|\S/g;
const WORD_START = /^[\w$#\u0080-\uffff]/;
/** What ends each stretch of text that is not code. An escape or a class of characters is passed over. */
const ENDS = new Map([
  ["'", /\\\r?[^]|(['\n])/g],
  ['"', /\\\r?[^]|(["\n])/g],
  ['`', /\\[^]|(`|\$\{)/g],
  ['/', /\\.|\[(?:\\.|[^\]\\\n]){0,500}\]|([/\n])/g],
  ['//', /([\n\r\u2028\u2029])/g],
  ['/*', /(\*\/)/g],
  ['<template>', /(<\/template>)/g],
]);

/** These nest a statement in another, so a comma does not end their chain. */
const STATEMENTS = new Set(['if', 'for', 'while', 'do', 'with']);
/** These go on with what stands before them, also on a new line. */
const CONTINUATIONS = new Set('else while catch finally in instanceof as satisfies extends is'.split(' '));
const PREFIXES = new Set('new await typeof void delete yield keyof readonly unique infer return throw case'.split(' '));
/** Parsers need little stack for these. */
const LIGHT = new Set([...'+-*/%^|&!~', '&&', '||', '<<']);

interface Level {
  opener: string;
  statements: number;
  operations: number;
}

class Depth {
  readonly #outer: Level[] = [];
  #level: Level = { opener: '', statements: 0, operations: 0 };
  #inOuter = 0;

  get problem(): Problem | undefined {
    if (this.#outer.length > MAX_NESTING) return TOO_DEEP;
    return this.#inOuter + this.#level.statements + this.#level.operations > MAX_CHAIN ? CHAIN_TOO_LONG : undefined;
  }

  open(opener: string): void {
    this.#outer.push(this.#level);
    this.#inOuter += this.#level.statements + this.#level.operations;
    this.#level = { opener, statements: 0, operations: 0 };
  }

  /** Gives the token that had opened the level. */
  close(): string {
    const { opener } = this.#level;
    const outer = this.#outer.pop();
    if (outer) [this.#level, this.#inOuter] = [outer, this.#inOuter - outer.statements - outer.operations];
    return opener;
  }

  /** A `<` that is still open where no type could go on was a comparison. */
  dropAngles(): void {
    while (this.#level.opener === '<') this.close();
  }

  endStatement(): void {
    this.#level.statements = this.#level.operations = 0;
  }

  take(token: string, followsOperand: boolean): void {
    if (token === '&&' || token === '||') this.dropAngles();
    if (token === ',') this.#level.operations = 0;
    else if (token === '>' && this.#level.opener === '<') this.close();
    else if (STATEMENTS.has(token)) this.#level.statements += 1;
    else if (token === '{') this.open(token);
    else if (token === '(' || token === '[' || token === '<') {
      this.#level.operations += token === '<' ? 0.1 : Number(followsOperand) / 2;
      this.open(token);
    } else this.#level.operations += LIGHT.has(token) ? 0.1 : 1;
  }
}

function getEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) if (match[1]) return pattern.lastIndex;
  return text.length;
}

export function findLimitPassedByScript(text: string, hasTags: boolean): Problem | undefined {
  // Too few characters for a long chain, and too few brackets to nest deep.
  if (text.length <= MAX_CHAIN && (text.match(/[([{<]/g)?.length ?? 0) <= MAX_NESTING) return undefined;
  const depth = new Depth();
  let [previous, previousEnd, followsOperand] = ['', 0, false];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    let [token] = match;
    if (token === '}' || token === ')' || token === ']' || token === ';') depth.dropAngles();
    const isCloser = token === '}' || token === ')' || token === ']';
    if (isCloser && depth.close() === '${') token = '`';
    const isText: boolean = token === '/' ? !followsOperand : token !== '<template>' || hasTags;
    const end: RegExp | undefined = isText ? ENDS.get(token) : undefined;
    if (end) TOKEN.lastIndex = getEnd(end, text, TOKEN.lastIndex);
    if (token === '//' || token === '/*') continue;

    const isWord = WORD_START.test(token);
    const isName = isWord && previous === '.';
    const isContinuation = isWord && !isName && CONTINUATIONS.has(token);
    const isKeyword = isContinuation || (isWord && !isName && (PREFIXES.has(token) || STATEMENTS.has(token)));
    const mayStartStatement =
      previous === ';' ||
      (isWord &&
        (previous === '}' ||
          (followsOperand && previous !== ')' && text.slice(previousEnd, match.index).includes('\n'))));
    if (mayStartStatement && !isContinuation) depth.endStatement();

    const opensHole = token === '`' && text.charAt(TOKEN.lastIndex - 1) === '{';
    const isTagged = token === '`' && !isCloser && followsOperand;
    const isOperator = !isWord && !end && !isCloser && token !== ';';
    if (isTagged || isOperator || (isKeyword && token !== 'else')) depth.take(token, followsOperand);
    if (opensHole) depth.open('${');
    if (depth.problem) return depth.problem;

    // `a!` and `a++` are still operands, so a slash after them divides.
    const isPostfix: boolean =
      followsOperand &&
      (token === '!' ||
        text.startsWith('++', match.index) ||
        text.startsWith('--', match.index) ||
        (token === previous && '+-'.includes(token)));
    followsOperand = isWord ? !isKeyword : isPostfix || (!opensHole && (isCloser || end !== undefined));
    [previous, previousEnd] = [token, TOKEN.lastIndex];
  }
  return undefined;
}
