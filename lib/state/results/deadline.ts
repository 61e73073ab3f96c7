// Lets a long piece of work give way to a more urgent one.

/** Thrown out of a long piece of work when its time is up. What is done stays done, and a second call goes on. */
export const POSTPONED = new Error('A long piece of work was put off');
let deadline = Infinity;

export function withDeadline<Result>(milliseconds: number, work: () => Result): Result {
  deadline = performance.now() + milliseconds;
  try {
    return work();
  } finally {
    deadline = Infinity;
  }
}

/** For a point at which all that was worked out so far is remembered. */
export function postponeIfDue(): void {
  if (deadline < Infinity && performance.now() > deadline) throw POSTPONED;
}
