// Undoes or finishes the transaction of a process that was killed.
import fs from 'node:fs';
import os from 'node:os';
import { unique } from '../support/collections.ts';
import { notifyOnce } from '../support/notices.ts';
import { toAbsolute, basename, dirname, isInside, join, relative, walkUpwards } from '../support/paths.ts';
import { pause } from '../support/threads.ts';
import { getRealPath } from './disk.ts';
import {
  getIdentityOfJournal,
  isOwnerRunning,
  JOURNAL_FILE,
  readJournal,
  signJournal,
  type JournalPlan,
} from './journal.ts';
import { findEntryStats, finishStep, listPathsOfStep, undoStep, type FileStep } from './steps.ts';
import { getErrorCode, flushFolder } from './write.ts';

const SIGNING_MS = 500;

const getShown = (file: string): string => relative(getRealPath(toAbsolute('.')), file);

/** A journal that came with a clone or a copy may reach only the source files below its own folder. */
function checkReach(file: string, plan: JournalPlan, step: FileStep): void {
  if (plan.identity !== '' && plan.identity === getIdentityOfJournal(file)) return;
  const root = dirname(file);
  const isInReach = (path: string): boolean => {
    const real = join(getRealPath(dirname(path)), basename(path));
    const names = relative(root, real).toLowerCase().split('/');
    return isInside(root, real) && !names.some((name) => name === '.git' || name === 'node_modules');
  };
  if (!listPathsOfStep(step).every(isInReach))
    throw new Error("it was not written here, and names a file outside the project's source");
}

export function undoPlan(file: string, plan: JournalPlan): void {
  for (const step of plan.steps.toReversed()) {
    // Again for each step, since an earlier one may have moved a link into its path.
    checkReach(file, plan, step);
    const kept = undoStep(step, plan.id);
    if (kept)
      notifyOnce(
        `${getShown(kept.file)} has been edited since, and is left as it is. Compare it with ${getShown(kept.copy)}.`,
      );
  }
  flushPlan(plan);
  fs.unlinkSync(file);
}

export function finishPlan(file: string, plan: JournalPlan): void {
  for (const step of plan.steps) {
    checkReach(file, plan, step);
    finishStep(step, plan.id, dirname(file));
  }
  fs.unlinkSync(file);
}

export const flushPlan = ({ steps }: JournalPlan): void =>
  unique(steps.flatMap(listPathsOfStep).map((path) => dirname(path))).forEach(flushFolder);

function recover(file: string): void {
  const stats = fs.lstatSync(file);
  if (!stats.isFile()) throw new Error('it is not a plain file');
  // Anyone may leave a file in a shared folder above the project.
  const user = process.getuid?.();
  if (user !== undefined && stats.uid !== user && stats.uid !== fs.statSync(dirname(file)).uid)
    throw new Error('it belongs to another user');
  // Its writer may be between making it and signing it.
  if (stats.size === 0) pause(SIGNING_MS);
  const isTaken = (): boolean => {
    const owner = readJournal(file).owners.find((each) => isOwnerRunning(each, file));
    if (!owner || (owner.pid === process.pid && owner.host === os.hostname())) return false;
    notifyOnce(`Another run (process ${owner.pid}) is changing files here, so they may be half changed.`);
    return true;
  };
  if (isTaken()) return;
  const { plan, isDone } = readJournal(file);
  if (!plan) {
    fs.unlinkSync(file);
    return notifyOnce(`Removed ${getShown(file)}: a run was interrupted before it changed anything.`);
  }
  for (const step of plan.steps) checkReach(file, plan, step);
  // Of two runs that both get here, the first to sign has it.
  signJournal(file);
  if (isTaken()) return;
  (isDone ? finishPlan : undoPlan)(file, plan);
  notifyOnce(`${isDone ? 'Finished' : 'Undid'} an interrupted \`${plan.command}\`.${isDone ? '' : ' Run it again.'}`);
}

/** Deals with each journal in or above these paths. */
export function recoverAround(paths: readonly string[]): void {
  const folders = unique(paths.flatMap((path) => [...walkUpwards(getRealPath(toAbsolute(path)))]));
  for (const file of folders.map((folder) => join(folder, JOURNAL_FILE)).filter(findEntryStats)) {
    try {
      recover(file);
    } catch (error) {
      if (findEntryStats(file))
        notifyOnce(
          `Cannot undo what ${getShown(file)} records: ${getErrorCode(error)}. Fix that and run again, or delete the file.`,
        );
    }
  }
}
