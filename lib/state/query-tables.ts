// Where the answers of each query are kept.
import type { Graph } from './graph.ts';

export type Key = object | string;

/** For each graph, the answers of each query, by its number. */
const tablesByGraph = new WeakMap<Graph, Map<Key, unknown>[]>();
let queries = 0;
/** Nearly all questions are about the graph that the one before was about. */
let latest: { graph: Graph; tables: Map<Key, unknown>[] } | undefined;

/** Gives a new query its number. */
export const registerQuery = (): number => queries++;

export function getTable<Value>(number: number, graph: Graph, key: Key): Map<Key, Value> {
  if (latest?.graph !== graph) {
    latest = { graph, tables: tablesByGraph.get(graph) ?? new Array<Map<Key, unknown>>(queries) };
    tablesByGraph.set(graph, latest.tables);
  }
  // Weak, so that the answers about an editor's buffer go when the buffer does.
  return (latest.tables[number] ??= (typeof key === 'string' ? new Map() : new WeakMap()) as Map<Key, unknown>) as Map<
    Key,
    Value
  >;
}
