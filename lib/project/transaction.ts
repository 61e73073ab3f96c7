// Rewrites, moves and removes a set of files, all of them or none.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { isAbsolute } from 'node:path';
import { getOrCompute, unique } from '../support/collections.ts';
import { UsageError } from '../support/errors.ts';
import { absolute, basename, dirname, isInside, join, relative, upwardsFrom } from '../support/paths.ts';
import { realPathOf } from './disk.ts';
import { identityOfJournal, JOURNAL_FILE, recordDone, recordPlan, signJournal, type JournalPlan } from './journal.ts';
import type { Project } from './project.ts';
import { finishPlan, flushPlan, undoPlan } from './recovery.ts';
import { asideOf, entryStatsOf, takeStep, type FileStep } from './steps.ts';
import { errorCodeOf } from './write.ts';

export interface FileChange {
  from: string;
  /** Null removes the file. */
  to: string | null;
  /** Its new content, if that changes. */
  bytes?: Buffer;
}

/** The entry that a path names, with links resolved in its folders only. */
const entryOf = (path: string): string => join(realPathOf(dirname(path)), basename(path));

const cannotWrite = (project: Project, file: string, error: unknown, outcome = 'Nothing was changed.'): UsageError =>
  new UsageError(`Cannot write ${project.displayPath(file)}: ${errorCodeOf(error)}. ${outcome}`);

function writeSteps(project: Project, changes: readonly FileChange[]): FileStep[] {
  const byInode = new Map<string, FileStep & { after: string }>();
  for (const { from, bytes } of changes) {
    if (!bytes) continue;
    try {
      const [file, after] = [realPathOf(from), bytes.toString('base64')];
      fs.accessSync(file, fs.constants.W_OK);
      const { dev, ino } = fs.statSync(file, { bigint: true });
      const step = getOrCompute(byInode, ino === 0n ? file : `${dev} ${ino}`, () => ({
        kind: 'write' as const,
        file,
        before: fs.readFileSync(file, 'base64'),
        after,
      }));
      if (step.after !== after) throw new Error('a link gives it a second name, which needs another text');
    } catch (error) {
      throw cannotWrite(project, from, error);
    }
  }
  return [...byInode.values()];
}

/** Keeps a link pointing at the same file, where either of them moves. */
function linkSteps(file: string, moves: ReadonlyMap<string, string>): FileStep[] {
  if (!entryStatsOf(file)?.isSymbolicLink()) return [];
  const before = fs.readlinkSync(file);
  const target = entryOf(absolute(dirname(file), before));
  if (!moves.has(file) && !moves.has(target)) return [];
  const [place, newTarget] = [moves.get(file) ?? file, moves.get(target) ?? target];
  const after = isAbsolute(before) ? newTarget : relative(dirname(place), newTarget);
  return after === before ? [] : [{ kind: 'link', file, before, after }];
}

function moveSteps(file: string, to: string, id: string): FileStep[] {
  if (file.toLowerCase() !== to.toLowerCase()) return [{ kind: 'move', file, to }];
  // By way of a third name, since a file system may not tell two names apart by case.
  const aside = asideOf(to, id);
  return [
    { kind: 'move', file, to: aside },
    { kind: 'move', file: aside, to },
  ];
}

function stepsFor(project: Project, changes: readonly FileChange[], id: string): FileStep[] {
  const moves = new Map(
    changes.flatMap(({ from, to }) => (to === null || to === from ? [] : [[entryOf(from), entryOf(to)] as const])),
  );
  const folders = unique([...moves.values()].flatMap((to) => [...upwardsFrom(dirname(to))].reverse()));
  return [
    ...writeSteps(project, changes),
    ...unique(changes.flatMap(({ from, to }) => (to === null ? [] : entryOf(from)))).flatMap((file) =>
      linkSteps(file, moves),
    ),
    ...folders.filter((file) => !entryStatsOf(file)).map((file): FileStep => ({ kind: 'folder', file })),
    ...[...moves].flatMap(([file, to]) => moveSteps(file, to, id)),
    ...unique(changes.flatMap(({ from, to }) => (to === null ? entryOf(from) : []))).map((file): FileStep => ({
      kind: 'remove',
      file,
    })),
  ];
}

function begin(project: Project, journal: string, draft: Omit<JournalPlan, 'identity'>): JournalPlan {
  try {
    signJournal(journal, 'wx');
    const plan = { ...draft, identity: identityOfJournal(journal) };
    recordPlan(journal, plan);
    return plan;
  } catch (error) {
    if (errorCodeOf(error) === 'EEXIST')
      throw new UsageError(
        `${project.displayPath(journal)} shows that another run has not finished. Nothing was changed.`,
      );
    if (entryStatsOf(journal)) fs.unlinkSync(journal);
    throw cannotWrite(project, journal, error);
  }
}

function carryOut(project: Project, journal: string, plan: JournalPlan): void {
  let [begun, file] = [0, journal];
  try {
    for (const step of plan.steps) {
      [begun, file] = [begun + 1, step.kind === 'move' ? step.to : step.file];
      takeStep(step, plan.id);
    }
    file = journal;
    flushPlan(plan);
    recordDone(journal);
  } catch (error) {
    try {
      // A move that failed has left nothing to undo, and what is in its way is not ours.
      const mayBeHalfDone = plan.steps[begun - 1]?.kind !== 'move' || file === journal;
      undoPlan(journal, { ...plan, steps: plan.steps.slice(0, mayBeHalfDone ? begun : begun - 1) });
    } catch {
      throw cannotWrite(
        project,
        file,
        error,
        `Once that is fixed, any command undoes the rest, from ${project.displayPath(journal)}.`,
      );
    }
    throw cannotWrite(project, file, error);
  }
  try {
    finishPlan(journal, plan);
  } catch (error) {
    project.notify(`Every change is made, but tidying up failed: ${errorCodeOf(error)}. The next run tries again.`);
  }
}

const HELD_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];

export function applyChanges(project: Project, command: string, changes: readonly FileChange[]): void {
  const id = randomBytes(4).toString('hex');
  const steps = stepsFor(project, changes, id);
  if (steps.length === 0) return;
  // Where the next run will look: in its own folder and those above.
  const { root, workingDir } = project;
  const journal = join(isInside(workingDir, root) ? workingDir : root, JOURNAL_FILE);
  // A handler holds a signal back until this synchronous work is done.
  const holdBack = (): void => undefined;
  for (const signal of HELD_SIGNALS) process.on(signal, holdBack);
  try {
    carryOut(project, journal, begin(project, journal, { id, command, steps }));
  } finally {
    for (const signal of HELD_SIGNALS) process.off(signal, holdBack);
  }
}
