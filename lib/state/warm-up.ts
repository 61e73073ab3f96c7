// On a first run, a second core can parse ahead. It hands nothing over but cache entries, so no result depends on it.
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { BUILT } from '../support/own-package.ts';
import type { LiveProject } from './live.ts';

export interface WarmUp {
  root: string;
  /** Forwards runs ahead of a slow linter. Backwards meets a fast one in the middle. */
  direction: 'forwards' | 'backwards';
}

export function warmCache({ root, cache }: LiveProject, direction: WarmUp['direction']): void {
  if (!cache.isCold || availableParallelism() < 2) return;
  const worker = new Worker(BUILT.warmUpThread, {
    workerData: { root, direction } satisfies WarmUp,
    resourceLimits: { maxYoungGenerationSizeMb: 8, maxOldGenerationSizeMb: 128 },
    execArgv: [],
  });
  // Whatever it leaves undone is done on demand.
  worker.on('error', () => undefined).unref();
}
