// Works out every change of a rename, in memory.
import type { FileChange } from '../../project/changes.ts';
import { SETTINGS_FILE } from '../../project/settings.ts';
import { listLocalFiles, type Graph } from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import { applyEdits, type Edit } from '../../support/edits.ts';
import { join } from '../../support/paths.ts';
import { describeProblem } from '../../support/problems.ts';
import { carryAcceptedFindings } from '../accepted/carry.ts';
import { refuseRewrite, requireEdit } from '../result.ts';
import { listPlacesOfGlobs } from './globs.ts';
import {
  listLinesAt,
  listMentionsInConfigs,
  listMentionsLeft,
  listRelativePaths,
  withoutRepeats,
  type Mention,
} from './mentions.ts';
import { planMoves, type Renaming } from './moves.ts';
import { listRewordings } from './rewordings.ts';
import { listEdits } from './rewrites.ts';

export interface RenamePlan extends Pick<Renaming, 'from' | 'to' | 'moves'> {
  changes: FileChange[];
  /** The lines that may still mean the component, and that a person must check. */
  unsure: Mention[];
}

export function planRename(graph: Graph, oldName: string, newName: string): RenamePlan {
  const { project } = graph;
  const renaming = planMoves(graph, oldName, newName);
  const { from, to, moves } = renaming;
  const configuration = project
    .localPackages()
    .flatMap(({ root }) => ['package.json', SETTINGS_FILE].map((name) => join(root, name)));
  const changes: FileChange[] = [];
  const unsure: Mention[] = [];
  const texts = new Map<string, string>();
  const edits = new Map<string, Edit[]>();
  for (const file of unique([...listLocalFiles(graph), ...configuration.filter((each) => project.disk.isFile(each))])) {
    const path = project.displayPath(file);
    // A link that stays may point at a file that moves.
    if (moves.has(file) || project.disk.isLink(file)) changes.push({ kind: 'move', file, to: moves.get(file) ?? file });
    const { text, problem } = project.disk.read(file);
    if (problem) unsure.push({ file: path, line: 1, text: `Not searched: ${describeProblem(problem)}.` });
    if (!text) continue;
    const edited = applyEdits(
      text,
      getOrCompute(edits, file, () => listEdits(graph, file, text, renaming)),
    );
    if (edited !== text) changes.push(requireEdit(project, file, text, edited));
    // A file with two names has one text, which may not suit both places.
    if (getOrCompute(texts, project.disk.realPath(file), () => edited) !== edited)
      throw refuseRewrite(project, file, 'a link gives it a second name, which needs another text');
    unsure.push(...listMentionsLeft(graph, file, edited, renaming), ...listRelativePaths(graph, file, text, renaming));
  }
  changes.push(
    ...carryAcceptedFindings(project, {
      moves,
      listRewordings: (file, rule) => listRewordings(graph, file, rule, edits.get(file) ?? [], renaming),
    }),
  );
  unsure.push(
    ...listLinesAt(graph, listPlacesOfGlobs(graph, renaming), moves),
    ...listMentionsInConfigs(graph, renaming),
  );
  return { from, to, moves, changes, unsure: withoutRepeats(unsure) };
}
