// What is done only in the host's own command, which lints a batch and ends. An editor's process is not ours to tune.
import { existsSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { isMainThread } from 'node:worker_threads';
import { localFiles } from '../../graph/files.ts';
import type { Graph } from '../../graph/graph.ts';
import type { LiveProject } from '../../graph/live.ts';
import { warmCache } from '../../graph/warm-up.ts';
import { shareText } from '../../project/in-flight.ts';

/** A shorter run ends before a second thread pays. */
const LONG_RUN_FILES = 8;

// The main thread loads the plugin first, and so can tell its workers.
if (isMainThread && /[\\/]ember-template-lint(\.js)?$/.test(process.argv[1] ?? ''))
  process.env.CROSSCHECK_COMMAND = String(process.pid);

export const isHostCommand = process.env.CROSSCHECK_COMMAND === String(process.pid);

const lintsAFolder = (): boolean => process.argv.slice(2).some((argument) => existsSync(`${argument}/.`));

/** The host fails to parse these, or finds no template in them, so it never hands them to a rule. */
function nameUtf16Files(graph: Graph): void {
  for (const file of localFiles(graph)) {
    if (/\.(hbs|g[jt]s)$/.test(file) && graph.project.disk.read(file).encoding) graph.store.moduleAt(file);
  }
}

let files = 0;

export function beforeLinting(live: LiveProject, file: string): void {
  files += 1;
  // A worker cannot see the command's flags.
  const mayFix = isHostCommand && (!isMainThread || process.argv.includes('--fix'));
  const text = mayFix ? live.disk.read(file).text : undefined;
  if (text) shareText(file, text);
  if (!isHostCommand || !isMainThread) return;
  if (files === 1 && lintsAFolder()) nameUtf16Files(live.graph);
  // V8 lets the heap grow to four times what is alive. The host keeps almost nothing alive and makes much garbage,
  // so by merely staying in memory the map would cost several times its size. This makes it two times.
  if (files === 2) setFlagsFromString('--heap-growing-percent=100');
  if (files === LONG_RUN_FILES) warmCache(live, 'forwards');
}
