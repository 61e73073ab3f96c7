import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { sharedVariable } from './threads.ts';

const variableFor = (topic: string): string => sharedVariable('SAID', topic);

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Records `claimant` for a topic unless one is recorded, and gives the one that stands. */
export function claim(topic: string, claimant: string): string {
  const variable = variableFor(topic);
  if (process.env[variable] === undefined) {
    process.env[variable] = claimant;
    // Two threads may both find it unset. The later write wins, and the pause lets the other one see that.
    pause(5);
  }
  return process.env[variable];
}

export const release = (topic: string): boolean => delete process.env[variableFor(topic)];

/** Standard output belongs to the host's formatter. */
export function notifyOnce(message: string): void {
  const token = String(Math.random());
  if (claim(message, token) !== token) return;
  const line = `crosscheck: ${message}\n`;
  // A worker's stream may not be flushed before the host ends it.
  if (isMainThread) process.stderr.write(line);
  else writeSync(2, line);
}
