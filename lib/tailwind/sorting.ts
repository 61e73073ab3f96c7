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

/** Compares strings by code unit, so that the order is the same in every locale. */
const compare = <Value>(left: Value, right: Value): number => Number(left > right) - Number(left < right);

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

/** Sorts classes, and keeps the order of those that compare equal. Undefined if Tailwind cannot tell. */
export function sortClasses(
  classes: string[],
  options: OrderOptions,
  tailwind: Tailwind | undefined,
): Sorted | undefined {
  const { order } = options;
  const getListedRank = (name: string): Rank => (order?.includes(name) ? order.indexOf(name) : null);
  const ranks = tailwind ? tailwind.getRanks(classes) : classes.map(getListedRank);
  if (!ranks) return undefined;
  const ranksByName = new Map<string, Rank>(classes.map((name, index) => [name, ranks[index] ?? null]));
  const byRank: Sorter = (left, right) =>
    compare(isEllipsis(left), isEllipsis(right)) || compare(ranksByName.get(left) ?? -1, ranksByName.get(right) ?? -1);
  const matchers: Record<string, Matcher> = {
    tailwindClass: (name) => ranksByName.get(name) !== null && !hasVariant(name, tailwind?.notation),
    tailwindVariant: (name) => hasVariant(name, tailwind?.notation),
    all: () => true,
    ...options.matchers,
  };
  const sorters = { alphabet: compare, classList: tailwind || order ? byRank : compare, ...options.sorters };

  const groups = listGroups(options).map((group) => ({ ...group, members: [] as string[] }));
  const unmatched: string[] = [];
  for (const name of classes) (groups.find(({ matchBy }) => matchers[matchBy]!(name))?.members ?? unmatched).push(name);
  const lists = groups
    .toSorted((left, right) => left.order - right.order)
    .map(({ members, sortBy }) => members.sort(own<Sorter | undefined>(sorters, sortBy)))
    .concat([unmatched]);
  return { classes: lists.flat(), groups: lists.flatMap((list, index) => list.map(() => index)) };
}
