// What a stylesheet's `@import`, `@config` or `@plugin` means to Tailwind 4.
import type { Options } from 'resolve.exports';
import { resolveExports } from '../../support/libraries.ts';
import type { Disk } from '../../project/disk.ts';
import { readJson } from '../../project/manifest.ts';
import { absolute, join, upwardsFrom } from '../../support/paths.ts';

export type SourceKind = 'style' | 'script';

const ENDINGS: Record<SourceKind, string[]> = {
  style: ['', '.css', '/index.css'],
  script: ['', '.js', '.cjs', '.mjs', '.ts', '.cts', '.mts', '/index.js', '/index.ts'],
};

function pathsInPackage(disk: Disk, base: string, source: string, kind: SourceKind): string[] {
  const parts = source.split('/');
  const name = parts.splice(0, source.startsWith('@') ? 2 : 1).join('/');
  const root = [...upwardsFrom(base)]
    .map((directory) => join(directory, 'node_modules', name))
    .find((directory) => disk.isFile(join(directory, 'package.json')));
  if (!root) return [];
  const { json } = readJson(disk, join(root, 'package.json'));
  const mapped = (options: Options): readonly string[] => {
    try {
      return resolveExports().exports({ name, ...json }, ['.', ...parts].join('/'), options) ?? [];
    } catch {
      // The library throws for an entry that the map lacks.
      return [];
    }
  };
  const exported =
    kind === 'style' ? mapped({ unsafe: true, conditions: ['style'] }) : [...mapped({}), ...mapped({ require: true })];
  const main = kind === 'style' ? (json.style ?? json.main) : json.main;
  const plain = parts.length > 0 ? [parts.join('/')] : [...(typeof main === 'string' ? [main] : []), 'index'];
  return [...exported, ...plain].map((path) => join(root, path));
}

export function resolveSource(disk: Disk, base: string, source: string, kind: SourceKind): string | undefined {
  const fileAt = (path: string): string | undefined =>
    ENDINGS[kind].map((ending) => path + ending).find((file) => disk.isFile(file));
  const isPath = /^[./]/.test(source);
  // CSS may leave out the `./`, but a `tailwindcss.css` that imports `tailwindcss` does not mean itself.
  const beside = isPath || (kind === 'style' && source !== 'tailwindcss') ? fileAt(absolute(base, source)) : undefined;
  const file = beside ?? (isPath ? undefined : pathsInPackage(disk, base, source, kind).map(fileAt).find(Boolean));
  return file && disk.realPath(file);
}
