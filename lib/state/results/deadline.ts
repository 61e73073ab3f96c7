// Lets a long piece of work give way to a more urgent one.

/** Thrown out of a long piece of work when its time is up. What is done stays done, and a second call goes on. */
export const POSTPONED = new Error('A long piece of work was put off');

/** A second call must first get back to where it was. Its turn is this many times as long as that takes. */
const TURN_PER_RETURN = 8;

let turn: { start: number; length: number; end?: number } | undefined;

export function withDeadline<Result>(milliseconds: number, work: () => Result): Result {
  turn = { start: performance.now(), length: milliseconds };
  try {
    return work();
  } finally {
    turn = undefined;
  }
}

/** For a point at which all that was worked out so far is remembered. */
export function postponeIfDue(): void {
  if (!turn) return;
  const now = performance.now();
  turn.end ??= now + Math.max(turn.length, TURN_PER_RETURN * (now - turn.start));
  if (now > turn.end) throw POSTPONED;
}
