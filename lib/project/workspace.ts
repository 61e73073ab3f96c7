// Which folders make up one project: workspaces and in-repo addons, however deeply they nest.
import { findReachable } from '../support/collections.ts';
import { tryOrUndefined } from '../support/errors.ts';
import { createMatcher } from '../support/globs.ts';
import { picomatch, yaml } from '../support/libraries.ts';
import { dirname, join, relative, walkUpwards } from '../support/paths.ts';
import type { Disk } from './disk.ts';
import { listStrings, readManifest } from './manifest.ts';

/** How far below its fixed part a `**` in a workspace glob is followed. */
const MAX_GLOBSTAR_DEPTH = 4;

function listPnpmGlobs(disk: Disk, directory: string): string[] {
  const file = join(directory, 'pnpm-workspace.yaml');
  if (!disk.isFile(file)) return [];
  const workspace = tryOrUndefined(() => yaml().load(disk.read(file).text ?? '') as { packages?: unknown });
  return listStrings(workspace?.packages);
}

function listFoldersBelow(disk: Disk, directory: string, depth: number): string[] {
  if (depth === 0) return [directory];
  const children = disk
    .list(directory)
    .filter((name) => name !== 'node_modules')
    .map((name) => join(directory, name))
    .filter((child) => disk.isDirectory(child));
  return [directory, ...children.flatMap((child) => listFoldersBelow(disk, child, depth - 1))];
}

function listFoldersMatching(disk: Disk, root: string, globs: string[]): string[] {
  const matches = createMatcher(globs);
  return globs
    .filter((glob) => !glob.startsWith('!'))
    .flatMap((pattern) => {
      const { base, glob } = picomatch().scan(pattern);
      const depth = glob.includes('**') ? MAX_GLOBSTAR_DEPTH : glob.split('/').filter(Boolean).length;
      return listFoldersBelow(disk, join(root, base, '.'), depth);
    })
    .filter((folder) => matches(relative(root, folder)));
}

function listDirectMembers(disk: Disk, directory: string): string[] {
  const manifest = readManifest(disk, directory);
  const globs = [...(manifest?.workspaces ?? []), ...listPnpmGlobs(disk, directory)];
  const inRepoAddons = (manifest?.addon.paths ?? []).map((path) => join(directory, path, '.'));
  return [...listFoldersMatching(disk, directory, globs), ...inRepoAddons]
    .filter((folder) => disk.isFile(join(folder, 'package.json')))
    .map((folder) => disk.realPath(folder));
}

/** Lists the root, and the folder of each package that it includes. */
export function listMembers(disk: Disk, root: string): Set<string> {
  return findReachable([root], (directory) => listDirectMembers(disk, directory));
}

export const findNearestPackageRoot = (disk: Disk, directory: string): string | undefined =>
  [...walkUpwards(directory)].find((candidate) => readManifest(disk, candidate));

/** Finds the topmost folder that includes a package, by way of workspaces or in-repo addons. */
export function getProjectRoot(disk: Disk, packageRoot: string): string {
  let root = packageRoot;
  for (const above of walkUpwards(dirname(packageRoot))) {
    if (above !== root && listMembers(disk, above).has(root)) root = above;
  }
  return root;
}
