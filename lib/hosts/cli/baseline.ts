// `check --update-baseline`.
import {
  getBaselinePath,
  planBaselineEdit,
  printBaseline,
  readBaseline,
  type BaselineEntry,
} from '../../project/baseline.ts';
import { hashSource } from '../../project/todos.ts';
import { applyChanges } from '../../project/transaction.ts';
import { createFile } from '../../project/write.ts';
import { PARSE_ERROR } from '../../rule/index.ts';
import { LiveProject } from '../../state/index.ts';
import { getOrCompute, groupBy, subtract } from '../../support/collections.ts';
import { join, relative } from '../../support/paths.ts';
import { getLastPart } from '../../support/text.ts';
import { createJudge, type Judge } from '../template-lint/todos/judge.ts';
import type { Linted } from './findings.ts';
import type { Job } from './fix.ts';

/** Whether a finding that did not come up may only have become unknowable. */
function createKeeper({ graph }: LiveProject): (entry: BaselineEntry) => boolean {
  const judges = new Map<string, Judge>();
  return ({ file, rule, source }) => {
    const name = getLastPart(rule, '/');
    const judge = getOrCompute(judges, `${rule} ${file}`, () =>
      createJudge(graph, join(graph.project.root, file), name),
    );
    return rule !== PARSE_ERROR && judge(hashSource(source)) !== undefined;
  };
}

function listNewEntries(live: LiveProject, results: Linted[]): BaselineEntry[] {
  const { project } = live.graph;
  const getPath = (job: Job): string => relative(project.root, job.file);
  const found = results.flatMap(({ job, findings }) =>
    findings.map(({ rule, source }) => ({ file: getPath(job), rule, source })),
  );
  const checked = new Map(results.map(({ job }) => [getPath(job), [PARSE_ERROR, ...job.rules.map(({ id }) => id)]]));
  const getKey = ({ file, rule, source }: BaselineEntry): string => [file, rule, source].join('\0');
  const mayRemain = createKeeper(live);
  const kept = subtract(readBaseline(project), found.map(getKey), getKey).filter((entry) => {
    if (!project.disk.isFile(join(project.root, entry.file))) return false;
    return !checked.get(entry.file)?.includes(entry.rule) || mayRemain(entry);
  });
  return [...found, ...kept];
}

/** Writes the baseline of each project that was checked, and says what it now holds. */
export function updateBaselines(results: Linted[]): { file: string; entries: number }[] {
  return [...groupBy(results, ({ job }) => job.live)].map(([live, own]) => {
    const { project } = live.graph;
    const [path, entries] = [getBaselinePath(project), listNewEntries(live, own)];
    if (project.disk.isFile(path)) applyChanges(project, 'check --update-baseline', planBaselineEdit(project, entries));
    else createFile(path, printBaseline(entries));
    return { file: project.displayPath(path), entries: entries.length };
  });
}
