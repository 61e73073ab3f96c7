// Removes dead code in memory, round after round, until none is left.
import { statSync } from 'node:fs';
import { getFileLocation } from '../../checker/resolve/index.ts';
import { createEdit, createRemoval, type FileEdit, type FileRemoval } from '../../project/changes.ts';
import type { Project } from '../../project/project.ts';
import { listLocalFiles, type Graph, type LiveProject } from '../../state/index.ts';
import { UsageError } from '../../support/errors.ts';
import { describeProblem } from '../../support/problems.ts';
import { pruneArguments } from './arguments.ts';
import { pruneComponents } from './components.ts';
import type { PruneItem, PruneKind, PruneState, Pruning } from './kinds.ts';
import { findUnexplainedMentions } from './mentions.ts';
import { pruneSelectors } from './selectors.ts';
import { pruneTranslations } from './translations.ts';

const PRUNERS: Record<PruneKind, (graph: Graph, state: PruneState) => Pruning> = {
  components: pruneComponents,
  arguments: pruneArguments,
  selectors: pruneSelectors,
  translations: pruneTranslations,
};

export interface PrunePlan {
  items: (PruneItem & { kind: PruneKind })[];
  changes: (FileEdit | FileRemoval)[];
}

interface PrunedTexts {
  items: PrunePlan['items'];
  /** `after` is null for a file that goes. */
  files: Map<string, { before: string; after: string | null }>;
}

/** Throws if an edited file has a second name, since what is dead under one name may be alive under another. */
function checkHasOneName(graph: Graph, files: readonly string[]): void {
  const getInode = (file: string): string => {
    const stats = statSync(file, { bigint: true, throwIfNoEntry: false });
    return stats?.ino ? `${stats.dev} ${stats.ino}` : file;
  };
  const edited = new Map(files.map((file) => [getInode(file), file]));
  for (const other of files.length > 0 ? listLocalFiles(graph) : []) {
    const file = edited.get(getInode(other));
    if (file === undefined || file === other || !getFileLocation(graph, other)) continue;
    const [path, otherPath] = [file, other].map((each) => graph.project.displayPath(each));
    throw new UsageError(
      `${path} and ${otherPath} are one file, and what is dead in one may be used by the other. List both under exclude in crosscheck.toml. Nothing was changed.`,
    );
  }
}

function pruneToFixedPoint(live: LiveProject, kinds: readonly PruneKind[], state: PruneState): PrunedTexts {
  const files: PrunedTexts['files'] = new Map();
  const removed: PrunePlan['items'] = [];
  // Of each kind that has found nothing more since the last change, what stays.
  const settled = new Map<PruneKind, PrunePlan['items']>();
  while (settled.size < kinds.length) {
    for (const kind of kinds) {
      if (settled.has(kind)) continue;
      const pruning = PRUNERS[kind](live.graph, state);
      const items = pruning.items.map((item) => ({ ...item, kind }));
      const changes = [...pruning.texts].filter(([file, text]) => text !== live.disk.read(file).text);
      if (changes.length === 0) {
        settled.set(
          kind,
          items.filter(({ reason }) => reason),
        );
        continue;
      }
      settled.clear();
      removed.push(...items.filter(({ reason }) => !reason));
      for (const [file, after] of changes) {
        files.set(file, { before: files.get(file)?.before ?? live.disk.read(file).text ?? '', after });
        live.apply(live.disk.overlay(file, after));
      }
    }
  }
  return { files, items: [...removed, ...kinds.flatMap((kind) => settled.get(kind) ?? [])] };
}

function createChanges(project: Project, { files }: PrunedTexts): PrunePlan['changes'] {
  return [...files]
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .map(([file, { before, after }]) => {
      const change = after === null ? createRemoval(file, before) : createEdit(file, before, after);
      if (change.kind === 'edit' || change.kind === 'remove') return change;
      throw new UsageError(
        `Cannot prune ${project.displayPath(file)}: ${describeProblem(change)}. Nothing was changed.`,
      );
    });
}

/** Finds the reads that have gone although a caller must keep passing their argument, which would make a new fault. */
function findLostReads({ items }: PrunedTexts): string[] {
  const lost = new Set(items.flatMap(({ reason, reads = [] }) => (reason ? [] : reads)));
  return items.flatMap(({ reason, reads = [] }) => (reason ? reads : [])).filter((read) => lost.has(read));
}

/** Plans the removal of dead code. `textFiles` are searched for the names that are about to go. */
export function planPruning(live: LiveProject, kinds: readonly PruneKind[], textFiles: readonly string[]): PrunePlan {
  const [unlisted] = live.graph.project.findUnlistedFolders().map((folder) => live.graph.project.displayPath(folder));
  const neededReads = new Set<string>();
  const mentions = new Map<string, string>();
  const getGuardReason: PruneState['getGuardReason'] = ({ name, file }) =>
    unlisted === undefined ? mentions.get(`${file} ${name}`) : `${unlisted} cannot be listed, and its files may use it`;
  for (;;) {
    const plan = pruneToFixedPoint(live, kinds, { neededReads, orphans: new Set(), getGuardReason });
    const { graph } = live;
    const lostReads = findLostReads(plan);
    const mentioned = findUnexplainedMentions(
      graph,
      textFiles,
      plan.items.filter(({ reason }) => !reason),
    );
    if (lostReads.length + mentioned.size === 0) {
      checkHasOneName(
        graph,
        [...plan.files].flatMap(([file, { after }]) => (after === null ? [] : file)),
      );
      return { items: plan.items, changes: createChanges(graph.project, plan) };
    }
    for (const read of lostReads) neededReads.add(read);
    for (const [{ name, file }, other] of mentioned)
      mentions.set(`${file} ${name}`, `${graph.project.displayPath(other)} mentions it`);
    for (const file of plan.files.keys()) live.apply(live.disk.overlay(file, undefined));
  }
}
