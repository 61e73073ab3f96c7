// Questions that each graph answers once.
import { memoizeWeakly } from '../support/collections.ts';
import { dependOn, findLastTrace, runTraced, type Trace } from '../support/traces.ts';
import type { Graph } from './graph.ts';
import { getTable, registerQuery, type Key } from './query-tables.ts';

/** A question that each graph answers once a key. For one whose answer cannot lead back to itself. */
export function query<Input extends Key, Output>(
  compute: (graph: Graph, key: Input) => Output,
): (graph: Graph, key: Input) => Output {
  const number = registerQuery();
  return (graph, key) => {
    const table = getTable<{ value: Output; trace: Trace | undefined }>(number, graph, key);
    let answer = table.get(key);
    if (!answer) table.set(key, (answer = { value: runTraced(() => compute(graph, key)), trace: findLastTrace() }));
    dependOn(answer.trace);
    return answer.value;
  };
}

/** For a large answer that is cheap to make again. Most are needed only while their own template is linted. */
export function weakQuery<Input extends object, Output extends object>(
  compute: (graph: Graph, key: Input) => Output,
): (graph: Graph, key: Input) => Output {
  const getMemo = projectQuery((graph) => memoizeWeakly((key: Input) => compute(graph, key)));
  return (graph, key) => getMemo(graph)(key);
}

/** A question about the whole project. */
export function projectQuery<Output>(compute: (graph: Graph) => Output): (graph: Graph) => Output {
  const getAnswer = query(compute);
  return (graph) => getAnswer(graph, graph);
}
