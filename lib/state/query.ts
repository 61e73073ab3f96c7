import { memoizeWeakly } from '../support/collections.ts';
import { closeTrace, dependOn, findLastTrace, openTrace, runTraced, type Trace } from '../support/traces.ts';
import type { Graph } from './graph.ts';

type Key = object | string;

interface Answer {
  /** Until it is settled. There are many answers, and these would be most of what they hold. */
  work: { compute(): unknown; forget(): void } | undefined;
  value: unknown;
  trace: Trace | undefined;
  /** As in Tarjan's algorithm: its place among `unsettled`, and the earliest place that it leads back to. */
  place: number;
  earliest: number;
  isInCycle: boolean;
}

/** Questions nest no deeper on the call stack, so a chain of ten thousand components is as safe as one of ten. */
const MAX_NESTING = 12;
const SUSPENDED = new Error('A query was put off until the ones that it needs are answered');

const asking: Answer[] = [];
const unsettled: Answer[] = [];
let nesting = 0;

function finish(answer: Answer): void {
  if (nesting >= MAX_NESTING) throw SUSPENDED;
  nesting += 1;
  answer.value = runTraced(() => answer.work?.compute());
  closeTrace(answer.trace, findLastTrace());
  nesting -= 1;
  asking.pop();
  if (answer.earliest === answer.place) for (const member of unsettled.splice(answer.place)) member.work = undefined;
}

/** Works off the open questions, innermost first. One that was put off starts again, with more of its answers ready. */
function finishAll(): void {
  for (let innermost = asking.at(-1); innermost; innermost = asking.at(-1)) {
    try {
      nesting = 0;
      finish(innermost);
    } catch (error) {
      // Deeply nested templates can fill the stack in fewer questions than the limit.
      if (error === SUSPENDED || (error instanceof RangeError && asking.at(-1) !== innermost)) continue;
      asking.length = 0;
      for (const answer of unsettled.splice(0)) answer.work?.forget();
      throw error;
    }
  }
}

/** For each graph, the answers of each query, by its number. */
const tablesByGraph = new WeakMap<Graph, Map<Key, unknown>[]>();
let queries = 0;
/** Nearly all questions are about the graph that the one before was about. */
let latest: { graph: Graph; tables: Map<Key, unknown>[] } | undefined;

function getTable<Value>(number: number, graph: Graph, key: Key): Map<Key, Value> {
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

/**
 * A question that each graph answers once a key. Where the answer depends on itself, every question in the cycle
 * gets `inCycle`, so that no result depends on which file was linted first. `compute` must have no side effects
 * that it cannot repeat, and must not catch errors.
 */
export function recursiveQuery<Input extends Key, Output>(
  compute: (graph: Graph, key: Input) => Output,
  inCycle: NoInfer<Output>,
): (graph: Graph, key: Input) => Output {
  const number = queries++;
  return (graph, key) => {
    const table = getTable<Answer>(number, graph, key);
    const asker = asking.at(-1);
    let answer = table.get(key);
    if (!answer) {
      const place = unsettled.length;
      answer = {
        work: { compute: () => compute(graph, key), forget: () => table.delete(key) },
        value: undefined,
        trace: openTrace(),
        place,
        earliest: place,
        isInCycle: false,
      };
      table.set(key, answer);
      asking.push(answer);
      unsettled.push(answer);
      if (asker) finish(answer);
      else finishAll();
    }
    if (asker && answer.work) {
      asker.earliest = Math.min(asker.earliest, answer.earliest);
      asker.isInCycle = answer.isInCycle = true;
    }
    dependOn(answer.trace);
    return answer.isInCycle ? inCycle : (answer.value as Output);
  };
}

/** A question that each graph answers once a key. For one whose answer cannot lead back to itself. */
export function query<Input extends Key, Output>(
  compute: (graph: Graph, key: Input) => Output,
): (graph: Graph, key: Input) => Output {
  const number = queries++;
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
