// Plans the removal of dead code, then prints it as a diff or applies it whole.
import { PRUNE_KINDS, type PruneKind } from '../../codemods/prune/kinds.ts';
import { planPruning, type PrunePlan } from '../../codemods/prune/plan.ts';
import type { Project } from '../../project/project.ts';
import { listSourceFilesBelow } from '../../project/walk.ts';
import { isInside } from '../../support/paths.ts';
import { pluralize } from '../../support/wording.ts';
import { formatDiff } from './diff.ts';
import { openWholeProject } from './open.ts';
import type { Outcome } from './output.ts';
import { findRepositoryRoot, Repository } from './repository.ts';
import { writeIfCommitted, type WriteOptions } from './write.ts';

export interface PruneOptions extends WriteOptions {
  only?: PruneKind[];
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
  const diff = formatDiff(project, changes);
  if (write) writeIfCommitted(live, 'prune', changes, force);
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
