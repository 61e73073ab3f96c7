// The names that a built string may form. A pattern has a star for each value, as in `*.fields.*`.
import { unique } from './collections.ts';

export const couldBeName = (text: string): boolean => text.length <= 200 && /^[\w@$:./-]+$/.test(text);

/** Writes the parts of a built string as a pattern. A part that is undefined is not fixed. */
export const toPattern = (parts: (string | undefined)[]): string => parts.map((text) => text ?? '*').join('');

const getStart = (pattern: string): string => pattern.slice(0, Math.max(pattern.indexOf('*'), 0));
const getEnd = (pattern: string): string => pattern.slice(pattern.lastIndexOf('*') + 1);

/** Lists the fixed starts of some patterns. Other code may add to a built string, so often only this much counts. */
export const listStarts = (patterns: string[]): string[] => patterns.flatMap((pattern) => getStart(pattern) || []);

/** Lists the fixed ends of the patterns that have no fixed start. */
export const listEnds = (patterns: string[]): string[] =>
  patterns.flatMap((pattern) => (pattern.startsWith('*') && getEnd(pattern)) || []);

/** Keeps each pattern that could form a name, and of any other the start or the end that could be that of one. */
export function tidyPatterns(patterns: string[]): string[] {
  const tidied = patterns
    .filter((pattern) => pattern.includes('*'))
    .flatMap((pattern) => {
      const outerPart = pattern.startsWith('*') ? `*${getEnd(pattern)}` : `${getStart(pattern)}*`;
      return [pattern, outerPart].find((each) => couldBeName(each.replaceAll('*', ''))) ?? [];
    });
  return unique(tidied.map((pattern) => pattern.replace(/\*+/g, '*')));
}

/** Whether a pattern has a word of its own. One such as `*.*` fits too many names to mean any. */
export const hasFixedWord = (pattern: string): boolean => /[./_-][a-z]{2}|[a-z]{2}[./_-]/i.test(pattern);

/** Whether a pattern forms a name with some text in place of each star. */
export function fitsPattern(name: string, pattern: string): boolean {
  const [start = '', ...middles] = pattern.split('*');
  const end = middles.pop();
  if (end === undefined || !name.startsWith(start)) return name === pattern;
  let at = start.length;
  for (const middle of middles) {
    at = name.indexOf(middle, at);
    if (at < 0) return false;
    at += middle.length;
  }
  return name.slice(at).endsWith(end);
}

/** Whether a pattern forms a name with one of `heads` in place of the star that it starts with. */
export function fitsAfterHead(name: string, pattern: string, heads: ReadonlySet<string>): boolean {
  const separator = /^\*([./_-])/.exec(pattern)?.[1];
  if (separator === undefined) return false;
  for (let at = name.indexOf(separator, 1); at > 0; at = name.indexOf(separator, at + 1))
    if (heads.has(name.slice(0, at)) && fitsPattern(name.slice(at), pattern.slice(1))) return true;
  return false;
}

/** Whether one of some patterns forms a name of the container, such as `service:session`, and spells its kind. */
export const formsContainerName = (patterns: string[], kind: string, name: string): boolean =>
  listStarts(patterns).some((start) => start.startsWith(`${kind}:`) && `${kind}:${name}`.startsWith(start));
