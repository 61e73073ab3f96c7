// The files that the paths, globs and negations of a command line stand for.
import { existsSync, statSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { getLanguage } from '../../extract/index.ts';
import { Disk, getRealPath, resolveFolderLinks } from '../../project/disk.ts';
import { NOT_A_FILE } from '../../project/text.ts';
import { hasFixtureFolder, isBlueprintFile, listSourceFilesBelow } from '../../project/walk.ts';
import { getProjectOfFile, type Graph } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import { createFileMatcher } from '../../support/globs.ts';
import { picomatch } from '../../support/libraries.ts';
import { notifyOnce } from '../../support/notices.ts';
import { relative, toAbsolute } from '../../support/paths.ts';
import { formatSkippedNotice, type Problem } from '../../support/problems.ts';

function listFilesInFolder(disk: Disk, folder: string, workingDir: string): string[] {
  const realFolder = getRealPath(folder);
  const isFixture = (found: string): boolean => {
    if (!hasFixtureFolder(found.slice(folder.length))) return false;
    const { live, file } = getProjectOfFile(found, workingDir, false);
    return live.graph.project.isFixtureBelow(realFolder, file);
  };
  const notifySkipped = (path: string, problem: Problem): void =>
    notifyOnce(formatSkippedNotice(relative(workingDir, path), problem));
  return listSourceFilesBelow(disk, folder, notifySkipped).filter(
    (file) => getLanguage(file) && !isBlueprintFile(file) && !isFixture(file),
  );
}

/** A glob picks from what its folder would give, so it leaves out ignored files and build output too. */
async function expandGlob(disk: Disk, glob: string, workingDir: string): Promise<string[]> {
  const { base, isGlob } = picomatch().scan(glob, { unescape: true });
  if (!isGlob) throw new UsageError(`${glob} does not exist.`);
  const { globby } = await import('globby');
  const found = await globby(glob.replace(/\/$/, '/**'), { ignore: ['**/node_modules/**'], suppressErrors: true });
  const matches = new Set(found.map((path) => toAbsolute(path)));
  const files = listFilesInFolder(disk, toAbsolute(base), workingDir).filter((file) => matches.has(file));
  if (files.length === 0) throw new UsageError(`No template or script matches ${glob}.`);
  return files;
}

async function expandPath(disk: Disk, path: string, workingDir: string): Promise<string[]> {
  const file = toAbsolute(path);
  if (!existsSync(file)) return expandGlob(disk, path, workingDir);
  const stats = statSync(file);
  if (stats.isDirectory()) return listFilesInFolder(disk, file, workingDir);
  if (stats.isFile()) return [file];
  notifyOnce(formatSkippedNotice(path, NOT_A_FILE));
  return [];
}

/** Lists the templates and scripts. A name that exists is never a glob, and a negation holds wherever it stands. */
export async function expandPaths(paths: readonly string[], workingDir: string): Promise<string[]> {
  const isNegation = (path: string): boolean => /^!(?!\()/.test(path) && !existsSync(path);
  const wanted = paths.filter((path) => !isNegation(path));
  const unwanted = paths.filter(isNegation).map((path) => path.slice('!'.length));
  const fromHere = (path: string): string => (isAbsolute(path) ? relative(toAbsolute('.'), toAbsolute(path)) : path);
  const isUnwanted = createFileMatcher(unwanted.map(fromHere));
  const disk = new Disk();
  const files: string[][] = [];
  for (const path of wanted.length > 0 ? wanted : ['.']) files.push(await expandPath(disk, path, workingDir));
  return unique(files.flat()).filter((file) => getLanguage(file) && !isUnwanted(fromHere(file)));
}

/** Lists the files of one project that the paths of a command line stand for. With none, it takes the working folder. */
export async function listChosenFiles({ project }: Graph, paths: readonly string[]): Promise<string[]> {
  return (await expandPaths(paths, project.workingDir)).map(resolveFolderLinks);
}
