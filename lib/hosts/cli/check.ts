import { statSync } from 'node:fs';
import { idOf, presets } from '../../../configs/presets.ts';
import { languageOf } from '../../extract/index.ts';
import { projectOf, type LiveProject } from '../../graph/live.ts';
import { warmCache } from '../../graph/warm-up.ts';
import { Disk, realPathOf } from '../../project/disk.ts';
import { sourceFilesBelow } from '../../project/walk.ts';
import { bytesFor, replaceAtomically } from '../../project/write.ts';
import type { Preset } from '../../rule/define.ts';
import { optionsOf } from '../../rule/options.ts';
import { mayHaveTemplates } from '../../rule/whole-file.ts';
import { unique } from '../../support/collections.ts';
import { firstLineOf, UsageError } from '../../support/errors.ts';
import { absolute } from '../../support/paths.ts';
import { withPolicy } from '../policy/entries.ts';
import { fixedTextOf, problemsIn, type ActiveRule } from '../standalone.ts';
import { withProgress, type Outcome } from './output.ts';
import { prettyOf, sarifOf } from './reports.ts';

export interface CheckOptions {
  preset?: Preset[];
  fix?: boolean;
  format: 'pretty' | 'json' | 'sarif';
}

const MANY_FILES = 200;

interface Job {
  live: LiveProject;
  file: string;
  rules: ActiveRule[];
}

function filesAt(path: string): string[] {
  const stats = statSync(absolute(path), { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`${path} does not exist.`);
  // A blueprint's files are not templates until they are filled in.
  return stats.isDirectory()
    ? sourceFilesBelow(new Disk(), absolute(path)).filter((file) => !/\/blueprints\/.*\/[\w-]*files\//.test(file))
    : [absolute(path)];
}

function jobsFor(paths: string[], fromPresets: ActiveRule[]): Job[] {
  const workingDir = realPathOf(absolute('.'));
  const files = unique(paths.flatMap(filesAt)).filter(languageOf);
  if (files.length >= MANY_FILES) warmCache(projectOf(files[0]!, workingDir, false).live, 'backwards');
  return files.flatMap((path) => {
    const { live, file } = projectOf(path, workingDir, false);
    const { project } = live.graph;
    if (!project.packageOf(file))
      throw new UsageError(`${project.shown(file)} is in no package: there is no package.json above it.`);
    const { text } = live.disk.read(file);
    return text === undefined || mayHaveTemplates(file, text)
      ? { live, file, rules: withPolicy(project, file, fromPresets) }
      : [];
  });
}

function fixAll(jobs: Job[]): number {
  // Every fix is worked out before any is written, so the order of files does not matter.
  const changes = Array.from(withProgress('Fixing', jobs), (job) => ({
    ...job,
    before: job.live.graph.store.moduleAt(job.file).text,
    after: fixedTextOf(job.live.graph, job.file, job.rules),
  }));
  const written = changes.filter(({ live, file, before, after }) => {
    if (after === before) return false;
    const { project } = live.graph;
    try {
      const bytes = bytesFor(file, before, after);
      if (typeof bytes === 'string') project.notify(`Did not fix ${project.shown(file)}: ${bytes}.`);
      else replaceAtomically(file, bytes);
      return typeof bytes !== 'string';
    } catch (error) {
      throw new UsageError(`Cannot write ${project.shown(file)}: ${firstLineOf(error)}`);
    }
  });
  for (const { live, file } of written) live.refresh(file);
  return written.length;
}

export function check(paths: string[], { preset = ['recommended'], fix, format }: CheckOptions): Outcome {
  const rules = unique(preset.flatMap((name) => presets[name]));
  const fromPresets = rules.map((rule): ActiveRule => ({
    rule,
    id: idOf(rule),
    severity: 'error',
    options: optionsOf(rule, true, '--preset', []),
  }));
  const jobs = jobsFor(paths.length > 0 ? paths : ['.'], fromPresets);
  // A clean result must not hide that this is the wrong folder.
  if (paths.length === 0 && jobs.length === 0) throw new UsageError('There are no templates in this folder.');
  const fixed = fix ? fixAll(jobs) : 0;
  const problems = [];
  for (const { live, file, rules: active } of withProgress('Checking', jobs))
    problems.push(...problemsIn(live.graph, file, active));
  return {
    data: problems,
    lines: format === 'sarif' ? [JSON.stringify(sarifOf(problems), null, 2)] : prettyOf(problems, jobs.length, fixed),
    hasFindings: problems.some(({ severity }) => severity === 'error'),
  };
}
