// Plans the removal of dead code, then prints it as a diff or applies it whole.
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { PRUNE_KINDS, type PruneKind } from '../../codemods/prune/kinds.ts';
import { planPruning, type PrunePlan } from '../../codemods/prune/plan.ts';
import type { FileEdit, FileRemoval } from '../../project/changes.ts';
import type { Project } from '../../project/project.ts';
import { listSourceFilesBelow } from '../../project/walk.ts';
import { UsageError } from '../../support/errors.ts';
import { isInside } from '../../support/paths.ts';
import { pluralize } from '../../support/wording.ts';
import { openWholeProject } from './open.ts';
import { indent, type Outcome } from './output.ts';
import { Repository, findRepositoryRoot } from './repository.ts';
import { listUncommittedAmong } from './uncommitted.ts';
import { writeChanges } from './write.ts';

export interface PruneOptions {
  write?: boolean;
  force?: boolean;
  only?: PruneKind[];
}

function formatDiff(project: Project, change: FileEdit | FileRemoval): string {
  const path = project.displayPath(change.file);
  // An empty file has no line to show, and `git apply` rejects a header alone.
  if (change.before.length === 0) return '';
  const [newPath, after] = change.kind === 'edit' ? [`b/${path}`, change.after.toString()] : ['/dev/null', ''];
  return createTwoFilesPatch(`a/${path}`, newPath, change.before.toString(), after, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
}

function summarize({ items, changes }: PrunePlan, isWritten: boolean): string {
  if (changes.length === 0) return 'Nothing to remove.';
  const counts = PRUNE_KINDS.flatMap((kind) => {
    const { length } = items.filter((item) => item.kind === kind && !item.reason);
    return length > 0 ? pluralize(length, kind.slice(0, -1)) : [];
  });
  const what = `${counts.join(', ')} in ${pluralize(changes.length, 'file')}`;
  return isWritten ? `Removed ${what}.` : `Would remove ${what}. Apply it with --write.`;
}

/** Lists the files that may mention a name: those of the whole repository, since a server beside the app may send one. */
function listTextFiles({ root, disk }: Project): string[] {
  const top = findRepositoryRoot(root);
  const tracked = top === undefined ? undefined : new Repository(top).listFiles();
  if (tracked?.some((file) => isInside(root, file)))
    return tracked.filter((file) => !file.includes('/node_modules/', top?.length));
  return listSourceFilesBelow(disk, root);
}

export function prune({ write = false, force = false, only }: PruneOptions): Outcome {
  const live = openWholeProject();
  const plan = planPruning(
    live,
    PRUNE_KINDS.filter((kind) => only?.includes(kind) ?? true),
    listTextFiles(live.graph.project),
  );
  const { project } = live.graph;
  const { changes } = plan;
  const diff = changes.map((change) => formatDiff(project, change)).join('');
  const unsafe = write && !force ? listUncommittedAmong(changes) : [];
  if (unsafe.length > 0) {
    const list = indent(unsafe.map(({ file, reason }) => `${project.displayPath(file)}: ${reason}`));
    throw new UsageError(
      [
        `git could not restore ${pluralize(unsafe.length, 'file')}. Commit first, or use --force. Nothing was changed.`,
        ...list,
      ].join('\n'),
    );
  }
  if (write) writeChanges(live, 'prune', changes);
  const items = plan.items.map(({ kind, name, file, reason }) => ({
    kind,
    name,
    file: project.displayPath(file),
    reason,
  }));
  const left = items.filter(({ reason }) => reason);
  const listPaths = (kind: 'edit' | 'remove'): string[] =>
    changes.filter((change) => change.kind === kind).map(({ file }) => project.displayPath(file));
  // Standard output is the diff alone, so that it can be piped.
  for (const { name, file, reason } of left) project.notify(`Left ${name} (${file}): ${reason}.`);
  project.notify(summarize(plan, write));
  return {
    data: {
      isWritten: write,
      removed: items.filter(({ reason }) => !reason),
      left,
      edited: listPaths('edit'),
      deleted: listPaths('remove'),
      diff,
    },
    lines: [],
    verbatim: diff,
  };
}
