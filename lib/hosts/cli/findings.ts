// The findings of one file, from an earlier run where they still hold.
import { createHash } from 'node:crypto';
import { canCache } from '../../../configs/presets.ts';
import { getFileLocation } from '../../checker/resolve/index.ts';
import {
  lintFile,
  listAcceptedSources,
  mayHaveTemplates,
  mayReportOnScript,
  PARSE_ERROR,
  type ActiveRule,
  type FileFinding,
} from '../../rule/index.ts';
import { remember, type Graph } from '../../state/index.ts';
import { memoizeWeakly, subtract, unique } from '../../support/collections.ts';
import { mayRunProjectCode } from '../../support/project-code.ts';
import type { Job } from './fix.ts';

/** Options come from the settings, and a change to those leaves nothing remembered. */
const getKeyOfRules = memoizeWeakly((rules: readonly ActiveRule[]): { key: string } => {
  const ids = rules.map(({ id, severity }) => `${id} ${severity}`).join() + mayRunProjectCode();
  return { key: createHash('sha1').update(ids).digest('base64url').slice(0, 12) };
});

const mayHaveFindings = (graph: Graph, file: string, text: string, rules: ActiveRule[]): boolean =>
  mayHaveTemplates(file, text) ||
  rules.some(
    ({ rule }) =>
      mayReportOnScript(rule, file, text) && (!rule.scriptHint || getFileLocation(graph, file) !== undefined),
  );

/** Lints one file. Undefined for a script that no rule can report on. */
export function listFindingsOfJob({ live: { graph }, file, rules: given }: Job): FileFinding[] | undefined {
  // The caller applies the baseline, so that the same answers serve a run that ignores or updates it.
  const rules = given.map((run) => ({ ...run, ignoresBaseline: true }));
  const cacheable = rules.filter(({ rule }) => canCache(rule));
  const found = remember(graph, `check ${getKeyOfRules(given).key} ${file}`, () => {
    const { text } = graph.project.disk.read(file);
    return text === undefined || mayHaveFindings(graph, file, text, rules) ? lintFile(graph, file, cacheable) : null;
  });
  if (!found || cacheable.length === rules.length) return found ?? undefined;
  const others = lintFile(
    graph,
    file,
    rules.filter((run) => !cacheable.includes(run)),
  );
  const getRank = ({ rule }: FileFinding): number => rules.findIndex(({ id }) => id === rule);
  // A parse error is among the others too.
  return [...found, ...others.filter((finding) => getRank(finding) !== -1)].sort(
    (left, right) => left.line - right.line || left.column - right.column || getRank(left) - getRank(right),
  );
}

export interface Linted {
  job: Job;
  findings: FileFinding[];
}

/** Gives what makes two findings of a file the same one, wherever they stand. */
export const getFindingKey = ({ rule, source }: Pick<FileFinding, 'rule' | 'source'>): string => `${rule} ${source}`;

export function applyBaseline({ job, findings }: Linted): Linted {
  const accepted = unique([PARSE_ERROR, ...findings.map(({ rule }) => rule)]).flatMap((rule) =>
    listAcceptedSources(job.live.graph, job.file, rule).map((source) => getFindingKey({ rule, source })),
  );
  return { job, findings: subtract(findings, accepted, getFindingKey) };
}
