// What is done only in the host's own command, which lints a batch and ends. An editor's process is not ours to tune.
import { existsSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { isMainThread } from 'node:worker_threads';
import { languageOf } from '../../extract/index.ts';
import { Disk, realPathOf } from '../../project/disk.ts';
import { shareText, startSharingTexts } from '../../project/in-flight.ts';
import { hasFixtureFolder, sourceFilesBelow } from '../../project/walk.ts';
import { localFiles, warmCache, type Graph, type LiveProject } from '../../state/index.ts';
import { absolute } from '../../support/paths.ts';
import { startSharingResults } from '../../support/shared-texts.ts';
import { firstPart } from '../../support/text.ts';
import { sharedValue } from '../../support/threads.ts';

/** A shorter run ends before a second thread pays. */
const LONG_RUN_FILES = 8;

// The host tells a rule neither who runs it, nor which paths it was given, nor that it is about to write the file.
// Only the command line does. A worker has none of its own, and inherits what the main thread made of it.
const [, command = '', ...commandArguments] = process.argv;

export const isHostCommand = sharedValue(
  'is the command',
  () => isMainThread && /[\\/]ember-template-lint(\.js)?$/.test(command),
);
const isFixing = sharedValue('is fixing', () => isHostCommand && commandArguments.includes('--fix'));
export const isAskedForFixtures = sharedValue(
  'is asked for fixtures',
  () => isHostCommand && commandArguments.some(hasFixtureFolder),
);
const lintsAFolder = (): boolean => commandArguments.some((argument) => existsSync(`${argument}/.`));

/** A flag's value, as `--flag value` or `--flag=value`. */
function flagValue(...names: string[]): string | undefined {
  const at = commandArguments.findLastIndex((each) => names.includes(firstPart(each, '=')));
  const flag = commandArguments[at];
  return flag?.includes('=') ? flag.slice(flag.indexOf('=') + 1) : flag && commandArguments[at + 1];
}

export const hostWorkingDir = sharedValue('working folder', () =>
  absolute((isHostCommand && flagValue('--working-directory', '--workingDirectory', '--cwd')) || '.'),
);
/** The host leaves todos out of a lint of standard input. */
export const keepsTodos = sharedValue(
  'keeps todos',
  () =>
    isHostCommand &&
    flagValue('--filename') === undefined &&
    !commandArguments.some((each) => ['-', '/dev/stdin'].includes(each)),
);
export const isAskedToCleanTodos = commandArguments.includes('--clean-todo');

/**
 * Any rule of any plugin may have the host rewrite a file, on any thread. So before the first is linted, each that it
 * may rewrite is shared as it stands.
 */
function shareRewritableFiles(): void {
  const disk = new Disk();
  for (const file of sourceFilesBelow(disk, realPathOf(hostWorkingDir)).filter(languageOf)) {
    const { text, encoding } = disk.read(file);
    // Scripts too, since it writes back any file that has a byte-order mark.
    if (text && !encoding) shareText(file, text);
  }
}

if (isHostCommand) startSharingResults();
if (isFixing) startSharingTexts();
if (isFixing && isMainThread) shareRewritableFiles();

/** The host fails to parse these, or finds no template in them, so it never hands them to a rule. */
function nameUtf16Files(graph: Graph): void {
  for (const file of localFiles(graph)) {
    if (/\.(hbs|g[jt]s)$/.test(file) && graph.project.disk.read(file).encoding) graph.store.moduleAt(file);
  }
}

let files = 0;

export function beforeLinting(live: LiveProject, file: string): void {
  files += 1;
  // For a file outside the working folder.
  const text = isFixing ? live.disk.read(file).text : undefined;
  if (text) shareText(file, text);
  if (!isHostCommand || !isMainThread) return;
  if (files === 1 && lintsAFolder()) nameUtf16Files(live.graph);
  // V8 lets the heap grow to four times what is alive. The host keeps almost nothing alive and makes much garbage,
  // so by merely staying in memory the map would cost several times its size. This makes it two times.
  if (files === 2) setFlagsFromString('--heap-growing-percent=100');
  if (files === LONG_RUN_FILES) warmCache(live, 'forwards');
}
