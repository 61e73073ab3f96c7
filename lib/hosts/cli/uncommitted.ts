// Which files git could not give back.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { FileChange } from '../../project/changes.ts';
import { realPathOf } from '../../project/disk.ts';
import { getOrCompute } from '../../support/collections.ts';
import { basename, dirname, join, relative, upwardsFrom } from '../../support/paths.ts';

function gitEntries(cwd: string, args: string[]): string[] | undefined {
  const { status, stdout } = spawnSync('git', ['--no-optional-locks', ...args, '-z'], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  return status === 0 ? stdout.split('\0') : undefined;
}

function judgeOf(repository: string): (path: string) => string | undefined {
  const listed = gitEntries(repository, ['ls-files', '-v']);
  const status = gitEntries(repository, ['status', '--porcelain', '--no-renames', '--untracked-files=no']);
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
export function uncommittedAmong(changes: readonly FileChange[]): { file: string; reason: string }[] {
  const judges = new Map<string, ReturnType<typeof judgeOf>>();
  return changes.flatMap(({ kind, file }) => {
    const real = kind === 'remove' ? join(realPathOf(dirname(file)), basename(file)) : realPathOf(file);
    const repository = [...upwardsFrom(dirname(real))].find((folder) => existsSync(join(folder, '.git')));
    const reason = repository
      ? getOrCompute(judges, repository, () => judgeOf(repository))(relative(repository, real))
      : 'it is in no git repository';
    return reason ? { file, reason } : [];
  });
}
