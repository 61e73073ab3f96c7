// Which folders make up one project: workspaces and in-repo addons, however deeply they nest.
import { reachableFrom } from '../support/collections.ts';
import { matcherOf } from '../support/globs.ts';
import { picomatch, yaml } from '../support/libraries.ts';
import { dirname, join, relative, upwardsFrom } from '../support/paths.ts';
import type { Disk } from './disk.ts';
import { readManifest, stringsOf } from './manifest.ts';

/** How far below its fixed part a `**` in a workspace glob is followed. */
const MAX_GLOBSTAR_DEPTH = 4;

function pnpmGlobs(disk: Disk, directory: string): string[] {
  const file = join(directory, 'pnpm-workspace.yaml');
  if (!disk.isFile(file)) return [];
  try {
    return stringsOf((yaml().load(disk.read(file).text ?? '') as { packages?: unknown }).packages);
  } catch {
    return [];
  }
}

function foldersBelow(disk: Disk, directory: string, depth: number): string[] {
  if (depth === 0) return [directory];
  const children = disk
    .list(directory)
    .filter((name) => name !== 'node_modules' && !name.startsWith('.'))
    .map((name) => join(directory, name))
    .filter((child) => disk.isDirectory(child));
  return [directory, ...children.flatMap((child) => foldersBelow(disk, child, depth - 1))];
}

function foldersMatching(disk: Disk, root: string, globs: string[]): string[] {
  const matches = matcherOf(globs);
  return globs
    .filter((glob) => !glob.startsWith('!'))
    .flatMap((pattern) => {
      const { base, glob } = picomatch().scan(pattern);
      const depth = glob.includes('**') ? MAX_GLOBSTAR_DEPTH : glob.split('/').filter(Boolean).length;
      return foldersBelow(disk, join(root, base, '.'), depth);
    })
    .filter((folder) => matches(relative(root, folder)));
}

function directMembersOf(disk: Disk, directory: string): string[] {
  const manifest = readManifest(disk, directory);
  const globs = [...(manifest?.workspaces ?? []), ...pnpmGlobs(disk, directory)];
  const inRepoAddons = (manifest?.addon.paths ?? []).map((path) => join(directory, path, '.'));
  return [...foldersMatching(disk, directory, globs), ...inRepoAddons]
    .filter((folder) => disk.isFile(join(folder, 'package.json')))
    .map((folder) => disk.realPath(folder));
}

/** The root, and the folder of each package that it takes in. */
export function membersOf(disk: Disk, root: string): Set<string> {
  return reachableFrom([root], (directory) => directMembersOf(disk, directory));
}

export function nearestPackageRoot(disk: Disk, directory: string): string | undefined {
  for (const candidate of upwardsFrom(directory)) if (readManifest(disk, candidate)) return candidate;
  return undefined;
}

/** The topmost folder that takes the package in, by way of workspaces or in-repo addons. */
export function projectRootOf(disk: Disk, packageRoot: string): string {
  let root = packageRoot;
  for (const above of upwardsFrom(dirname(packageRoot))) {
    if (above !== root && membersOf(disk, above).has(root)) root = above;
  }
  return root;
}
