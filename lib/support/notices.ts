import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { escapeControls } from './printable.ts';
import { hashText, SharedTable } from './threads.ts';

const claims = new SharedTable('claims');

/** Claims a topic, and returns whether `claimant` has it. The first to ask, in any thread, gets it. */
export const claim = (topic: string, claimant: string): boolean =>
  claims.setIfUnset(topic, hashText(claimant)) === hashText(claimant);

export const release = (topic: string): void => claims.set(topic, 0n);

/** Keeps a failed write from throwing. A stream calls back first, and then throws unless something listens. */
function ignoreFailure(error?: Error | null): void {
  if (error && process.stderr.listenerCount('error') === 0) process.stderr.once('error', () => undefined);
}

let isMuted = false;

/** Runs work that nobody has asked for yet, with notices muted. Its cached results repeat them when they are used. */
export function withoutNotices(work: () => void): void {
  isMuted = true;
  try {
    work();
  } finally {
    isMuted = false;
  }
}

/** Prints a notice once for all threads, to standard error. Standard output belongs to the host's formatter. */
export function notifyOnce(message: string): void {
  if (isMuted || !claim(message, String(Math.random()))) return;
  const line = `crosscheck: ${escapeControls(message)}\n`;
  try {
    // A worker's stream may not be flushed before the host ends it.
    if (isMainThread) process.stderr.write(line, ignoreFailure);
    else writeSync(2, line);
  } catch {
    // Standard error is closed or full, which is no reason to stop the lint.
  }
}
