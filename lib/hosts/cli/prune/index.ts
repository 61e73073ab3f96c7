// Plans the removal of dead code, then prints it as a diff or applies it whole.
import { readFileSync } from 'node:fs';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import type { Project } from '../../../project/project.ts';
import { applyChanges, type FileChange } from '../../../project/transaction.ts';
import { bytesFor } from '../../../project/write.ts';
import { UsageError } from '../../../support/errors.ts';
import { describeProblem } from '../../../support/problems.ts';
import { counted } from '../../../support/wording.ts';
import { openWholeProject } from '../open.ts';
import { indented, type Outcome } from '../output.ts';
import { PRUNE_KINDS, type PruneOptions } from './kinds.ts';
import { planPruning, type PrunePlan } from './plan.ts';
import { uncommittedAmong } from './uncommitted.ts';

function changesOf(project: Project, { files }: PrunePlan): FileChange[] {
  return [...files]
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .map(([file, { before, after }]) => {
      const bytes = bytesFor(file, before, after ?? '');
      if (Buffer.isBuffer(bytes)) return after === null ? { from: file, to: null } : { from: file, to: file, bytes };
      if (after === null && bytes.kind === 'not-text') return { from: file, to: null };
      throw new UsageError(
        `Cannot prune ${project.displayPath(file)}: ${describeProblem(bytes)}. Nothing was changed.`,
      );
    });
}

function diffOf(project: Project, { from, to, bytes }: FileChange): string {
  const path = project.displayPath(from);
  const [before, after] = [readFileSync(from, 'utf8'), bytes?.toString() ?? ''];
  // An empty file has no line to show, and `git apply` rejects a header alone.
  if (before === '') return '';
  return createTwoFilesPatch(
    `a/${path}`,
    to === null ? '/dev/null' : `b/${path}`,
    before,
    after,
    undefined,
    undefined,
    { context: 3, headerOptions: FILE_HEADERS_ONLY },
  );
}

function summaryOf({ items, files }: PrunePlan, isWritten: boolean): string {
  if (files.size === 0) return 'Nothing to remove.';
  const counts = PRUNE_KINDS.flatMap((kind) => {
    const { length } = items.filter((item) => item.kind === kind && !item.reason);
    return length > 0 ? counted(length, kind.slice(0, -1)) : [];
  });
  const what = `${counts.join(', ')} in ${counted(files.size, 'file')}`;
  return isWritten ? `Removed ${what}.` : `Would remove ${what}. Apply it with --write.`;
}

export function prune({ write = false, force = false, only }: PruneOptions): Outcome {
  const live = openWholeProject();
  const plan = planPruning(
    live,
    PRUNE_KINDS.filter((kind) => only?.includes(kind) ?? true),
  );
  const { project } = live.graph;
  const changes = changesOf(project, plan);
  const diff = changes.map((change) => diffOf(project, change)).join('');
  const unsafe = write && !force ? uncommittedAmong(changes) : [];
  if (unsafe.length > 0) {
    const list = indented(unsafe.map(({ file, reason }) => `${project.displayPath(file)}: ${reason}`));
    throw new UsageError(
      [
        `git could not restore ${counted(unsafe.length, 'file')}. Commit first, or use --force. Nothing was changed.`,
        ...list,
      ].join('\n'),
    );
  }
  if (write) applyChanges(project, 'prune', changes);
  const items = plan.items.map(({ kind, name, file, reason }) => ({
    kind,
    name,
    file: project.displayPath(file),
    reason,
  }));
  const left = items.filter(({ reason }) => reason);
  const pathsOf = (areDeleted: boolean): string[] =>
    changes.filter(({ to }) => (to === null) === areDeleted).map(({ from }) => project.displayPath(from));
  // Standard output is the diff alone, so that it can be piped.
  for (const { name, file, reason } of left) project.notify(`Left ${name} (${file}): ${reason}.`);
  project.notify(summaryOf(plan, write));
  return {
    data: {
      isWritten: write,
      removed: items.filter(({ reason }) => !reason),
      left,
      edited: pathsOf(false),
      deleted: pathsOf(true),
      diff,
    },
    lines: [],
    verbatim: diff,
  };
}
