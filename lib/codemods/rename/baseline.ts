// Carries the baseline along with a rename.
import { planBaselineEdit, readBaseline } from '../../project/baseline.ts';
import type { FileEdit } from '../../project/changes.ts';
import type { Graph } from '../../state/index.ts';
import { getOrCompute } from '../../support/collections.ts';
import type { Edit } from '../../support/edits.ts';
import { join, relative } from '../../support/paths.ts';
import type { Renaming } from './moves.ts';
import { listRewordings, type Rewording } from './rewordings.ts';

export function planBaselineRename(graph: Graph, edits: ReadonlyMap<string, Edit[]>, renaming: Renaming): FileEdit[] {
  const { project } = graph;
  const rewordings = new Map<string, Rewording[]>();
  const carried = readBaseline(project).map(({ file: path, rule, source }) => {
    const file = join(project.root, path);
    const inFile = getOrCompute(rewordings, `${rule} ${file}`, () =>
      listRewordings(graph, file, rule, edits.get(file) ?? [], renaming),
    );
    const reworded = inFile.find(({ before }) => before === source)?.after;
    return { file: relative(project.root, renaming.moves.get(file) ?? file), rule, source: reworded ?? source };
  });
  return planBaselineEdit(project, carried);
}
