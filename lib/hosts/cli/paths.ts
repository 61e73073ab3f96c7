// The files that the paths, globs and negations of a command line stand for.
import { existsSync, statSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { languageOf } from '../../extract/index.ts';
import { Disk, realPathOf } from '../../project/disk.ts';
import { NOT_A_FILE } from '../../project/text.ts';
import { hasFixtureFolder, isBlueprintFile, sourceFilesBelow } from '../../project/walk.ts';
import { projectOf } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import { fileMatcherOf } from '../../support/globs.ts';
import { picomatch } from '../../support/libraries.ts';
import { notifyOnce } from '../../support/notices.ts';
import { absolute, relative } from '../../support/paths.ts';
import { skippedNotice, type Problem } from '../../support/problems.ts';

function filesInFolder(disk: Disk, folder: string, workingDir: string): string[] {
  const realFolder = realPathOf(folder);
  const isFixture = (found: string): boolean => {
    if (!hasFixtureFolder(found.slice(folder.length))) return false;
    const { live, file } = projectOf(found, workingDir, false);
    return live.graph.project.isFixtureBelow(realFolder, file);
  };
  const notifySkipped = (path: string, problem: Problem): void =>
    notifyOnce(skippedNotice(relative(workingDir, path), problem));
  return sourceFilesBelow(disk, folder, notifySkipped).filter(
    (file) => languageOf(file) && !isBlueprintFile(file) && !isFixture(file),
  );
}

/** A glob picks from what its folder would give, so it leaves out ignored files and build output too. */
async function filesMatching(disk: Disk, glob: string, workingDir: string): Promise<string[]> {
  const { base, isGlob } = picomatch().scan(glob, { unescape: true });
  if (!isGlob) throw new UsageError(`${glob} does not exist.`);
  const { globby } = await import('globby');
  const found = await globby(glob.replace(/\/$/, '/**'), { ignore: ['**/node_modules/**'], suppressErrors: true });
  const matches = new Set(found.map((path) => absolute(path)));
  const files = filesInFolder(disk, absolute(base), workingDir).filter((file) => matches.has(file));
  if (files.length === 0) throw new UsageError(`No template or script matches ${glob}.`);
  return files;
}

async function filesAt(disk: Disk, path: string, workingDir: string): Promise<string[]> {
  const file = absolute(path);
  if (!existsSync(file)) return filesMatching(disk, path, workingDir);
  const stats = statSync(file);
  if (stats.isDirectory()) return filesInFolder(disk, file, workingDir);
  if (stats.isFile()) return [file];
  notifyOnce(skippedNotice(path, NOT_A_FILE));
  return [];
}

/** The templates and scripts. A name that exists is never taken for a glob, and a negation holds wherever it stands. */
export async function expandPaths(paths: readonly string[], workingDir: string): Promise<string[]> {
  const isNegation = (path: string): boolean => /^!(?!\()/.test(path) && !existsSync(path);
  const wanted = paths.filter((path) => !isNegation(path));
  const unwanted = paths.filter(isNegation).map((path) => path.slice('!'.length));
  const fromHere = (path: string): string => (isAbsolute(path) ? relative(absolute('.'), absolute(path)) : path);
  const isUnwanted = fileMatcherOf(unwanted.map(fromHere));
  const disk = new Disk();
  const files: string[][] = [];
  for (const path of wanted.length > 0 ? wanted : ['.']) files.push(await filesAt(disk, path, workingDir));
  return unique(files.flat()).filter((file) => languageOf(file) && !isUnwanted(fromHere(file)));
}
