import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { escapeControls } from './printable.ts';
import { hashText, SharedTable } from './threads.ts';

const claims = new SharedTable('claims');

/** Whether `claimant` has the topic. The first to ask, in any thread, gets it. */
export const claim = (topic: string, claimant: string): boolean =>
  claims.setIfUnset(topic, hashText(claimant)) === hashText(claimant);

export const release = (topic: string): void => claims.set(topic, 0n);

/** A stream tells the callback of a failure first, and then throws it unless something listens. */
function ignoreFailure(error?: Error | null): void {
  if (error && process.stderr.listenerCount('error') === 0) process.stderr.once('error', () => undefined);
}

let isHeld = false;

/** For work that nobody has asked for yet. What is remembered of it gives its notices when it is used. */
export function withoutNotices(work: () => void): void {
  isHeld = true;
  try {
    work();
  } finally {
    isHeld = false;
  }
}

/** Standard output belongs to the host's formatter. */
export function notifyOnce(message: string): void {
  if (isHeld || !claim(message, String(Math.random()))) return;
  const line = `crosscheck: ${escapeControls(message)}\n`;
  try {
    // A worker's stream may not be flushed before the host ends it.
    if (isMainThread) process.stderr.write(line, ignoreFailure);
    else writeSync(2, line);
  } catch {
    // Standard error is closed or full, which is no reason to stop the lint.
  }
}
