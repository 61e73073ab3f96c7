/** Why a file, or a template in it, cannot be used. Code goes by `kind`. The words are for people. */
export interface Problem {
  kind: 'unreadable' | 'removed' | 'changed' | 'too-large' | 'not-text' | 'not-source' | 'syntax' | 'past-limit';
  /** A clause that holds for any file with this problem, so that `doctor` can count by it. */
  reason: string;
  /** What the parser or the system said. */
  detail?: string;
  /** Where it is in the text. */
  offset?: number;
}

export const createSyntaxProblem = (detail: string, offset?: number): Problem => ({
  kind: 'syntax',
  reason: 'it does not parse',
  detail,
  offset,
});

export const describeProblem = ({ reason, detail }: Problem): string =>
  detail === undefined ? reason : `${reason} (${detail})`;

export const formatSkippedNotice = (path: string, problem: Problem): string =>
  `Skipped ${path}: ${describeProblem(problem)}.`;
