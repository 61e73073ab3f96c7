// Finds the name that another is one slip of the fingers away from, among many.
import { addTo, unique } from './collections.ts';
import { isOneSwapApart, normalizeSpelling } from './suggest.ts';

/** Lists a name, and the name less each of its letters. Two names that are one slip apart share one of these. */
const listKeys = (name: string): string[] => [
  name,
  ...[...name].map((_letter, at) => name.slice(0, at) + name.slice(at + 1)),
];

/** Whether one letter is added, dropped or replaced, or two that touch are swapped. */
function areOneSlipApart(left: string, right: string): boolean {
  let at = 0;
  while (at < left.length && left[at] === right[at]) at += 1;
  return (
    isOneSwapApart(left, right) ||
    [
      [1, 1],
      [1, 0],
      [0, 1],
    ].some(([ours = 0, theirs = 0]) => left.slice(at + ours) === right.slice(at + theirs))
  );
}

/** Whether a name is another with one slip, or with other case or separators. */
export const isSlip = (name: string, meant: string | undefined): boolean =>
  meant !== undefined && areOneSlipApart(normalizeSpelling(name), normalizeSpelling(meant));

/** In a shorter name, a slip often gives another word: form, from. */
const MIN_MISTYPED_LENGTH = 5;

/** Whether a name is another with two letters swapped, or with one added or dropped inside it. That seldom makes a word. */
export function isMistyped(name: string, meant: string): boolean {
  if (meant.length < MIN_MISTYPED_LENGTH) return false;
  if (name.length === meant.length) return isOneSwapApart(name, meant);
  const [shorter = '', longer = ''] = [name, meant].sort((left, right) => left.length - right.length);
  // A letter at the edge of a word makes a plural, a tense or another word.
  return [...longer.matchAll(/(?<=[A-Za-z])[a-z](?=[a-z])/g)].some(
    ({ index }) => longer.slice(0, index) + longer.slice(index + 1) === shorter,
  );
}

/** Below this length, a letter more or less often gives another word: stats, status. */
const MIN_LENGTH_FOR_A_LETTER = 7;

const withoutDoubles = (name: string): string => name.replace(/(.)\1/g, '$1');

/** As `isMistyped`, for data that may have any word, and any spelling of one, such as `referer`. */
export const isPlainTypo = (name: string, meant: string): boolean =>
  isMistyped(name, meant) &&
  (name.length === meant.length ||
    (meant.length >= MIN_LENGTH_FOR_A_LETTER && withoutDoubles(name) !== withoutDoubles(meant)));

/** Indexes names once, and gives a function that lists those one slip from a name. */
export function createSlipIndex(names: Iterable<string>): (name: string) => string[] {
  const byKey = new Map<string, string[]>();
  for (const name of names) for (const key of listKeys(name)) addTo(byKey, key, name);
  return (name) =>
    unique(listKeys(name).flatMap((key) => byKey.get(key) ?? [])).filter(
      (other) => other !== name && areOneSlipApart(name, other),
    );
}
