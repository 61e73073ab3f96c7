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
