import { levenshtein } from './libraries.ts';

/** A name with case and separators taken out, so that `first-name` equals `firstName`. */
export const normalizeSpelling = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

const NEGATIONS = ['no', 'un', 'in', 'de'];

/**
 * What two spellings of one name have in common. A mark at the start, as in `_cache`, or between digits, as in `1.5`,
 * separates no words, and so counts.
 */
export const getLetters = (name: string): string =>
  name
    .trim()
    .toLowerCase()
    .replace(/[-_./:\s]+/g, (marks, at: number, text: string) =>
      at === 0 || /^\d\d$/.test(text.charAt(at - 1) + text.charAt(at + marks.length)) ? marks : '',
    );

/** Whether `meant`, and no other known name, differs from `name` by case or separators alone. */
export function isSoleRespelling(name: string, meant: string | undefined, known: Iterable<string>): boolean {
  const letters = getLetters(name);
  if (meant === undefined || meant === name || getLetters(meant) !== letters) return false;
  return [...known].every((other) => other === meant || getLetters(other) !== letters);
}

function isOneSwapApart(left: string, right: string): boolean {
  if (left.length !== right.length) return false;
  let at = 0;
  while (at < left.length && left[at] === right[at]) at += 1;
  return left[at] === right[at + 1] && left[at + 1] === right[at] && left.slice(at + 2) === right.slice(at + 2);
}

const listWords = (name: string): string[] =>
  name
    .split(/[-_./:\s]+|(?<=[\p{Ll}\p{N}])(?=\p{Lu})/u)
    .filter(Boolean)
    .map((word) => word.toLowerCase());

/** What is left of two names without the words that they start and end with alike. */
function getDifferingParts(left: string, right: string): [string, string] {
  const [ours, theirs] = [listWords(left), listWords(right)];
  while (ours.length > 1 && theirs.length > 1 && ours[0] === theirs[0]) [ours, theirs].forEach((each) => each.shift());
  while (ours.length > 1 && theirs.length > 1 && ours.at(-1) === theirs.at(-1))
    [ours, theirs].forEach((each) => each.pop());
  return [ours.join(''), theirs.join('')];
}

/**
 * How far a typo is from what was meant, or undefined if they are more likely two names. The words that differ are
 * judged alone, so that `minValue` is no typo for `maxValue`, however long the rest is.
 */
function findTypoCost(written: string, meant: string): number | undefined {
  if (normalizeSpelling(written) === normalizeSpelling(meant)) return 0;
  const [ours, theirs] = getDifferingParts(written, meant);
  if (ours.replace(/\d/g, '') === theirs.replace(/\d/g, '') && ours !== theirs) return undefined;
  if (NEGATIONS.some((start) => ours === start + theirs || theirs === start + ours)) return undefined;
  if (isOneSwapApart(ours, theirs)) return 1;
  const cost = levenshtein().distance(ours, theirs);
  const length = Math.max(ours.length, theirs.length);
  // One letter for another turns most short words into different ones: url, uri.
  const allowed = length >= 8 ? 2 : length >= (ours.length === theirs.length ? 4 : 3) ? 1 : 0;
  return cost <= allowed ? cost : undefined;
}

/** The candidate that `name` is likely a typo for, if there is one. */
export function findClosest(name: string, candidates: Iterable<string>): string | undefined {
  const { length } = normalizeSpelling(name);
  let best: { candidate: string; cost: number } | undefined;
  for (const candidate of candidates) {
    const cost =
      candidate === name || Math.abs(normalizeSpelling(candidate).length - length) > 2
        ? undefined
        : findTypoCost(name, candidate);
    if (cost !== undefined && (!best || cost < best.cost || (cost === best.cost && candidate < best.candidate)))
      best = { candidate, cost };
  }
  return best?.candidate;
}

/** The sentence that ends a message, with its leading space, or nothing. */
export function didYouMean(suggestion: string | undefined, show = (name: string): string => name): string {
  return suggestion === undefined ? '' : ` Did you mean ${show(suggestion)}?`;
}
