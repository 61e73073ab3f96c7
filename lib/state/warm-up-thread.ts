import { workerData } from 'node:worker_threads';
import { extractModule, getLanguage } from '../extract/index.ts';
import { Disk } from '../project/disk.ts';
import { FactCache, isTooShortToCache, switchCacheOff } from './cache.ts';
import type { WarmedEntry, WarmUp } from './warm-up.ts';

const { root, usesCache, files, claims, port } = workerData as WarmUp;
if (!usesCache) switchCacheOff();
const cache = new FactCache(root);

for (const [place, file] of files.entries()) {
  const language = getLanguage(file);
  if (!language || Atomics.exchange(claims, place, 1) === 1 || cache.has(file, language)) continue;
  // A new `Disk` each time, so that no text is kept.
  const { text } = new Disk().read(file);
  if (text === undefined || isTooShortToCache(language, text)) continue;
  const entry = cache.store(file, language, text, extractModule(language, text));
  // A copy, since a short buffer is part of a large one, all of which would be sent.
  if (entry) port.postMessage([file, new Uint8Array(entry)] satisfies WarmedEntry);
}
