// The two ways in which a question is remembered across runs.
import type { Graph, Caching } from '../graph.ts';
import { projectQuery } from '../query.ts';
import { getNameOfIndex, registerIndex, type IndexKind } from './indexes.ts';
import { ResultCache } from './result-cache.ts';

const getResultCacheOfRun = projectQuery((graph): Caching => graph.resultCache ?? new ResultCache(graph.project.disk));

/** A value of plain JSON that a later run gets again, unless a file has changed that `compute` read. */
export const remember = <Value>(graph: Graph, key: string, compute: () => Value): Value =>
  getResultCacheOfRun(graph).recall(graph, key, compute);

/**
 * Finds files by keys that `listKeys` works out for each. After an edit, only the rows that depend on it are made again,
 * and only those answers go stale whose key has gained or lost a file. Each `argument` has an index of its own.
 */
export function createFileIndex(
  name: string,
  kind: IndexKind,
): (graph: Graph, key: string, argument?: string) => readonly string[] {
  registerIndex(name, kind);
  return (graph, key, argument = '') =>
    getResultCacheOfRun(graph).filesWith(graph, getNameOfIndex(name, argument), key);
}

/** As `createFileIndex`, for a plain yes or no. */
export function createFileFilter(
  name: string,
  listFiles: IndexKind['listFiles'],
  holds: (graph: Graph, file: string, argument: string) => unknown,
): (graph: Graph, argument?: string) => readonly string[] {
  const [yes, no] = [['yes'], []];
  const index = createFileIndex(name, {
    listFiles,
    listKeys: (graph, file, argument) => (holds(graph, file, argument) ? yes : no),
  });
  return (graph, argument) => index(graph, 'yes', argument);
}

/** A yes or no that rests on many files. After an edit it is worked out again, and if it stands, so does all that asked. */
export function createCachedTest(
  name: string,
  holds: (graph: Graph, argument: string) => boolean,
): (graph: Graph, argument: string) => boolean {
  const index = createFileFilter(name, (_graph, argument) => [argument], holds);
  return (graph, argument) => index(graph, argument).length > 0;
}
