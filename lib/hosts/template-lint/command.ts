// What is done only in the host's own command, which lints a batch and ends. An editor's process is not ours to tune.
import { existsSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { isMainThread } from 'node:worker_threads';
import { shareText, startSharingTexts } from '../../project/in-flight.ts';
import { hasFixtureFolder } from '../../project/walk.ts';
import { localFiles, warmCache, type Graph, type LiveProject } from '../../state/index.ts';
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

if (isFixing) startSharingTexts();

/** The host fails to parse these, or finds no template in them, so it never hands them to a rule. */
function nameUtf16Files(graph: Graph): void {
  for (const file of localFiles(graph)) {
    if (/\.(hbs|g[jt]s)$/.test(file) && graph.project.disk.read(file).encoding) graph.store.moduleAt(file);
  }
}

let files = 0;

export function beforeLinting(live: LiveProject, file: string): void {
  files += 1;
  const text = isFixing ? live.disk.read(file).text : undefined;
  if (text) shareText(file, text);
  if (!isHostCommand || !isMainThread) return;
  if (files === 1 && lintsAFolder()) nameUtf16Files(live.graph);
  // V8 lets the heap grow to four times what is alive. The host keeps almost nothing alive and makes much garbage,
  // so by merely staying in memory the map would cost several times its size. This makes it two times.
  if (files === 2) setFlagsFromString('--heap-growing-percent=100');
  if (files === LONG_RUN_FILES) warmCache(live, 'forwards');
}
