// Carries the baseline along with a codemod.
import type { Project } from '../../project/project.ts';
import { planBaselineEdit, readBaseline } from '../../project/baseline.ts';
import type { FileEdit } from '../../project/changes.ts';
import { getOrCompute } from '../../support/collections.ts';
import { join, relative } from '../../support/paths.ts';
import type { Relocation, Rewording } from './rewordings.ts';

export function carryBaseline(project: Project, relocation: Relocation): FileEdit[] {
  const rewordings = new Map<string, Rewording[]>();
  const carried = readBaseline(project).map(({ file: path, rule, source }) => {
    const file = join(project.root, path);
    const reworded = getOrCompute(rewordings, `${rule} ${file}`, () => relocation.listRewordings(file, rule)).find(
      ({ before }) => before === source,
    );
    return {
      file: relative(project.root, relocation.moves.get(file) ?? file),
      rule: reworded?.rule ?? rule,
      source: reworded?.after ?? source,
    };
  });
  return planBaselineEdit(project, carried);
}
