// The two ways in which a question is remembered across runs.
import type { Graph, Remembering } from '../graph.ts';
import { projectQuery } from '../query.ts';
import { nameOfIndex, registerIndex, type IndexKind } from './indexes.ts';
import { Memory } from './memory.ts';

const memoryOfRun = projectQuery((graph): Remembering => graph.memory ?? new Memory(graph.project.disk));

/** A value of plain JSON that a later run gets again, unless a file has changed that `compute` read. */
export const remembered = <Value>(graph: Graph, key: string, compute: () => Value): Value =>
  graph.memory ? graph.memory.recall(graph, key, compute) : compute();

/**
 * Finds files by keys that `keysOf` works out for each. After an edit, only the rows that depend on it are made again,
 * and only those answers go stale whose key has gained or lost a file. Each `argument` has an index of its own.
 */
export function fileIndex(
  name: string,
  kind: IndexKind,
): (graph: Graph, key: string, argument?: string) => readonly string[] {
  registerIndex(name, kind);
  return (graph, key, argument = '') => memoryOfRun(graph).filesWith(graph, nameOfIndex(name, argument), key);
}

/** As `fileIndex`, for a plain yes or no. */
export function fileFilter(
  name: string,
  filesOf: IndexKind['filesOf'],
  holds: (graph: Graph, file: string, argument: string) => unknown,
): (graph: Graph, argument?: string) => readonly string[] {
  const [yes, no] = [['yes'], []];
  const index = fileIndex(name, {
    filesOf,
    keysOf: (graph, file, argument) => (holds(graph, file, argument) ? yes : no),
  });
  return (graph, argument) => index(graph, 'yes', argument);
}

/** A yes or no that rests on many files. After an edit it is worked out again, and if it stands, so does all that asked. */
export function verdict(
  name: string,
  holds: (graph: Graph, argument: string) => boolean,
): (graph: Graph, argument: string) => boolean {
  const index = fileFilter(name, (_graph, argument) => [argument], holds);
  return (graph, argument) => index(graph, argument).length > 0;
}
