// Questions whose answers may lead back to themselves. Cycles are found by Tarjan's algorithm.
import { closeTrace, dependOn, findLastTrace, openTrace, runTraced, type Trace } from '../support/traces.ts';
import type { Graph } from './graph.ts';
import { getTable, registerQuery, type Key } from './query-tables.ts';

/** Lets a cycle be computed again and again, until its answers stay the same. */
export interface FixedPoint<Output> {
  /** What a question first gives to one that it is waiting for. */
  start: Output;
  isSame(previous: Output, next: Output): boolean;
}

interface Work {
  compute(): unknown;
  forget(): void;
  fixedPoint: FixedPoint<unknown> | undefined;
  /** It was asked before it was finished, and gave its value of the round before. */
  isGuessed?: boolean;
  hasChanged?: boolean;
  /** It has no value yet, or that of the round before, and is computed when it is asked for. */
  isStale?: boolean;
  /** For the first question of a cycle: the rounds so far, and the other questions that they met. */
  rounds?: Answer[][];
}

interface Answer {
  /** Until it is settled. There are many answers, and these would be most of what they hold. */
  work: Work | undefined;
  value: unknown;
  trace: Trace | undefined;
  /** Its place among `unsettled`, and the earliest place that it leads back to. */
  place: number;
  earliest: number;
  /** It is part of a cycle for which no fixed point was found. */
  isUnsolved: boolean;
}

/** Questions nest no deeper on the call stack, so a chain of ten thousand components is as safe as one of ten. */
const MAX_NESTING = 12;
const MAX_ROUNDS = 8;
const SUSPENDED = new Error('A query was put off until the ones that it needs are answered');

const asking: Answer[] = [];
const unsettled: Answer[] = [];
let nesting = 0;

function runRound(answer: Answer, work: Work): void {
  nesting += 1;
  const value = runTraced(() => work.compute());
  closeTrace(answer.trace, findLastTrace());
  nesting -= 1;
  work.hasChanged = work.isGuessed && !work.fixedPoint?.isSame(answer.value, value);
  work.isGuessed = false;
  answer.value = value;
}

/** Drops the answers that only earlier rounds asked for, since they rest on guesses. */
function forgetStale({ work }: Answer): void {
  for (const member of work?.rounds?.splice(0).flat() ?? []) {
    if (!member.work?.isStale) continue;
    member.work.forget();
    forgetStale(member);
  }
}

/** Settles a question and the rest of its cycle. False if the cycle needs another round. */
function settle(first: Answer, work: Work): boolean {
  const members = unsettled.slice(first.place);
  const hasChanged = members.some((member) => member.work?.hasChanged);
  const canRepeat = members.every((member) => member.work?.fixedPoint);
  if (hasChanged && canRepeat && (work.rounds ??= []).length < MAX_ROUNDS) {
    const others = unsettled.splice(first.place + 1);
    for (const member of others) if (member.work) member.work.isStale = true;
    work.rounds.push(others);
    return false;
  }
  const isUnsolved = hasChanged || (members.length > 1 && !canRepeat);
  for (const member of members) forgetStale(member);
  for (const member of unsettled.splice(first.place)) Object.assign(member, { work: undefined, isUnsolved });
  return true;
}

function finish(answer: Answer): void {
  if (nesting >= MAX_NESTING) throw SUSPENDED;
  const work = answer.work!;
  do runRound(answer, work);
  while (answer.earliest === answer.place && !settle(answer, work));
  asking.pop();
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
      for (const answer of unsettled.splice(0)) {
        forgetStale(answer);
        answer.work?.forget();
      }
      throw error;
    }
  }
}

function begin(answer: Answer, work: Work): void {
  const isNested = asking.length > 0;
  work.isStale = false;
  answer.place = answer.earliest = unsettled.length;
  asking.push(answer);
  unsettled.push(answer);
  if (isNested) finish(answer);
  else finishAll();
}

/**
 * A question that each graph answers once a key. Where the answer depends on itself and no fixed point is found, every
 * question in the cycle gets `inCycle`, so that no result depends on which file was linted first. `compute` must have
 * no side effects that it cannot repeat, and must not catch errors.
 */
export function recursiveQuery<Input extends Key, Output>(
  compute: (graph: Graph, key: Input) => Output,
  inCycle: NoInfer<Output>,
  fixedPoint?: FixedPoint<NoInfer<Output>>,
): (graph: Graph, key: Input) => Output {
  const number = registerQuery();
  return (graph, key) => {
    const table = getTable<Answer>(number, graph, key);
    let answer = table.get(key);
    if (!answer) {
      const work = { compute: () => compute(graph, key), forget: () => table.delete(key), fixedPoint, isStale: true };
      answer = { work, value: fixedPoint?.start, trace: openTrace(), place: 0, earliest: 0, isUnsolved: false };
      table.set(key, answer);
    }
    if (answer.work?.isStale) begin(answer, answer.work);
    dependOn(answer.trace);
    const asker = asking.at(-1);
    if (!answer.work || !asker) return answer.isUnsolved ? inCycle : (answer.value as Output);
    asker.earliest = Math.min(asker.earliest, answer.earliest);
    answer.work.isGuessed ||= asking.includes(answer);
    return fixedPoint ? (answer.value as Output) : inCycle;
  };
}
