import { dependOn, findLastTrace, runTraced, type Trace } from './traces.ts';

const TRACES = Symbol('traces');

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
  [TRACES]?: Store<Key, Trace>;
}

function computeInto<Key, Value>(store: Store<Key, unknown>, key: Key, compute: () => Value): Value {
  const value = runTraced(compute);
  const trace = findLastTrace();
  if (trace) {
    store[TRACES] ??= (store instanceof WeakMap ? new WeakMap() : new Map()) as Store<Key, Trace>;
    store[TRACES].set(key, trace);
    dependOn(trace);
  }
  return value;
}

/** Gets the value under `key`, computing it first if there is none. The caller inherits its dependencies. */
export function getOrCompute<Key, Value>(store: Store<Key, Value>, key: Key, compute: () => NoInfer<Value>): Value {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) {
    dependOn(store[TRACES]?.get(key));
    return known as Value;
  }
  const value = computeInto(store, key, compute);
  store.set(key, value);
  return value;
}

/** Gets or computes a value that may be collected between turns of the event loop, and is then computed again. */
export function getOrComputeWeakly<Key, Value extends object>(
  store: Store<Key, WeakRef<Value>>,
  key: Key,
  compute: () => NoInfer<Value>,
): Value {
  let value = store.get(key)?.deref();
  if (value) dependOn(store[TRACES]?.get(key));
  else store.set(key, new WeakRef((value = computeInto(store, key, compute))));
  return value;
}

/** Memoizes a function. All values but the last may be collected between turns of the event loop. */
export function memoizeWeakly<Key extends object, Value extends object>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const store: Store<Key, WeakRef<Value>> = new WeakMap();
  // Reading a weak reference is slow, and one key is mostly asked for many times in a row.
  let last: { key: Key; value: Value; trace: Trace | undefined } | undefined;
  return (key) => {
    if (last?.key !== key)
      last = { key, value: getOrComputeWeakly(store, key, () => compute(key)), trace: store[TRACES]?.get(key) };
    dependOn(last.trace);
    return last.value;
  };
}

/** Memoizes a function with no parameters. Each caller inherits its dependencies. */
export function once<Value>(compute: () => Value): () => Value {
  let box: { value: Value; trace: Trace | undefined } | undefined;
  return () => {
    box ??= { value: runTraced(compute), trace: findLastTrace() };
    dependOn(box.trace);
    return box.value;
  };
}

export function unique<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

export function groupBy<Item, Key>(items: Iterable<Item>, getKey: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, getKey(item), item);
  return groups;
}

/** Reads a record whose keys come from user code, where `constructor` is an ordinary name. */
export function own<Value>(record: Readonly<Record<string, Value>> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Finds the starting items and everything that `next` leads to, nearest first. */
export function findReachable<Item>(start: Iterable<Item>, next: (item: Item) => Iterable<Item>): Set<Item> {
  const reached = new Set(start);
  for (const item of reached) for (const following of next(item)) reached.add(following);
  return reached;
}

/** Finds the shortest path from a starting item to a wanted one, including both ends. */
export function findShortestPath<Item>(
  start: Iterable<Item>,
  next: (item: Item) => Iterable<Item>,
  isWanted: (item: Item) => boolean,
): Item[] | undefined {
  const cameFrom = new Map<Item, Item | undefined>([...start].map((item) => [item, undefined]));
  for (const item of cameFrom.keys()) {
    if (isWanted(item)) {
      const path: Item[] = [];
      for (let step: Item | undefined = item; step !== undefined; step = cameFrom.get(step)) path.unshift(step);
      return path;
    }
    for (const following of next(item)) if (!cameFrom.has(following)) cameFrom.set(following, item);
  }
  return undefined;
}

/** Deletes the oldest entries until at most `size` are left. */
export function keepLatest(entries: Map<unknown, unknown>, size: number): void {
  for (const key of entries.keys()) {
    if (entries.size <= size) return;
    entries.delete(key);
  }
}

export const getOnlyItem = <Item>(items: readonly Item[]): Item | undefined =>
  items.length === 1 ? items[0] : undefined;

/** Returns the first defined result of `find`, and does not call it for later items. */
export function findFirst<Item, Answer>(
  items: Iterable<Item>,
  find: (item: Item) => Answer | undefined,
): Answer | undefined {
  for (const item of items) {
    const answer = find(item);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

export const omit = <Item extends object, Key extends keyof Item>(item: Item, ...keys: Key[]): Omit<Item, Key> =>
  Object.fromEntries(Object.entries(item).filter(([key]) => !keys.includes(key as Key))) as Omit<Item, Key>;

/** Removes from `items` one item for each of `keys`, the earliest first. */
export function subtract<Item>(items: readonly Item[], keys: Iterable<string>, getKey: (item: Item) => string): Item[] {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return items.filter((item) => {
    const count = counts.get(getKey(item)) ?? 0;
    counts.set(getKey(item), count - 1);
    return count <= 0;
  });
}

const objectNumbers = new WeakMap<object, number>();
let numberedObjects = 0;

/** Gives a number that no other object has, for use in a key. */
export function getObjectNumber(object: object): number {
  if (!objectNumbers.has(object)) objectNumbers.set(object, numberedObjects++);
  return objectNumbers.get(object)!;
}
