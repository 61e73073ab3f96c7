// Applies a rename whole or not at all, and prints what it did.
import { planArgumentRename } from '../../codemods/rename/argument.ts';
import type { Mention } from '../../codemods/rename/mentions.ts';
import { planRename } from '../../codemods/rename/plan.ts';
import { splitArgumentName } from '../../graph/catalog/index.ts';
import { getLastPart } from '../../support/text.ts';
import { pluralize } from '../../support/wording.ts';
import { openWholeProject } from './open.ts';
import { indent, type Outcome } from './output.ts';
import { writeChanges } from './write.ts';

function formatMentions(mentions: Mention[]): string[] {
  if (mentions.length === 0) return [];
  return [
    `Check by hand, ${pluralize(mentions.length, 'mention')} that may mean it:`,
    ...indent(mentions.map(({ file, line, text }) => `${file}:${line}  ${text}`)),
  ];
}

function renameArgument(oldName: string, newName: string, isDryRun: boolean): Outcome {
  const live = openWholeProject();
  const { project } = live.graph;
  const { component, changes, unsure } = planArgumentRename(live.graph, oldName, newName);
  if (!isDryRun) writeChanges(live, 'rename', changes);
  const [from, to] = [oldName, newName].map((name) => `${component}@${getLastPart(name, '@')}`);
  const edited = changes.map(({ file }) => project.displayPath(file));
  return {
    data: { from, to, isDryRun, moved: [], edited, unsure },
    lines: [
      `${isDryRun ? 'Would rename' : 'Renamed'} ${from} to ${to}.`,
      `Edits (${edited.length}):`,
      ...indent(edited),
      ...formatMentions(unsure),
    ],
  };
}

export function rename(oldName: string, newName: string, isDryRun: boolean): Outcome {
  if (splitArgumentName(oldName).length > 1) return renameArgument(oldName, newName, isDryRun);
  const live = openWholeProject();
  const { project } = live.graph;
  const { from, to, moves, changes, unsure } = planRename(live.graph, oldName, newName);
  if (!isDryRun) writeChanges(live, 'rename', changes);
  const moved = [...moves].map(([before, after]) => ({
    from: project.displayPath(before),
    to: project.displayPath(after),
  }));
  const edited = changes
    .filter(({ kind }) => kind === 'edit')
    .map(({ file }) => project.displayPath(moves.get(file) ?? file));
  return {
    data: { from, to, isDryRun, moved, edited, unsure },
    lines: [
      `${isDryRun ? 'Would rename' : 'Renamed'} ${from} to ${to}.`,
      `Moves (${moved.length}):`,
      ...indent(moved.map((move) => `${move.from} → ${move.to}`)),
      `Edits (${edited.length}):`,
      ...indent(edited),
      ...formatMentions(unsure),
    ],
  };
}
