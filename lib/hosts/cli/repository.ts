// What git knows of the working folder. Paths come and go as absolute ones.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { getRealPath } from '../../project/disk.ts';
import { UsageError } from '../../support/errors.ts';
import { join, relative, toAbsolute, walkUpwards } from '../../support/paths.ts';

export const findRepositoryRoot = (folder: string): string | undefined =>
  [...walkUpwards(folder)].find((above) => existsSync(join(above, '.git')));

/** Creates a function that turns a path from the working folder into one from the root of the repository. */
export function createRepositoryPathMapper(): (file: string) => string {
  const workingDir = getRealPath(toAbsolute('.'));
  const root = findRepositoryRoot(workingDir) ?? workingDir;
  return (file) => relative(root, join(workingDir, file));
}

export class Repository {
  readonly root: string;

  constructor(root: string) {
    this.root = root;
  }

  findCommit(name: string): string | undefined {
    return this.#git('rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`)?.trim();
  }

  /** Lists the files that are tracked, and those that could be added. Undefined if git cannot. */
  listFiles(): string[] | undefined {
    const names = this.#git('ls-files', '-z', '--cached', '--others', '--exclude-standard');
    return names?.split('\0').flatMap((name) => (name ? join(this.root, name) : []));
  }

  listFilesAt(commit: string): string[] {
    return this.#listPaths('ls-tree', '-r', '-z', '--name-only', commit);
  }

  /** A file that was moved is listed under both of its names. */
  listChangedSince(commit: string): string[] {
    return this.#listPaths('diff', '-z', '--name-only', '--no-renames', commit, '--');
  }

  findMergeBase(commit: string): string | undefined {
    return this.#git('merge-base', commit, 'HEAD')?.trim();
  }

  listUntracked(): string[] {
    return this.#listPaths('ls-files', '-z', '--others', '--exclude-standard');
  }

  /** Maps the name of each file that git takes for moved since a commit to the name that it had. */
  listMovesSince(commit: string): Map<string, string> {
    const fields =
      this.#git('diff', '-z', '--name-status', '--find-renames', '--diff-filter=R', commit, '--')?.split('\0') ?? [];
    const moves = new Map<string, string>();
    for (let at = 0; at + 2 < fields.length; at += 3)
      moves.set(join(this.root, fields[at + 2] ?? ''), join(this.root, fields[at + 1] ?? ''));
    return moves;
  }

  /** Before the first commit, that is all that is staged. */
  listStagedSince(commit: string | undefined): string[] {
    return this.#listPaths('diff', '--cached', '-z', '--name-only', '--no-renames', ...(commit ? [commit] : []), '--');
  }

  readFileAt(commit: string, file: string): string | undefined {
    return this.#git('show', `${commit}:${relative(this.root, file)}`);
  }

  #listPaths(...args: string[]): string[] {
    const names = this.#git(...args);
    if (names === undefined) throw new UsageError(`git ${args[0]} failed in ${this.root}.`);
    return names.split('\0').flatMap((name) => (name ? join(this.root, name) : []));
  }

  /** Always at the root: a hook may set `GIT_DIR`, and git then takes the folder that it runs in for the root. */
  #git(...args: string[]): string | undefined {
    const { status, stdout } = spawnSync('git', args, { cwd: this.root, encoding: 'utf8', maxBuffer: 2 ** 28 });
    return status === 0 ? stdout : undefined;
  }
}

const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** Git puts an odd name in quotes, and writes its bytes as C does. */
export function withoutGitQuotes(name: string): string {
  if (!/^".+"$/s.test(name)) return name;
  const bytes = Buffer.from(name.slice(1, -1))
    .toString('latin1')
    .replace(/\\([0-7]{3}|.)/g, (_escape, code: string) =>
      code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
  return Buffer.from(bytes, 'latin1').toString();
}
