// The changes of a codemod as a diff that `git apply` takes.
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import type { Project } from '../../project/project.ts';
import type { FileChange } from '../../project/changes.ts';
import { isInside, relative } from '../../support/paths.ts';
import { findRepositoryRoot } from './repository.ts';

const createPatch = (from: string, to: string, before: Buffer, after: Buffer | ''): string =>
  createTwoFilesPatch(from, to, before.toString(), after.toString(), undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });

export function formatDiff(project: Project, changes: readonly FileChange[]): string {
  const moves = new Map(
    changes.flatMap((change) => (change.kind === 'move' ? [[change.file, change.to] as const] : [])),
  );
  // Only git's own header can tell of a move or of an empty file, and its paths start at the top of the repository.
  const top = findRepositoryRoot(project.root) ?? project.workingDir;
  // Git refuses a path that leaves the folder it is run in, so such a diff is for the top of the repository.
  const base = changes.every(({ file }) => isInside(project.workingDir, file)) ? project.workingDir : top;
  // A plain patch after such a header would be read as its body.
  const getRank = (change: FileChange): number => Number(change.kind === 'remove' && change.before.length === 0);
  return changes
    .toSorted((left, right) => getRank(left) - getRank(right))
    .map((change) => {
      if (change.kind === 'move') return '';
      const { file, before } = change;
      const [path, from, to] = [relative(base, file), relative(top, file), relative(top, moves.get(file) ?? file)];
      const header = `diff --git a/${from} b/${to}\n`;
      if (change.kind === 'remove')
        return before.length === 0
          ? `${header}deleted file mode 100644\nindex e69de29..0000000\n`
          : createPatch(`a/${path}`, '/dev/null', before, '');
      if (from === to) return createPatch(`a/${path}`, `b/${path}`, before, change.after);
      return `${header}rename from ${from}\nrename to ${to}\n${createPatch(`a/${from}`, `b/${to}`, before, change.after)}`;
    })
    .join('');
}
