import type { Ignore } from 'ignore';
import { ignore } from '../support/libraries.ts';
import { basename, dirname, join, walkUpwards } from '../support/paths.ts';
import type { Problem } from '../support/problems.ts';
import type { Disk } from './disk.ts';

export const BASELINE_FILE = 'crosscheck-baseline.json';
const NEVER_SOURCE = new Set(['node_modules', 'bower_components']);

/**
 * Lists every file below a folder, in a fixed order. Leaves out hidden entries, unless `listNames` gives them, and does
 * not follow a loop of links.
 */
export function listFilesBelow(
  disk: Disk,
  root: string,
  accepts: (path: string, isDirectory: boolean) => boolean = () => true,
  listNames = (directory: string): string[] => disk.list(directory),
): string[] {
  const files: string[] = [];
  const visit = (directory: string, realAncestors: readonly string[]): void => {
    for (const name of listNames(directory)) {
      // The baseline names what is at fault, which is no use of it.
      if (NEVER_SOURCE.has(name) || name === BASELINE_FILE) continue;
      const path = `${directory}/${name}`;
      const kind = disk.getListedKind(directory, name);
      if (kind === 'file' || (kind === 'link' && disk.isFile(path))) {
        if (accepts(path, false)) files.push(path);
      } else if (kind === 'directory' || (kind === 'link' && disk.isDirectory(path))) {
        const real = kind === 'link' ? disk.realPath(path) : `${realAncestors.at(-1)}/${name}`;
        const isLoop = realAncestors.some((ancestor) => `${ancestor}/`.startsWith(`${real}/`));
        if (!isLoop && accepts(path, true)) visit(path, [...realAncestors, real]);
      }
    }
  };
  if (disk.isDirectory(root)) visit(root, [disk.realPath(root)]);
  return files;
}

/** Build output, in case no `.gitignore` says so. */
const OUTPUT_FOLDERS = new Set(['dist', 'tmp', 'declarations', 'coverage']);

export const isOutputFolder = (disk: Disk, path: string): boolean =>
  OUTPUT_FOLDERS.has(basename(path)) && disk.isFile(join(dirname(path), 'package.json'));

/** Lists the files below a folder that people wrote, whatever packages they are in. */
export function listSourceFilesBelow(
  disk: Disk,
  root: string,
  onSkipped?: (folder: string, problem: Problem) => void,
): string[] {
  const gitIgnore = new GitIgnore(disk, root);
  const listNames = (directory: string): string[] => {
    const problem = disk.getListingProblem(directory);
    if (problem) onSkipped?.(directory, problem);
    return disk.list(directory);
  };
  const accepts = (path: string, isDirectory: boolean): boolean =>
    !gitIgnore.ignores(path, isDirectory) && !(isDirectory && isOutputFolder(disk, path));
  return listFilesBelow(disk, root, accepts, listNames);
}

/** Whether a hidden folder is one that a tool fills, as against one such as `.storybook` that people write. */
export const isToolFolder = (name: string): boolean =>
  /^\.(git|hg|svn|jj|yarn|pnpm-store|cache|embroider|vite|turbo|nx|history)$|\.ember-try$/.test(name);

/** Answers by the `.gitignore` files from the top of the repository down to each path. */
export class GitIgnore {
  readonly #disk: Disk;
  readonly #top: string;
  readonly #rules = new Map<string, { directory: string; patterns: Ignore }[]>();

  constructor(disk: Disk, projectRoot: string) {
    this.#disk = disk;
    const isRepository = (directory: string): boolean =>
      disk.isDirectory(join(directory, '.git')) || disk.isFile(join(directory, '.git'));
    this.#top = [...walkUpwards(projectRoot)].find(isRepository) ?? projectRoot;
    // A project that its repository ignores whole, such as a scratch copy, goes by its own rules alone.
    if (this.#top !== projectRoot && this.ignores(projectRoot, true)) {
      this.#top = projectRoot;
      this.#rules.clear();
    }
  }

  ignores(path: string, isDirectory: boolean): boolean {
    for (const { directory, patterns } of this.#listRules(dirname(path))) {
      const verdict = patterns.test(path.slice(directory.length).replace(/^\//, '') + (isDirectory ? '/' : ''));
      if (verdict.ignored || verdict.unignored) return verdict.ignored;
    }
    return false;
  }

  /** Lists the `.gitignore` files that apply in a folder, nearest first, since the nearest decides. */
  #listRules(directory: string): { directory: string; patterns: Ignore }[] {
    let rules = this.#rules.get(directory);
    if (rules) return rules;
    rules = directory.length > this.#top.length ? this.#listRules(dirname(directory)) : [];
    const file = join(directory, '.gitignore');
    const text = this.#disk.isFile(file) ? this.#disk.read(file).text : undefined;
    if (text) rules = [{ directory, patterns: ignore()({ ignorecase: false }).add(text) }, ...rules];
    this.#rules.set(directory, rules);
    return rules;
  }
}

/** Whether a file belongs to a blueprint, and so is not code until it is filled in. */
export const isBlueprintFile = (file: string): boolean => /\/blueprints\/.*\/[\w-]*files\//.test(file);

export const hasFixtureFolder = (path: string): boolean =>
  path.split(/[\\/]/).some((name) => /^_*(test-?)?fixtures?_*$/.test(name));
