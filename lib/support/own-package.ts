import { readFileSync } from 'node:fs';
import { once } from './collections.ts';

interface OwnManifest {
  name: string;
  version: string;
}

/** A file of this package. This code runs from `dist/lib/support` or, bundled, from `dist/lib/bundle`. */
export const ownFile = (path: string): URL => new URL(`../../../${path}`, import.meta.url);
export const ownManifest = once(() => JSON.parse(readFileSync(ownFile('package.json'), 'utf8')) as OwnManifest);
