import { withPolicy } from '../../../configs/policy.ts';
import { idOf, presets } from '../../../configs/presets.ts';
import { switchPluginsOff } from '../../plugins/permission.ts';
import { realPathOf } from '../../project/disk.ts';
import {
  checkedOptionsOf,
  lintFile,
  mayHaveTemplates,
  type ActiveRule,
  type FileFinding,
  type Preset,
} from '../../rule/index.ts';
import { projectOf, warmCache } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import { absolute } from '../../support/paths.ts';
import { printableLines } from '../../support/printable.ts';
import { fixAll, type Job } from './fix.ts';
import { withProgress, type Outcome } from './output.ts';
import { expandPaths } from './paths.ts';
import { prettyOf } from './reports.ts';
import { sarifOf } from './sarif.ts';

export interface CheckOptions {
  preset?: Preset[];
  fix?: boolean;
  plugins?: boolean;
  format: 'pretty' | 'json' | 'sarif';
}

const MANY_FILES = 200;

async function jobsFor(paths: string[], workingDir: string, fromPresets: ActiveRule[]): Promise<Job[]> {
  const files = await expandPaths(paths, workingDir);
  const [first] = files;
  if (first && files.length >= MANY_FILES) warmCache(projectOf(first, workingDir, false).live, 'backwards');
  return files.flatMap((path) => {
    const { live, file } = projectOf(path, workingDir, false);
    const { project } = live.graph;
    if (project.isPublicAsset(file)) return [];
    if (!project.packageOf(file))
      throw new UsageError(`${project.displayPath(file)} is in no package: there is no package.json above it.`);
    const { text } = live.disk.read(file);
    return text === undefined || mayHaveTemplates(file, text)
      ? { live, file, rules: withPolicy(project, file, fromPresets) }
      : [];
  });
}

export async function checkFiles(
  paths: string[],
  workingDir: string,
  { preset = ['recommended'], fix }: Pick<CheckOptions, 'preset' | 'fix'>,
): Promise<{ findings: FileFinding[]; files: number; fixed: number; rules: ActiveRule[] }> {
  const rules = unique(preset.flatMap((name) => presets[name]));
  const fromPresets = rules.map((rule): ActiveRule => ({
    rule,
    id: idOf(rule),
    severity: 'error',
    options: checkedOptionsOf(rule, true, '--preset', []),
  }));
  const jobs = await jobsFor(paths, workingDir, fromPresets);
  for (const { live, file, rules: active } of jobs)
    for (const { rule } of active) if (rule.prepare) await rule.prepare(live.graph, file);
  const fixed = fix ? fixAll(jobs) : 0;
  const findings: FileFinding[] = [];
  for (const { live, file, rules: active } of withProgress('Checking', jobs))
    findings.push(...lintFile(live.graph, file, active));
  return { findings, files: jobs.length, fixed, rules: jobs.flatMap((job) => job.rules) };
}

export async function check(paths: string[], options: CheckOptions): Promise<Outcome> {
  if (options.plugins === false) switchPluginsOff();
  const { findings, files, fixed, rules } = await checkFiles(
    paths.length > 0 ? paths : ['.'],
    realPathOf(absolute('.')),
    options,
  );
  // A clean result must not hide that this is the wrong folder.
  if (paths.length === 0 && files === 0) throw new UsageError('There are no templates in this folder.');
  return {
    data: findings,
    lines:
      options.format === 'sarif'
        ? [printableLines(JSON.stringify(sarifOf(findings, rules), null, 2))]
        : prettyOf(findings, files, fixed),
    isEscaped: true,
    hasFindings: findings.some(({ severity }) => severity === 'error'),
  };
}
