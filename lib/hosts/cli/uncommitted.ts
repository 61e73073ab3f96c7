// Which files git could not give back.
import { spawnSync } from 'node:child_process';
import type { FileChange } from '../../project/changes.ts';
import { getRealPath, resolveFolderLinks } from '../../project/disk.ts';
import { getOrCompute } from '../../support/collections.ts';
import { dirname, relative } from '../../support/paths.ts';
import { findRepositoryRoot } from './repository.ts';

function listGitEntries(cwd: string, args: string[]): string[] | undefined {
  const { status, stdout } = spawnSync('git', ['--no-optional-locks', ...args, '-z'], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  return status === 0 ? stdout.split('\0') : undefined;
}

function createStatusCheck(repository: string): (path: string) => string | undefined {
  const listed = listGitEntries(repository, ['ls-files', '-v']);
  const status = listGitEntries(repository, ['status', '--porcelain', '--no-renames', '--untracked-files=no']);
  if (!listed || !status) return () => 'git cannot tell its state';
  const tags = new Map(listed.map((entry) => [entry.slice(2), entry[0]]));
  const changed = new Set(status.map((entry) => entry.slice(3)));
  return (path) => {
    if (!tags.has(path)) return 'it is not tracked by git';
    if (changed.has(path)) return 'it has uncommitted changes';
    return tags.get(path) === 'H' ? undefined : 'git is told to overlook its changes';
  };
}

/** Lists the files that git could not restore, and why. An edit follows a link, and a removal does not. */
export function listUncommittedAmong(changes: readonly FileChange[]): { file: string; reason: string }[] {
  const checks = new Map<string, ReturnType<typeof createStatusCheck>>();
  return changes.flatMap(({ kind, file }) => {
    const real = kind === 'remove' ? resolveFolderLinks(file) : getRealPath(file);
    const repository = findRepositoryRoot(dirname(real));
    const reason = repository
      ? getOrCompute(checks, repository, () => createStatusCheck(repository))(relative(repository, real))
      : 'it is in no git repository';
    return reason ? { file, reason } : [];
  });
}
