// Puts a list of classes in order.
import { own } from '../support/collections.ts';
import type { Group, Matcher, OrderOptions, Sorter } from './options.ts';
import type { Tailwind } from './tailwind.ts';

export interface Sorted {
  classes: string[];
  /** For each class, a number that it shares with the others of its group. */
  groups: number[];
}

type Rank = bigint | number | null;

/** By code unit, so that it is the same in every locale. */
const getAscending = <Value>(left: Value, right: Value): number => (left < right ? -1 : left > right ? 1 : 0);

/** Prettier keeps these last, for the sake of examples in documentation. */
const isEllipsis = (name: string): boolean => name === '...' || name === '…';

function listGroups({ groups, matchers, sorters, linebreakBetweenGroups }: OrderOptions): Group[] {
  if (groups) return groups;
  const sortBy = Object.hasOwn(sorters, 'alphabet') ? 'alphabet' : 'classList';
  if (!linebreakBetweenGroups && Object.keys(matchers).length === 0) return [{ matchBy: 'all', sortBy, order: 0 }];
  return [
    { matchBy: 'tailwindClass', sortBy, order: 2 },
    { matchBy: 'tailwindVariant', sortBy, order: 3 },
    { matchBy: 'all', sortBy, order: 1 },
  ];
}

/** A colon inside brackets, as in `[mask-type:alpha]`, starts no variant. */
function hasVariant(name: string, { separator, prefix } = { separator: ':', prefix: '' }): boolean {
  let depth = 0;
  for (let at = name.startsWith(prefix) ? prefix.length : 0; at < name.length; at += 1) {
    if ('[('.includes(name.charAt(at))) depth += 1;
    else if (')]'.includes(name.charAt(at))) depth -= 1;
    else if (depth === 0 && name.startsWith(separator, at)) return true;
  }
  return false;
}

/** Undefined if Tailwind cannot tell. Classes that compare equal, and repeated ones, keep their order. */
export function sortClasses(
  classes: string[],
  options: OrderOptions,
  tailwind: Tailwind | undefined,
): Sorted | undefined {
  const { order } = options;
  const listed = (name: string): Rank => (order?.includes(name) ? order.indexOf(name) : null);
  const ranks = tailwind ? tailwind.getRanks(classes) : classes.map(listed);
  if (!ranks) return undefined;
  const getRank = new Map<string, Rank>(classes.map((name, index) => [name, ranks[index] ?? null]));
  const byRank: Sorter = (left, right) =>
    getAscending(isEllipsis(left), isEllipsis(right)) ||
    getAscending(getRank.get(left) ?? -1, getRank.get(right) ?? -1);
  const matchers: Record<string, Matcher> = {
    tailwindClass: (name) => getRank.get(name) !== null && !hasVariant(name, tailwind?.notation),
    tailwindVariant: (name) => hasVariant(name, tailwind?.notation),
    all: () => true,
    ...options.matchers,
  };
  const sorters = { alphabet: getAscending, classList: tailwind || order ? byRank : getAscending, ...options.sorters };

  const groups = listGroups(options).map((group) => ({ ...group, members: [] as string[] }));
  const unmatched: string[] = [];
  for (const name of classes) (groups.find(({ matchBy }) => matchers[matchBy]!(name))?.members ?? unmatched).push(name);
  const lists = groups
    .toSorted((left, right) => left.order - right.order)
    .map(({ members, sortBy }) => members.sort(own<Sorter | undefined>(sorters, sortBy)))
    .concat([unmatched]);
  return { classes: lists.flat(), groups: lists.flatMap((list, index) => list.map(() => index)) };
}
