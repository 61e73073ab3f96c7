import { spawnSync } from 'node:child_process';

export const git = (cwd, ...args) =>
  spawnSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], { cwd, encoding: 'utf8' })
    .stdout;

/** Makes a folder a repository, if it is none yet, and commits all that it holds. */
export function commitAll(directory) {
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'start']]) git(directory, ...args);
  return directory;
}
