import { levenshtein } from './libraries.ts';

/** Removes case and separators from a name, so that `first-name` equals `firstName`. */
export const normalizeSpelling = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

const NEGATIONS = ['no', 'un', 'in', 'de'];

/**
 * Reduces a name to what all its spellings have in common. Keeps a mark at the start, as in `_cache`, or between
 * digits, as in `1.5`, since it separates no words.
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

/** Whether two names differ in the order of two letters that touch. */
export function isOneSwapApart(left: string, right: string): boolean {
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

/** Strips the words that two names both start or end with, and returns what is left of each. */
function getDifferingParts(left: string, right: string): [string, string] {
  const [ours, theirs] = [listWords(left), listWords(right)];
  while (ours.length > 1 && theirs.length > 1 && ours[0] === theirs[0]) [ours, theirs].forEach((each) => each.shift());
  while (ours.length > 1 && theirs.length > 1 && ours.at(-1) === theirs.at(-1))
    [ours, theirs].forEach((each) => each.pop());
  return [ours.join(''), theirs.join('')];
}

function getAllowedCost(left: string, right: string): number {
  const length = Math.max(left.length, right.length);
  if (length >= 8) return 2;
  // One letter for another turns most short words into different ones: url, uri.
  return length >= (left.length === right.length ? 4 : 3) ? 1 : 0;
}

/**
 * Measures how far a typo is from what was meant. Returns undefined if they are more likely two names. Compares only
 * the words that differ, so that `minValue` is no typo for `maxValue`, however long the rest is.
 */
function measureTypo(written: string, meant: string): number | undefined {
  if (normalizeSpelling(written) === normalizeSpelling(meant)) return 0;
  const [ours, theirs] = getDifferingParts(written, meant);
  if (ours.replace(/\d/g, '') === theirs.replace(/\d/g, '') && ours !== theirs) return undefined;
  if (NEGATIONS.some((start) => ours === start + theirs || theirs === start + ours)) return undefined;
  if (isOneSwapApart(ours, theirs)) return 1;
  const cost = levenshtein().distance(ours, theirs);
  return cost <= getAllowedCost(ours, theirs) ? cost : undefined;
}

/** No typo takes more edits than this. */
const MAX_COST = 2;

interface IndexedName {
  name: string;
  /** In lower case, with no separators. */
  letters: string;
  /** A bit for each letter that it has. An edit changes two at most. */
  mask: number;
}

function indexName(name: string): IndexedName {
  const letters = name.toLowerCase().replace(/[-_./:\s]/g, '');
  let mask = 0;
  for (let at = 0; at < letters.length; at += 1) mask |= 1 << (letters.charCodeAt(at) & 31);
  return { name, letters, mask };
}

function countBits(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count += 1;
  return count;
}

const indexes = new WeakMap<object, IndexedName[]>();

/** Has `findClosest` keep an index of some names, which must not change afterwards. */
export function withIndex(names: readonly string[]): readonly string[] {
  indexes.set(names, names.map(indexName));
  return names;
}

/** Finds the candidate that `name` is most likely a typo for. */
export function findClosest(name: string, candidates: Iterable<string>): string | undefined {
  const { length } = normalizeSpelling(name);
  const written = indexName(name);
  let best: { candidate: string; cost: number } | undefined;
  for (const { name: candidate, letters, mask } of indexes.get(candidates) ?? Array.from(candidates, indexName)) {
    if (Math.abs(letters.length - written.letters.length) > MAX_COST || countBits(mask ^ written.mask) > 2 * MAX_COST)
      continue;
    if (candidate === name || levenshtein().distance(letters, written.letters) > MAX_COST) continue;
    const cost =
      Math.abs(normalizeSpelling(candidate).length - length) > MAX_COST ? undefined : measureTypo(name, candidate);
    if (cost === undefined) continue;
    if (!best || cost < best.cost || (cost === best.cost && candidate < best.candidate)) best = { candidate, cost };
  }
  return best?.candidate;
}

export const didYouMean = (suggestion: string | undefined): string =>
  suggestion === undefined ? '' : ` Did you mean ${suggestion}?`;

/** Whether a name can stand as it is in a path or as a key. One from a script may not, as `'first name'`. */
const isPlainName = (name: string): boolean => /^[\p{L}_$][\p{L}\p{N}_$-]*$/u.test(name);

/** As `isSoleRespelling`, for a name that is not in quotes. */
export const isSolePlainRespelling = (name: string, meant: string | undefined, known: Iterable<string>): boolean =>
  meant !== undefined && isPlainName(meant) && isSoleRespelling(name, meant, known);
