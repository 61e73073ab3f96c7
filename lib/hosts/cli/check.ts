import { withPolicy } from '../../../configs/policy.ts';
import { getRuleId, presets } from '../../../configs/presets.ts';
import { readBaseline } from '../../project/baseline.ts';
import { getRealPath } from '../../project/disk.ts';
import { checkOptions, type ActiveRule, type FileFinding, type Preset } from '../../rule/index.ts';
import { getProjectOfFile, keepResults, parseAhead } from '../../state/index.ts';
import { omit, subtract, unique } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import type { FindingKind } from '../../support/finding-kinds.ts';
import { toAbsolute } from '../../support/paths.ts';
import { escapeControlsInLines } from '../../support/printable.ts';
import { forbidProjectCode } from '../../support/project-code.ts';
import { pluralize } from '../../support/wording.ts';
import { updateBaselines } from './baseline.ts';
import { applyBaseline, getFindingKey, listFindingsOfJob, type Linted } from './findings.ts';
import { fixAll, type Job } from './fix.ts';
import { formatForGitHub } from './github.ts';
import { withProgress, type Outcome } from './output.ts';
import { expandPaths } from './paths.ts';
import { formatPretty } from './reports.ts';
import { formatSarif } from './sarif.ts';
import { requireBase, listOldFindings, type Base } from './since.ts';

export interface CheckOptions {
  preset?: Preset[];
  fix?: boolean;
  plugins?: boolean;
  format: 'pretty' | 'json' | 'sarif' | 'github';
  baseline?: boolean;
  updateBaseline?: boolean;
  since?: string;
  kind?: FindingKind[];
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

function lintAll(jobs: Job[]): Linted[] {
  const [first] = jobs;
  const isLong = first !== undefined && jobs.length >= MANY_FILES && !first.live.isWarm;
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

/** Lists the files that may have a fix. Any may where a rule folds, since one finding then stands for other files too. */
function listJobsToFix(results: Linted[], usesBaseline: boolean): Job[] {
  const reported = new Set(results.flatMap(({ findings }) => findings.map(({ rule }) => rule)));
  const mayBeFolded = ({ id, rule }: ActiveRule): boolean =>
    Boolean(rule.hasCauses && rule.isFixable) && reported.has(id);
  return results
    .filter(({ job, findings }) => findings.some(({ isFixable }) => isFixable) || job.rules.some(mayBeFolded))
    .map(({ job }) => ({
      ...job,
      rules: job.rules.map((run) => ({ ...run, isFixing: true, ignoresBaseline: !usesBaseline })),
    }));
}

interface Checked {
  /** With those that the baseline holds. */
  results: Linted[];
  /** How many files were fixed. */
  fixed: number;
}

async function runRules(
  paths: string[],
  workingDir: string,
  { preset = ['recommended'], fix, baseline = true }: Pick<CheckOptions, 'preset' | 'fix' | 'baseline'>,
): Promise<Checked> {
  const fromPresets = unique(preset.flatMap((name) => presets[name])).map((rule): ActiveRule => ({
    rule,
    id: getRuleId(rule),
    severity: 'error',
    options: checkOptions(rule, true, '--preset', []),
  }));
  const jobs = listJobsFor(await expandPaths(paths, workingDir), workingDir, fromPresets);
  const projects = unique(jobs.map((job) => job.live));
  if (baseline) for (const { graph } of projects) readBaseline(graph.project);
  for (const { live, file, rules } of jobs)
    for (const { rule } of rules) if (rule.prepare) await rule.prepare(live.graph, file);
  const results = lintAll(jobs);
  for (const live of projects) live.save();
  const fixed = fix ? fixAll(listJobsToFix(results, baseline)) : 0;
  return { results: fixed > 0 ? lintAll(jobs) : results, fixed };
}

/** Lists the findings that the baseline does not hold. */
export async function checkFiles(
  paths: string[],
  workingDir: string,
  options: Pick<CheckOptions, 'preset' | 'fix'>,
): Promise<FileFinding[]> {
  const { results } = await runRules(paths, workingDir, options);
  return results.flatMap((result) => applyBaseline(result).findings);
}

/** Lists the findings that neither the baseline nor the base commit accounts for. */
function listNewFindings(results: Linted[], usesBaseline: boolean, base: Base | undefined): FileFinding[] {
  const unaccepted = usesBaseline ? results.map(applyBaseline) : results;
  if (!base) return unaccepted.flatMap(({ findings }) => findings);
  const old = listOldFindings(unaccepted, base);
  // One finding may be both old and accepted, so each is taken from all of them.
  const added = new Set(results.flatMap(({ job, findings }) => subtract(findings, old.get(job) ?? [], getFindingKey)));
  return unaccepted.flatMap(({ findings }) => findings.filter((finding) => added.has(finding)));
}

function formatReport(findings: FileFinding[], { results, fixed }: Checked, options: CheckOptions): string[] {
  if (options.format === 'github') return formatForGitHub(findings);
  if (options.format !== 'sarif') return formatPretty(findings, results.length, fixed);
  const rules = unique(results.flatMap(({ job }) => job.rules));
  return [escapeControlsInLines(JSON.stringify(formatSarif(findings, rules), null, 2))];
}

export async function check(paths: string[], options: CheckOptions): Promise<Outcome> {
  keepResults();
  if (options.plugins === false) forbidProjectCode();
  const workingDir = getRealPath(toAbsolute('.'));
  const base = options.since === undefined ? undefined : requireBase(options.since, workingDir);
  const checked = await runRules(paths.length > 0 ? paths : ['.'], workingDir, options);
  // A clean result must not hide that this is the wrong folder.
  if (paths.length === 0 && checked.results.length === 0)
    throw new UsageError('There are no templates in this folder.');
  if (options.updateBaseline) {
    const data = updateBaselines(checked.results);
    return {
      data,
      lines: data.map(({ file, entries }) => `${file} holds ${pluralize(entries, 'finding')}. Commit it.`),
    };
  }
  const findings = listNewFindings(checked.results, options.baseline !== false, base).filter(
    ({ kind }) => options.kind?.includes(kind) ?? true,
  );
  return {
    data: findings.map((finding) => omit(finding, 'source')),
    lines: formatReport(findings, checked, options),
    isEscaped: true,
    hasFindings: findings.some(({ severity }) => severity === 'error'),
  };
}
