import { withPolicy } from '../../../configs/policy.ts';
import { getRuleId, presets } from '../../../configs/presets.ts';
import { getRealPath } from '../../project/disk.ts';
import { checkOptions, type ActiveRule, type FileFinding, type Preset } from '../../rule/index.ts';
import { getProjectOfFile, parseAhead } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import { toAbsolute } from '../../support/paths.ts';
import { escapeControlsInLines } from '../../support/printable.ts';
import { forbidProjectCode } from '../../support/project-code.ts';
import { startTracing } from '../../support/traces.ts';
import { listFindingsOfJob } from './findings.ts';
import { fixAll, type Job } from './fix.ts';
import { withProgress, type Outcome } from './output.ts';
import { expandPaths } from './paths.ts';
import { formatPretty } from './reports.ts';
import { formatSarif } from './sarif.ts';

export interface CheckOptions {
  preset?: Preset[];
  fix?: boolean;
  plugins?: boolean;
  format: 'pretty' | 'json' | 'sarif';
}

const MANY_FILES = 200;

function listJobsFor(files: string[], workingDir: string, fromPresets: ActiveRule[]): Job[] {
  return files.flatMap((path) => {
    const { live, file } = getProjectOfFile(path, workingDir, false);
    const { project } = live.graph;
    if (project.isPublicAsset(file)) return [];
    if (!project.findPackage(file))
      throw new UsageError(`${project.displayPath(file)} is in no package: there is no package.json above it.`);
    return { live, file, rules: withPolicy(project, file, fromPresets) };
  });
}

function lintAll(jobs: Job[]): { job: Job; findings: FileFinding[] }[] {
  const [first] = jobs;
  const isLong = first !== undefined && jobs.length >= MANY_FILES && first.live.graph.resultCache && !first.live.isWarm;
  const stop = isLong
    ? parseAhead(
        first.live,
        jobs.map(({ file }) => file),
      )
    : undefined;
  try {
    return Array.from(withProgress('Checking', jobs), (job) => ({ job, findings: listFindingsOfJob(job) })).flatMap(
      ({ job, findings }) => (findings ? { job, findings } : []),
    );
  } finally {
    stop?.();
  }
}

export async function checkFiles(
  paths: string[],
  workingDir: string,
  { preset = ['recommended'], fix }: Pick<CheckOptions, 'preset' | 'fix'>,
): Promise<{ findings: FileFinding[]; files: number; fixed: number; rules: ActiveRule[] }> {
  const rules = unique(preset.flatMap((name) => presets[name]));
  const fromPresets = rules.map((rule): ActiveRule => ({
    rule,
    id: getRuleId(rule),
    severity: 'error',
    options: checkOptions(rule, true, '--preset', []),
  }));
  const jobs = listJobsFor(await expandPaths(paths, workingDir), workingDir, fromPresets);
  for (const { live, file, rules: active } of jobs)
    for (const { rule } of active) if (rule.prepare) await rule.prepare(live.graph, file);
  let linted = lintAll(jobs);
  for (const live of unique(jobs.map((job) => job.live))) live.save();
  const fixable = linted.flatMap(({ job, findings }) => (findings.some(({ isFixable }) => isFixable) ? job : []));
  const fixed = fix ? fixAll(fixable) : 0;
  if (fixed > 0) linted = lintAll(jobs);
  return {
    findings: linted.flatMap(({ findings }) => findings),
    files: linted.length,
    fixed,
    rules: unique(linted.flatMap(({ job }) => job.rules)),
  };
}

export async function check(paths: string[], options: CheckOptions): Promise<Outcome> {
  startTracing();
  if (options.plugins === false) forbidProjectCode();
  const { findings, files, fixed, rules } = await checkFiles(
    paths.length > 0 ? paths : ['.'],
    getRealPath(toAbsolute('.')),
    options,
  );
  // A clean result must not hide that this is the wrong folder.
  if (paths.length === 0 && files === 0) throw new UsageError('There are no templates in this folder.');
  return {
    data: findings,
    lines:
      options.format === 'sarif'
        ? [escapeControlsInLines(JSON.stringify(formatSarif(findings, rules), null, 2))]
        : formatPretty(findings, files, fixed),
    isEscaped: true,
    hasFindings: findings.some(({ severity }) => severity === 'error'),
  };
}
