import { spawnSync } from 'node:child_process';
import { templatesAffectedBy } from '../../graph/catalog/index.ts';
import { unique } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import { absolute, relative } from '../../support/paths.ts';
import { openWholeProject } from './open.ts';
import type { Outcome } from './output.ts';

export interface AffectedOptions {
  preset?: string[];
  base?: string;
}

function git(...args: string[]): string | undefined {
  const { status, stdout } = spawnSync('git', args, { encoding: 'utf8', maxBuffer: 2 ** 26 });
  return status === 0 ? stdout : undefined;
}

export function affected(paths: string[], { preset = ['strict'], base }: AffectedOptions): Outcome {
  const live = openWholeProject();
  const { workingDir } = live.graph.project;
  const files = paths.map((path) => absolute(workingDir, path));
  const ask = (): string[] => templatesAffectedBy(live.graph, files, preset.includes('strict'));
  const now = ask();
  const commit = git('rev-parse', '--verify', '--quiet', '--end-of-options', `${base ?? 'HEAD'}^{commit}`)?.trim();
  if (base !== undefined && !commit) throw new UsageError(`--base: git knows no commit ${base} here.`);
  // A call that the change removed shows only in the files as they were.
  const earlier = commit
    ? files.map((file) => [file, git('show', `${commit}:./${relative(workingDir, file)}`) ?? null] as const)
    : [];
  const changed = earlier.filter(([file, text]) => text !== (live.disk.read(file).text ?? null));
  const gone = new Set(files.filter((file) => !live.disk.isFile(file)));
  for (const [file, text] of changed) live.apply(live.disk.overlay(file, text));
  const data = unique([...now, ...(changed.length > 0 ? ask() : [])])
    .filter((file) => !gone.has(file))
    .map((file) => live.graph.project.displayPath(file))
    .sort();
  return { data, lines: data };
}
