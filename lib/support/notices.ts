import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { hashOf, SharedTable } from './threads.ts';

const claims = new SharedTable('claims');

/** Whether `claimant` has the topic. The first to ask, in any thread, gets it. */
export const claim = (topic: string, claimant: string): boolean =>
  claims.setIfUnset(topic, hashOf(claimant)) === hashOf(claimant);

export const release = (topic: string): void => claims.set(topic, 0n);

/** Standard output belongs to the host's formatter. */
export function notifyOnce(message: string): void {
  if (!claim(message, String(Math.random()))) return;
  const line = `crosscheck: ${message}\n`;
  // A worker's stream may not be flushed before the host ends it.
  if (isMainThread) process.stderr.write(line);
  else writeSync(2, line);
}
