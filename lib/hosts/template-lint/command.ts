// What is done only in the host's own command, which lints a batch and ends. An editor's process is not ours to tune.
import { setFlagsFromString } from 'node:v8';
import { isMainThread } from 'node:worker_threads';
import type { LiveProject } from '../../graph/live.ts';
import { warmCache } from '../../graph/warm-up.ts';

/** A shorter run ends before a second thread pays. */
const LONG_RUN_FILES = 8;

export const isHostCommand = /[\\/]ember-template-lint(\.js|[\\/]dist[\\/]lint-worker\.js)?$/.test(
  process.argv[1] ?? '',
);

let files = 0;

export function countFile(live: LiveProject): void {
  files += 1;
  if (!isHostCommand || !isMainThread) return;
  // V8 lets the heap grow to four times what is alive. The host keeps almost nothing alive and makes much garbage,
  // so by merely staying in memory the map would cost several times its size. This makes it two times.
  if (files === 2) setFlagsFromString('--heap-growing-percent=100');
  if (files === LONG_RUN_FILES) warmCache(live, 'forwards');
}
