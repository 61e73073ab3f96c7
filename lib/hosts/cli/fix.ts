// `check --fix`.
import { createEdit, type FileChange } from '../../project/changes.ts';
import { applyChanges } from '../../project/transaction.ts';
import { fixFile, type ActiveRule } from '../../rule/index.ts';
import type { LiveProject } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import { describeProblem } from '../../support/problems.ts';
import { withProgress } from './output.ts';

export interface Job {
  live: LiveProject;
  file: string;
  rules: ActiveRule[];
}

function listChangeFor({ live: { graph }, file, rules }: Job): FileChange[] {
  const { project } = graph;
  const [before, after] = [graph.store.getModule(file).text, fixFile(graph, file, rules)];
  if (after === before) return [];
  const edit = createEdit(file, before, after);
  if (edit.kind === 'edit') return [edit];
  project.notify(`Did not fix ${project.displayPath(file)}: ${describeProblem(edit)}.`);
  return [];
}

/** Gives the number of files that were changed. */
export function fixAll(jobs: Job[]): number {
  // Every fix is worked out before any is written, so the order of files does not matter.
  const byProject = new Map<LiveProject, FileChange[]>();
  for (const job of withProgress('Fixing', jobs))
    getOrCompute(byProject, job.live, () => []).push(...listChangeFor(job));
  for (const [live, changes] of byProject) {
    applyChanges(live.graph.project, 'check --fix', changes);
    // A link may have carried a change to a file of another name.
    if (changes.length > 0) live.refresh();
  }
  return [...byProject.values()].flat().length;
}
