import { readFileSync } from 'node:fs';
import { once } from './collections.ts';

interface OwnManifest {
  name: string;
  version: string;
  dependencies: Record<string, string>;
}

/** Locates a file of this package. This code runs from `dist/lib/support` or, bundled, from `dist/lib/bundle`. */
const getOwnFile = (path: string): URL => new URL(`../../../${path}`, import.meta.url);
export const getOwnManifest = once(() => JSON.parse(readFileSync(getOwnFile('package.json'), 'utf8')) as OwnManifest);

/** Locates a page of the manual, which ships with the package. */
export const getDocsPage = (name: string): URL => getOwnFile(`docs/${name}.md`);

/** The files that the build writes and the code finds by path. `scripts/bundle.mjs` makes them. */
export const BUILT = {
  id: getOwnFile('dist/build-id'),
  warmUpThread: getOwnFile('dist/lib/bundle/warm-up-thread.js'),
  workerThread: getOwnFile('dist/lib/bundle/worker-thread.js'),
  checkThread: getOwnFile('dist/lib/bundle/check-thread.js'),
  tailwindThread: getOwnFile('dist/lib/bundle/tailwind-thread.js'),
  pageScript: getOwnFile('dist/lib/hosts/cli/page/script.js'),
};
