// Limits on size and depth: far above real code, and below what would stall or crash a parser.
import { getFirstLine } from '../support/errors.ts';
import { LibraryError } from '../support/libraries.ts';
import { createSyntaxProblem, type Problem } from '../support/problems.ts';

export const MAX_TEMPLATE_LENGTH = 256 * 1024;
export const MAX_NESTING = 200;

const createLimitProblem = (reason: string): Problem => ({ kind: 'past-limit', reason });

const TEMPLATE_TOO_LARGE = createLimitProblem('a template is larger than the limit of 256 KiB');
export const TOO_DEEP = createLimitProblem(`it nests deeper than the limit of ${MAX_NESTING} levels`);

/** Converts a parser's error to a problem of the file. Rethrows if the parser cannot be loaded, which is not one. */
export function toProblem(error: unknown): Problem {
  if (error instanceof LibraryError) throw error;
  if (error instanceof RangeError) return TOO_DEEP;
  return createSyntaxProblem(getFirstLine(error).replace(/:\s*$/, ''));
}

const OPENINGS = /(?<!(?<!\\)\\)\{\{~?(!--|[!#/]|\s*else\s+\w)?/g;
const IN_CURLY = /"(?:\\"|[^"])*"|'(?:\\'|[^'])*'|\}\}|[()]/g;

function matchFrom(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Finds where the code of a curly ends, and how deeply the calls in it nest. */
function scanCurly(source: string, start: number): { end: number; depth: number } {
  let [calls, depth] = [0, 0];
  for (let token = matchFrom(IN_CURLY, source, start); token; token = IN_CURLY.exec(source)) {
    if (token[0] === '}}') return { end: IN_CURLY.lastIndex, depth };
    if (token[0] === '(') depth = Math.max(depth, ++calls);
    else if (token[0] === ')') calls = Math.max(0, calls - 1);
  }
  return { end: source.length, depth };
}

/** Checks the size and depth of a template before Handlebars runs, which takes quadratic time over nesting. */
export function checkTemplateLimits(source: string): Problem | undefined {
  if (source.length > MAX_TEMPLATE_LENGTH) return TEMPLATE_TOO_LARGE;
  const outer: number[] = [];
  let [blocks, at] = [0, 0];
  for (let opening = matchFrom(OPENINGS, source, at); opening; opening = matchFrom(OPENINGS, source, at)) {
    const [, kind] = opening;
    if (kind?.startsWith('!')) {
      at = matchFrom(kind === '!' ? /\}\}/g : /--~?\}\}/g, source, opening.index)?.index ?? source.length;
      continue;
    }
    if (kind === '#') outer.push(blocks++);
    else if (kind === '/') blocks = outer.pop() ?? 0;
    else if (kind) blocks += 1;
    const { end, depth } = scanCurly(source, OPENINGS.lastIndex);
    if (blocks + depth > MAX_NESTING) return TOO_DEEP;
    at = end;
  }
  return undefined;
}

export function checkStylesheetLimits(text: string): Problem | undefined {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[{}()]/g)) {
    depth = Math.max(0, depth + ('{('.includes(bracket) ? 1 : -1));
    if (depth > MAX_NESTING) return TOO_DEEP;
  }
  return undefined;
}
