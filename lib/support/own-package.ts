import { readFileSync } from 'node:fs';
import { once } from './collections.ts';

interface OwnManifest {
  name: string;
  version: string;
}

/** This file runs from `dist/lib/support`. */
export const ownManifest = once(
  () => JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8')) as OwnManifest,
);
