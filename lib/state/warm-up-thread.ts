import { workerData } from 'node:worker_threads';
import { extractModule, languageOf } from '../extract/index.ts';
import { Disk } from '../project/disk.ts';
import { sourceFilesBelow } from '../project/walk.ts';
import { FactCache } from './cache.ts';
import type { WarmUp } from './warm-up.ts';

const { root, direction } = workerData as WarmUp;
const cache = new FactCache(root);
const files = sourceFilesBelow(new Disk(), root).filter((file) =>
  /\.(hbs|g[jt]s)$|\/components\/.*\.[jt]s$/.test(file),
);

for (const file of direction === 'forwards' ? files : files.toReversed()) {
  // A new `Disk` each time, so that no text is kept.
  const [{ text }, language] = [new Disk().read(file), languageOf(file)];
  if (text !== undefined && language && !cache.has(file, language))
    cache.factsOf(file, language, text, () => extractModule(language, text));
}
