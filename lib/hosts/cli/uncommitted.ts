// Which files git could not give back.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { FileChange } from '../../project/changes.ts';
import { getRealPath } from '../../project/disk.ts';
import { getOrCompute } from '../../support/collections.ts';
import { basename, dirname, join, relative, walkUpwards } from '../../support/paths.ts';

function listGitEntries(cwd: string, args: string[]): string[] | undefined {
  const { status, stdout } = spawnSync('git', ['--no-optional-locks', ...args, '-z'], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  return status === 0 ? stdout.split('\0') : undefined;
}

function findJudge(repository: string): (path: string) => string | undefined {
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

/** Each with the reason. An edit goes through a link, whereas a removal takes the link itself. */
export function listUncommittedAmong(changes: readonly FileChange[]): { file: string; reason: string }[] {
  const judges = new Map<string, ReturnType<typeof findJudge>>();
  return changes.flatMap(({ kind, file }) => {
    const real = kind === 'remove' ? join(getRealPath(dirname(file)), basename(file)) : getRealPath(file);
    const repository = [...walkUpwards(dirname(real))].find((folder) => existsSync(join(folder, '.git')));
    const reason = repository
      ? getOrCompute(judges, repository, () => findJudge(repository))(relative(repository, real))
      : 'it is in no git repository';
    return reason ? { file, reason } : [];
  });
}
