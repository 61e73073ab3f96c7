// Undoes or finishes the transaction of a process that was killed.
import fs from 'node:fs';
import os from 'node:os';
import { unique } from '../support/collections.ts';
import { getErrorCode } from '../support/errors.ts';
import { notifyOnce } from '../support/notices.ts';
import { dirname, isInside, join, relative, toAbsolute, walkUpwards } from '../support/paths.ts';
import { pause } from '../support/threads.ts';
import { getRealPath, resolveFolderLinks } from './disk.ts';
import {
  getJournalIdentity,
  isOwnerRunning,
  JOURNAL_FILE,
  readJournal,
  signJournal,
  type JournalPlan,
} from './journal.ts';
import { finishStep, listStepPaths, tryLstat, undoStep, type FileStep } from './steps.ts';
import { flushFolder } from './write.ts';

const SIGNING_MS = 500;

const formatPath = (file: string): string => relative(getRealPath(toAbsolute('.')), file);

/** Throws if a journal that came with a clone or a copy names anything but source files below its own folder. */
function checkStepIsAllowed(file: string, plan: JournalPlan, step: FileStep): void {
  if (plan.identity !== '' && plan.identity === getJournalIdentity(file)) return;
  const root = dirname(file);
  const isAllowed = (path: string): boolean => {
    const real = resolveFolderLinks(path);
    const names = relative(root, real).toLowerCase().split('/');
    return isInside(root, real) && !names.some((name) => name === '.git' || name === 'node_modules');
  };
  if (!listStepPaths(step).every(isAllowed))
    throw new Error("it was not written here, and names a file outside the project's source");
}

export function undoPlan(file: string, plan: JournalPlan): void {
  for (const step of plan.steps.toReversed()) {
    // Again for each step, since an earlier one may have moved a link into its path.
    checkStepIsAllowed(file, plan, step);
    const kept = undoStep(step, plan.id);
    if (kept)
      notifyOnce(
        `${formatPath(kept.file)} has been edited since, and is left as it is. Compare it with ${formatPath(kept.copy)}.`,
      );
  }
  flushPlan(plan);
  fs.unlinkSync(file);
}

export function finishPlan(file: string, plan: JournalPlan): void {
  for (const step of plan.steps) {
    checkStepIsAllowed(file, plan, step);
    finishStep(step, plan.id, dirname(file));
  }
  fs.unlinkSync(file);
}

export const flushPlan = ({ steps }: JournalPlan): void =>
  unique(steps.flatMap(listStepPaths).map((path) => dirname(path))).forEach(flushFolder);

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
    return notifyOnce(`Removed ${formatPath(file)}: a run was interrupted before it changed anything.`);
  }
  for (const step of plan.steps) checkStepIsAllowed(file, plan, step);
  // Of two runs that both get here, the first to sign has it.
  signJournal(file);
  if (isTaken()) return;
  (isDone ? finishPlan : undoPlan)(file, plan);
  notifyOnce(`${isDone ? 'Finished' : 'Undid'} an interrupted \`${plan.command}\`.${isDone ? '' : ' Run it again.'}`);
}

/** Undoes or finishes each interrupted transaction whose journal is in or above these paths. */
export function recoverAround(paths: readonly string[]): void {
  const folders = unique(paths.flatMap((path) => [...walkUpwards(getRealPath(toAbsolute(path)))]));
  for (const file of folders.map((folder) => join(folder, JOURNAL_FILE)).filter(tryLstat)) {
    try {
      recover(file);
    } catch (error) {
      if (tryLstat(file))
        notifyOnce(
          `Cannot undo what ${formatPath(file)} records: ${getErrorCode(error)}. Fix that and run again, or delete the file.`,
        );
    }
  }
}
