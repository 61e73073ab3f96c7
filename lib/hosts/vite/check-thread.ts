// Checks the project each time that it is asked, and keeps its map in between.
import { parentPort, workerData } from 'node:worker_threads';
import { listLoadedPluginFiles } from '../../plugins/index.ts';
import { Disk, getRealPath } from '../../project/disk.ts';
import { recoverAround } from '../../project/recovery.ts';
import type { FileFinding } from '../../rule/index.ts';
import { chooseSettingsFile, keepResults, listProjectsInUse } from '../../state/index.ts';
import { formatCodeFrame } from '../../support/code-frame.ts';
import { UsageError } from '../../support/errors.ts';
import { toAbsolute } from '../../support/paths.ts';
import { checkFiles } from '../cli/check.ts';
import type { FramedFinding, ViteAnswer, ViteJob } from './protocol.ts';

const { folder, presets: preset, fix, settingsFile, isOnce } = workerData as ViteJob;
// A thread that lives on keeps its map instead.
if (isOnce) keepResults();

if (settingsFile !== undefined) chooseSettingsFile(settingsFile);

function withFrame(finding: FileFinding, workingDir: string): FramedFinding {
  const path = toAbsolute(workingDir, finding.file);
  return { ...finding, path, frame: formatCodeFrame(new Disk().read(path).text ?? '', finding) };
}

async function answer(): Promise<ViteAnswer> {
  const workingDir = getRealPath(folder);
  for (const live of listProjectsInUse()) live.refresh();
  let outcome: Pick<ViteAnswer, 'findings' | 'fault'>;
  try {
    if (fix) recoverAround([workingDir]);
    const findings = await checkFiles([workingDir], workingDir, { preset, fix });
    outcome = { findings: findings.map((finding) => withFrame(finding, workingDir)) };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    outcome = { findings: [], fault: error.message };
  }
  const folders = listProjectsInUse().flatMap(({ graph }) => graph.project.localPackages().map(({ root }) => root));
  return { ...outcome, folders, pluginFiles: listLoadedPluginFiles() };
}

parentPort?.on('message', async () => parentPort?.postMessage(await answer()));
