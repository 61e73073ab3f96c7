import { readFileSync } from 'node:fs';
import { once } from './collections.ts';

interface OwnManifest {
  name: string;
  version: string;
  dependencies: Record<string, string>;
}

/** A file of this package. This code runs from `dist/lib/support` or, bundled, from `dist/lib/bundle`. */
const ownFile = (path: string): URL => new URL(`../../../${path}`, import.meta.url);
export const ownManifest = once(() => JSON.parse(readFileSync(ownFile('package.json'), 'utf8')) as OwnManifest);

/** A page of the manual, which ships with the package. */
export const docsPageOf = (name: string): URL => ownFile(`docs/${name}.md`);

/** The files that the build writes and the code finds by path. `scripts/bundle.mjs` makes them. */
export const BUILT = {
  id: ownFile('dist/build-id'),
  warmUpThread: ownFile('dist/lib/bundle/warm-up-thread.js'),
  analystThread: ownFile('dist/lib/bundle/analyst-thread.js'),
  checkThread: ownFile('dist/lib/bundle/check-thread.js'),
  tailwindThread: ownFile('dist/lib/bundle/tailwind-thread.js'),
  pageScript: ownFile('dist/lib/hosts/cli/page/script.js'),
};
