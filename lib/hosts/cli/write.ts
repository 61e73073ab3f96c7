import { CHANGED, type FileChange } from '../../project/changes.ts';
import { applyChanges } from '../../project/transaction.ts';
import type { LiveProject } from '../../state/index.ts';
import { UsageError } from '../../support/errors.ts';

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
