// Heavy libraries load on first use, so that a run pays only for the languages that it has to parse.
// Each must be CommonJS: the command of ember-template-lint hooks `require` in a way that breaks it for ES modules.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { compileFunction } from 'node:vm';
import { once } from './collections.ts';

const require = createRequire(import.meta.url);
export class LibraryError extends Error {}

function load<Library>(name: string, loadModule: (name: string) => unknown = require): Library {
  try {
    return loadModule(name) as Library;
  } catch (cause) {
    throw new LibraryError(`crosscheck cannot load ${name}. Install its dependencies again.`, { cause });
  }
}

const lazy = <Library>(name: string): (() => Library) => once(() => load<Library>(name));

/** Runs a CommonJS file, and those that it requires by path, apart from the module cache. */
function runUncached(file: string): unknown {
  const requireFromFile = createRequire(file);
  const module = { exports: {} };
  // `FinalizationRegistry` is left undefined: a finalizer would call into an instance that has trapped, and throw.
  const names = ['module', 'exports', 'require', '__dirname', 'FinalizationRegistry'];
  const run = compileFunction(readFileSync(file, 'utf8'), names, { filename: file });
  const requireUncached = (name: string): unknown =>
    name.startsWith('.') ? runUncached(requireFromFile.resolve(name)) : requireFromFile(name);
  run(module, module.exports, requireUncached, dirname(file));
  return module.exports;
}

/** Loads a private copy of content-tag, since a WebAssembly instance that has trapped is useless to us and the host. */
export const getFreshContentTag = (): typeof import('content-tag') =>
  load('content-tag', (name) => runUncached(require.resolve(name)));
export const getTsconfig = lazy<typeof import('get-tsconfig')>('get-tsconfig');
export const glimmerSyntax = lazy<typeof import('@glimmer/syntax')>('@glimmer/syntax');
export const htmlSpec = lazy<unknown>('@markuplint/html-spec');

export const icuParser = lazy<typeof import('@formatjs/icu-messageformat-parser')>(
  '@formatjs/icu-messageformat-parser',
);
export const ignore = lazy<typeof import('ignore')>('ignore');
export const levenshtein = lazy<typeof import('fastest-levenshtein')>('fastest-levenshtein');
export const resolveExports = lazy<typeof import('resolve.exports')>('resolve.exports');
export const semverCoerce = lazy<typeof import('semver/functions/coerce.js')>('semver/functions/coerce.js');
export const semverIntersects = lazy<typeof import('semver/ranges/intersects.js')>('semver/ranges/intersects.js');
export const picomatch = lazy<typeof import('picomatch')>('picomatch');
export const postcss = lazy<typeof import('postcss').default>('postcss');
export const postcssScss = lazy<typeof import('postcss-scss')>('postcss-scss');
export const selectorParser = lazy<typeof import('postcss-selector-parser')>('postcss-selector-parser');
export const toml = lazy<typeof import('toml')>('toml');
export const yaml = lazy<typeof import('js-yaml')>('js-yaml');
export const zod = lazy<typeof import('zod')>('zod');

let importedOxc: typeof import('oxc-parser') | undefined;

/** Loads oxc-parser, the one ES module here. In ember-template-lint, `importOxc` must have finished first. */
export const oxc = (): typeof import('oxc-parser') => (importedOxc ??= load<typeof import('oxc-parser')>('oxc-parser'));

export async function importOxc(): Promise<void> {
  importedOxc ??= await import('oxc-parser');
}
