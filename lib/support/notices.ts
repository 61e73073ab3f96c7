import { createHash } from 'node:crypto';
import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

const claims = new Map<string, string>();

/**
 * Records `claimant` for a topic unless one is recorded, and gives the one that stands. The host's worker threads
 * share nothing but their environment, so there the record is a variable.
 */
export function claim(topic: string, claimant: string): string {
  if (isMainThread) return claims.get(topic) ?? (claims.set(topic, claimant) && claimant);
  const variable = `CROSSCHECK_SAID_${createHash('sha1').update(topic).digest('hex')}`;
  if (process.env[variable] === undefined) {
    process.env[variable] = claimant;
    // Two threads may both find it unset. The later write wins, and this pause lets the other one see that.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
  }
  return process.env[variable];
}

export const release = (topic: string): boolean => claims.delete(topic);

/** Standard output belongs to the host's formatter. */
export function notifyOnce(message: string): void {
  const token = String(Math.random());
  if (claim(message, token) !== token) return;
  const line = `crosscheck: ${message}\n`;
  // A worker's stream may not be flushed before the host ends it.
  if (isMainThread) process.stderr.write(line);
  else writeSync(2, line);
}
