// What is done only in the host's own command, which lints a batch and ends.
import { existsSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { getLanguage } from '../../extract/index.ts';
import { Disk, getRealPath, resolveFolderLinks } from '../../project/disk.ts';
import { findSharedText, shareText, startSharingTexts } from '../../project/in-flight.ts';
import { hasFixtureFolder, listSourceFilesBelow } from '../../project/walk.ts';
import { toAbsolute } from '../../support/paths.ts';
import { startSharingResults } from '../../support/shared-texts.ts';
import { getFirstPart } from '../../support/text.ts';
import { getSharedValue } from '../../support/threads.ts';

// The host tells a rule neither who runs it, nor which paths it was given, nor that it is about to write the file.
// Only the command line does. A worker has none of its own, and inherits what the main thread made of it.
const [, command = '', ...commandArguments] = process.argv;

export const isHostCommand = getSharedValue(
  'is the command',
  () => isMainThread && /[\\/]ember-template-lint(\.js)?$/.test(command),
);
export const isFixing = getSharedValue('is fixing', () => isHostCommand && commandArguments.includes('--fix'));
export const isAskedForFixtures = getSharedValue(
  'is asked for fixtures',
  () => isHostCommand && commandArguments.some(hasFixtureFolder),
);

/** A flag's value, as `--flag value` or `--flag=value`. */
function findFlagValue(...names: string[]): string | undefined {
  const at = commandArguments.findLastIndex((each) => names.includes(getFirstPart(each, '=')));
  const flag = commandArguments[at];
  return flag?.includes('=') ? flag.slice(flag.indexOf('=') + 1) : flag && commandArguments[at + 1];
}

export const hostWorkingDir = getSharedValue('working folder', () =>
  toAbsolute((isHostCommand && findFlagValue('--working-directory', '--workingDirectory', '--cwd')) || '.'),
);
/** The host leaves todos out of a lint of standard input. */
export const keepsTodos = getSharedValue(
  'keeps todos',
  () =>
    isHostCommand &&
    findFlagValue('--filename') === undefined &&
    !commandArguments.some((each) => ['-', '/dev/stdin'].includes(each)),
);

export const listLintedFolders = (): string[] =>
  commandArguments
    .map((each) => toAbsolute(hostWorkingDir, each))
    .filter((path) => existsSync(`${path}/.`))
    .map(getRealPath);

/** A shorter run ends before a thread of ours pays. */
const LONG_RUN_PATHS = 20;

export const isLongRun = (): boolean =>
  listLintedFolders().length > 0 ||
  commandArguments.length >= LONG_RUN_PATHS ||
  commandArguments.some((each) => each.includes('*'));

export const isAskedToCleanTodos = commandArguments.includes('--clean-todo');

/**
 * Any rule of any plugin may have the host rewrite a file, on any thread. So before the first is linted, each that it
 * may rewrite is shared as it stands.
 */
function shareRewritableFiles(): void {
  const disk = new Disk();
  for (const file of listSourceFilesBelow(disk, getRealPath(hostWorkingDir)).filter(getLanguage)) {
    const { text, encoding } = disk.read(file);
    // Scripts too, since it writes back any file that has a byte-order mark.
    if (text && !encoding) shareText(file, text);
  }
}

if (isHostCommand) startSharingResults();
if (isFixing) startSharingTexts();
if (isFixing && isMainThread) shareRewritableFiles();

/** Shares the text of a file that `shareRewritableFiles` has missed, such as one outside the working folder. */
export function shareBeforeFixing(path: string): void {
  if (!isFixing) return;
  const file = resolveFolderLinks(path);
  const text = findSharedText(file) === undefined ? new Disk().read(file).text : undefined;
  if (text) shareText(file, text);
}
