import { escapeControlsInLines } from './printable.ts';

/** A mistake in what the user gave us. Its message is complete, so hosts show it without a stack. */
export class UsageError extends Error {
  constructor(message: string) {
    super(escapeControlsInLines(message));
    this.name = 'UsageError';
    this.stack = this.message;
  }
}

export function getFirstLine(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).trim().split('\n')[0] ?? '';
}

/** Gets the code of a system error, such as `ENOENT`, or else the first line of its message. */
export const getErrorCode = (error: unknown): string =>
  error instanceof Error && 'code' in error ? String(error.code) : getFirstLine(error);

export function tryOrUndefined<Result>(run: () => Result): Result | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}
