import { CHANGED, type FileChange } from '../../project/changes.ts';
import { applyChanges } from '../../project/transaction.ts';
import type { LiveProject } from '../../state/index.ts';
import { UsageError } from '../../support/errors.ts';
import { pluralize } from '../../support/wording.ts';
import { indent } from './output.ts';
import { listUncommittedAmong } from './uncommitted.ts';

/**
 * Writes the changes of a codemod, unless the project has changed since it was read. A file that the codemod leaves
 * alone counts too, since it may have gained a call of what is about to move or go.
 */
export function writeChanges({ disk, graph }: LiveProject, command: string, changes: readonly FileChange[]): void {
  if (changes.length === 0) return;
  const { edited, hasMoved } = disk.refresh();
  if (edited[0] !== undefined)
    throw new UsageError(
      `Cannot go by ${graph.project.displayPath(edited[0])}: ${CHANGED.reason}. Nothing was changed. Run ${command} again.`,
    );
  if (hasMoved)
    throw new UsageError(`A file was added or removed in the meantime. Nothing was changed. Run ${command} again.`);
  applyChanges(graph.project, command, changes);
}

export interface WriteOptions {
  write?: boolean;
  force?: boolean;
}

/** As `writeChanges`, and refuses to change a file that git could not restore, unless it is forced to. */
export function writeIfCommitted(
  live: LiveProject,
  command: string,
  changes: readonly FileChange[],
  isForced = false,
): void {
  const unsafe = isForced ? [] : listUncommittedAmong(changes.filter(({ kind }) => kind !== 'move'));
  if (unsafe.length > 0) {
    const list = indent(unsafe.map(({ file, reason }) => `${live.graph.project.displayPath(file)}: ${reason}`));
    throw new UsageError(
      [
        `git could not restore ${pluralize(unsafe.length, 'file')}. Commit first, or use --force. Nothing was changed.`,
        ...list,
      ].join('\n'),
    );
  }
  writeChanges(live, command, changes);
}
