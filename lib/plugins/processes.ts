// Plugins that are programs: one JSON object goes in, and one comes out.
import { spawnSync } from 'node:child_process';
import { getGraphData } from '../graph/catalog/index.ts';
import { Project } from '../project/project.ts';
import type { PluginEntry, Settings } from '../project/settings.ts';
import { withoutBom } from '../project/text.ts';
import type { Graph } from '../state/index.ts';
import { getOrCompute } from '../support/collections.ts';
import { getFirstLine, UsageError } from '../support/errors.ts';
import { zod } from '../support/libraries.ts';
import type { Position } from '../support/lines.ts';
import { toAbsolute, relative } from '../support/paths.ts';
import { onceForAllThreads } from '../support/shared-texts.ts';
import { validate } from '../support/validate.ts';

type ProcessSource = PluginEntry['source'] & { kind: 'process' };

/** One entry of `[[rules]]`, with the files that it governs. */
export interface RuleRequest {
  name: string;
  args: object;
  files: string[];
}

export interface ProcessFinding extends Position {
  rule: string;
  file: string;
  message: string;
}

export type ProcessAnswer = { findings: ProcessFinding[]; fault?: undefined } | { findings?: undefined; fault: string };

const DEFAULT_TIMEOUT_MS = 30_000;
const MAX_OUTPUT_MIB = 16;

function runProgram(directory: string, source: ProcessSource, input: string): { stdout: string } | { fault: string } {
  const { command, args = [], cwd = '.', env, timeoutMs = DEFAULT_TIMEOUT_MS } = source;
  const { error, status, signal, stdout, stderr } = spawnSync(
    /[\\/]/.test(command) ? toAbsolute(directory, command) : command,
    args,
    {
      cwd: toAbsolute(directory, cwd),
      env: { ...process.env, ...env },
      input,
      encoding: 'utf8',
      timeout: timeoutMs,
      killSignal: 'SIGKILL',
      maxBuffer: MAX_OUTPUT_MIB * 2 ** 20,
      windowsHide: true,
    },
  );
  const code = error && 'code' in error ? error.code : undefined;
  if (code === 'ETIMEDOUT')
    return { fault: `did not answer in time (${timeoutMs} ms). Raise timeoutMs if it needs longer.` };
  if (code === 'ENOBUFS') return { fault: `wrote more than ${MAX_OUTPUT_MIB} MiB of output.` };
  // It need not read all of its input.
  if (error && code !== 'EPIPE')
    return { fault: `cannot start ${command} in ${cwd} (${code ?? getFirstLine(error)}).` };
  if (status === 0) return { stdout };
  const lastWords = stderr.trim().split('\n').at(-1)?.slice(0, 200);
  return {
    fault: `${signal ? `was ended by ${signal}` : `exited with code ${status}`}${lastWords ? `: ${lastWords}` : '.'}`,
  };
}

function parseAnswer(stdout: string, directory: string, rules: RuleRequest[]): ProcessAnswer {
  const { z } = zod();
  const finding = z.object({
    rule: z
      .string()
      .refine((name) => rules.some((rule) => rule.name === name), 'not the name of a rule that it was given'),
    file: z.string(),
    line: z.int().min(1),
    column: z.int().min(0),
    message: z.string().min(1),
  });
  try {
    const { findings } = validate(
      z.object({ findings: z.array(finding) }),
      JSON.parse(withoutBom(stdout)),
      'gave JSON of the wrong shape',
    );
    return { findings: findings.map((each) => ({ ...each, file: toAbsolute(directory, each.file) })) };
  } catch (error) {
    return {
      fault: error instanceof UsageError ? error.message : `gave no JSON, but ${JSON.stringify(stdout.slice(0, 60))}.`,
    };
  }
}

/** The same state, with paths that start at another folder. */
function withWorkingDir(graph: Graph, workingDir: string): Graph {
  const { root, disk, notify, settingsFile } = graph.project;
  return workingDir === graph.project.workingDir
    ? graph
    : { store: graph.store, project: new Project({ root, workingDir, disk, notify, settingsFile }) };
}

export function askProcess(
  graph: Graph,
  { directory }: Settings,
  source: ProcessSource,
  rules: RuleRequest[],
): ProcessAnswer {
  const ask = (): ProcessAnswer => {
    const request = {
      version: 1,
      rules: rules.map((rule) => ({ ...rule, files: rule.files.map((file) => relative(directory, file)) })),
      graph: getGraphData(withWorkingDir(graph, directory)),
    };
    const output = runProgram(directory, source, JSON.stringify(request));
    if ('fault' in output) return output;
    const answer = parseAnswer(output.stdout, directory, rules);
    const countLines = (file: string): number => graph.project.disk.read(file).text?.split('\n').length ?? 0;
    const counts = new Map<string, number>();
    const stray = answer.findings?.find(({ file, line }) => line > getOrCompute(counts, file, () => countLines(file)));
    return stray
      ? { fault: `gave JSON with a finding at ${relative(directory, stray.file)}:${stray.line}, which does not exist.` }
      : answer;
  };
  return onceForAllThreads(JSON.stringify([directory, source, rules]), ask);
}
