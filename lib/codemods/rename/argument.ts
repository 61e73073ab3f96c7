// Renames an argument at its callers, its reads and its signature, or says where that is not sure.
import { canBeArgument, getArguments } from '../../checker/contracts/index.ts';
import { getNameOfFile, tagToName } from '../../checker/resolve/index.ts';
import { requireCatalogEntry, splitArgumentName } from '../../graph/catalog/index.ts';
import type { FileChange } from '../../project/changes.ts';
import { isLocalFile, type Graph } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { applyEdits } from '../../support/edits.ts';
import { UsageError } from '../../support/errors.ts';
import { didYouMean, findClosest } from '../../support/suggest.ts';
import { getLastPart } from '../../support/text.ts';
import { carryAcceptedFindings } from '../accepted/carry.ts';
import type { Rewording } from '../accepted/rewordings.ts';
import { openCopy, overlayAll, requireEdit, rewordFindings } from '../result.ts';
import { collectArgumentEdits } from './argument-edits.ts';
import { listArgumentMentions, listLinesAt, withoutRepeats, type Mention } from './mentions.ts';
import { listPlacesOfHiddenRead } from './obstacles.ts';
import { listHandedKeys } from './scripts.ts';

export interface ArgumentRenamePlan {
  component: string;
  changes: FileChange[];
  /** The lines that may still mean the argument, and that a person must check. */
  unsure: Mention[];
}

/** Takes `card@title` and `@heading`. Throws an error that lists the places where it is not sure. */
export function planArgumentRename(graph: Graph, written: string, newName: string): ArgumentRenamePlan {
  const { project } = graph;
  const [name = '', from = ''] = splitArgumentName(written);
  const to = getLastPart(newName, '@');
  const entry = requireCatalogEntry(graph, name);
  const { component } = entry;
  const home = (component?.class ?? component?.template)?.module;
  if (!component || !home || !isLocalFile(graph, home.file))
    throw new UsageError(`${name} is not a component of this project.`);
  const { names } = getArguments(graph, component);
  if (!names.has(from) || !/^[\w-]+$/.test(from))
    throw new UsageError(`${name} takes no @${from}.${didYouMean(findClosest(from, names))}`);
  if (!/^[a-z][\w-]*$/.test(to) || !canBeArgument(to))
    throw new UsageError(`@${to} cannot be the name of an argument.`);
  if (names.has(to)) throw new UsageError(`${name} takes @${to} already.`);
  const renaming = collectArgumentEdits(graph, component, from, to);
  const keys = listHandedKeys(graph, component, from);
  renaming.markAll(
    keys.filter(({ isLikely }) => isLikely),
    'this script hands the component on, and may pass it this key',
  );
  const texts = new Map([...renaming.edits].map(([{ file, text }, edits]) => [file, applyEdits(text, edits)]));
  const copy = openCopy(graph);
  overlayAll(copy, texts);
  const after = requireCatalogEntry(copy.graph, name).component;
  if (renaming.unsurePlaces.length === 0 && (!after || getArguments(copy.graph, after).names.has(from)))
    renaming.markAll(listPlacesOfHiddenRead(graph, component, from), 'this may lead to code that reads it too');
  if (renaming.unsurePlaces.length > 0)
    throw new UsageError(
      [
        `Cannot be sure of every use of @${from}. Nothing was changed.`,
        ...unique(renaming.unsurePlaces).map((line) => `  ${line}`),
      ].join('\n'),
    );
  const listRewordings = (file: string, rule: string): Rewording[] => {
    const module = graph.store.getModule(file);
    const edits = renaming.edits.get(module);
    return edits ? rewordFindings([graph, copy.graph], [module], file, edits, rule) : [];
  };
  const edits = [...texts].map(([file, text]) => requireEdit(project, file, graph.store.getModule(file).text, text));
  // An import is commonly named for the export, or for the last part of the path.
  const spellings = [getNameOfFile(graph, home.file) ?? '', tagToName(getLastPart(entry.name, '#'))]
    .flatMap((each) => [each, getLastPart(each, '/')])
    .filter((each) => /^[\w/-]+$/.test(each));
  return {
    component: entry.name,
    unsure: withoutRepeats([...listLinesAt(graph, keys), ...listArgumentMentions(graph, spellings, from)]),
    changes: [...edits, ...carryAcceptedFindings(project, { moves: new Map(), listRewordings })],
  };
}
