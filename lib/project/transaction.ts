// Rewrites, moves and removes a set of files, all of them or none.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { isAbsolute } from 'node:path';
import { getOrCompute, unique } from '../support/collections.ts';
import { getErrorCode, UsageError } from '../support/errors.ts';
import { dirname, isInside, join, relative, toAbsolute, walkUpwards } from '../support/paths.ts';
import { CHANGED, type FileChange } from './changes.ts';
import { getRealPath, resolveFolderLinks } from './disk.ts';
import { getJournalIdentity, JOURNAL_FILE, recordDone, recordPlan, signJournal, type JournalPlan } from './journal.ts';
import type { Project } from './project.ts';
import { finishPlan, flushPlan, undoPlan } from './recovery.ts';
import { getTemporaryPath, takeStep, tryLstat, type FileStep } from './steps.ts';

const createWriteError = (
  project: Project,
  file: string,
  error: unknown,
  outcome = 'Nothing was changed.',
): UsageError => new UsageError(`Cannot write ${project.displayPath(file)}: ${getErrorCode(error)}. ${outcome}`);

function listWriteSteps(project: Project, changes: readonly FileChange[]): FileStep[] {
  const byInode = new Map<string, FileStep & { after: string }>();
  for (const edit of changes.filter((change) => change.kind === 'edit')) {
    try {
      const [file, after] = [getRealPath(edit.file), edit.after.toString('base64')];
      fs.accessSync(file, fs.constants.W_OK);
      const { dev, ino } = fs.statSync(file, { bigint: true });
      const step = getOrCompute(byInode, ino === 0n ? file : `${dev} ${ino}`, () => ({
        kind: 'write' as const,
        file,
        before: edit.before.toString('base64'),
        after,
      }));
      if (step.after !== after) throw new Error('a link gives it a second name, which needs another text');
    } catch (error) {
      throw createWriteError(project, edit.file, error);
    }
  }
  return [...byInode.values()];
}

/** Lists the steps that keep a link pointing at the same file, where either of them moves. */
function listLinkSteps(file: string, moves: ReadonlyMap<string, string>): FileStep[] {
  if (!tryLstat(file)?.isSymbolicLink()) return [];
  const before = fs.readlinkSync(file);
  const target = resolveFolderLinks(toAbsolute(dirname(file), before));
  if (!moves.has(file) && !moves.has(target)) return [];
  const [place, newTarget] = [moves.get(file) ?? file, moves.get(target) ?? target];
  const after = isAbsolute(before) ? newTarget : relative(dirname(place), newTarget);
  return after === before ? [] : [{ kind: 'link', file, before, after }];
}

function listMoveSteps(file: string, to: string, id: string): FileStep[] {
  if (file.toLowerCase() !== to.toLowerCase()) return [{ kind: 'move', file, to }];
  // By way of a third name, since a file system may not tell two names apart by case.
  const temporary = getTemporaryPath(to, id);
  return [
    { kind: 'move', file, to: temporary },
    { kind: 'move', file: temporary, to },
  ];
}

function planSteps(project: Project, changes: readonly FileChange[], id: string): FileStep[] {
  const listFiles = (chosen: FileChange[]): string[] => unique(chosen.map(({ file }) => resolveFolderLinks(file)));
  const moves = new Map<string, string>();
  for (const change of changes)
    if (change.kind === 'move' && change.to !== change.file)
      moves.set(resolveFolderLinks(change.file), resolveFolderLinks(change.to));
  const folders = unique([...moves.values()].flatMap((to) => [...walkUpwards(dirname(to))].reverse()));
  return [
    ...listWriteSteps(project, changes),
    ...listFiles(changes.filter(({ kind }) => kind !== 'remove')).flatMap((file) => listLinkSteps(file, moves)),
    ...folders.filter((file) => !tryLstat(file)).map((file): FileStep => ({ kind: 'folder', file })),
    ...[...moves].flatMap(([file, to]) => listMoveSteps(file, to, id)),
    ...listFiles(changes.filter(({ kind }) => kind === 'remove')).map((file): FileStep => ({ kind: 'remove', file })),
  ];
}

function startJournal(project: Project, journal: string, draft: Omit<JournalPlan, 'identity'>): JournalPlan {
  try {
    signJournal(journal, 'wx');
    const plan = { ...draft, identity: getJournalIdentity(journal) };
    recordPlan(journal, plan);
    return plan;
  } catch (error) {
    if (getErrorCode(error) === 'EEXIST')
      throw new UsageError(
        `${project.displayPath(journal)} shows that another run has not finished. Nothing was changed.`,
      );
    if (tryLstat(journal)) fs.unlinkSync(journal);
    throw createWriteError(project, journal, error);
  }
}

/** Throws if a step would destroy bytes other than those that it was worked out from. */
function checkIsUnchanged(step: FileStep, removed: ReadonlyMap<string, Buffer>): void {
  if (step.kind !== 'write' && step.kind !== 'remove') return;
  // Removing a link destroys no bytes, and the file that it points at may have gone a step earlier.
  if (tryLstat(step.file)?.isSymbolicLink()) return;
  const before = step.kind === 'write' ? Buffer.from(step.before, 'base64') : removed.get(step.file);
  if (!before?.equals(fs.readFileSync(step.file))) throw new Error(CHANGED.reason);
}

function executePlan(project: Project, journal: string, plan: JournalPlan, changes: readonly FileChange[]): void {
  const removed = new Map(
    changes.filter((change) => change.kind === 'remove').map(({ file, before }) => [resolveFolderLinks(file), before]),
  );
  const begun: FileStep[] = [];
  let file = journal;
  try {
    for (const step of plan.steps) {
      file = step.kind === 'move' ? step.to : step.file;
      checkIsUnchanged(step, removed);
      // A move that fails leaves nothing to undo, and what is in its way is not ours. Other steps may fail halfway.
      if (step.kind !== 'move') begun.push(step);
      takeStep(step, plan.id);
      if (step.kind === 'move') begun.push(step);
    }
    file = journal;
    flushPlan(plan);
    recordDone(journal);
  } catch (error) {
    try {
      undoPlan(journal, { ...plan, steps: begun });
    } catch {
      const outcome = `Once that is fixed, any command undoes the rest, from ${project.displayPath(journal)}.`;
      throw createWriteError(project, file, error, outcome);
    }
    throw createWriteError(project, file, error);
  }
  try {
    finishPlan(journal, plan);
  } catch (error) {
    project.notify(`Every change is made, but tidying up failed: ${getErrorCode(error)}. The next run tries again.`);
  }
}

const HELD_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];

export function applyChanges(project: Project, command: string, changes: readonly FileChange[]): void {
  const id = randomBytes(4).toString('hex');
  const steps = planSteps(project, changes, id);
  if (steps.length === 0) return;
  // Where the next run will look: in its own folder and those above.
  const { root, workingDir } = project;
  const journal = join(isInside(workingDir, root) ? workingDir : root, JOURNAL_FILE);
  // A handler holds a signal back until this synchronous work is done.
  const holdBack = (): void => undefined;
  for (const signal of HELD_SIGNALS) process.on(signal, holdBack);
  try {
    executePlan(project, journal, startJournal(project, journal, { id, command, steps }), changes);
  } finally {
    for (const signal of HELD_SIGNALS) process.off(signal, holdBack);
  }
}
