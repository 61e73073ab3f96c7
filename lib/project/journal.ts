// The file that says what a transaction is about to do, and who is doing it. It only grows, a line of JSON at a time.
import fs from 'node:fs';
import os from 'node:os';
import { zod } from '../support/libraries.ts';
import { toAbsolute, dirname, relative } from '../support/paths.ts';
import { findEntryStats, type FileStep } from './steps.ts';
import { getErrorCode, flushFolder } from './write.ts';

export const JOURNAL_FILE = '.crosscheck-journal';

export interface JournalOwner {
  pid: number;
  host: string;
  /** Tells the process from a later one with its number. */
  start: string;
}

export interface JournalPlan {
  id: string;
  command: string;
  /** Of the journal's own file. A copy or a clone has another. */
  identity: string;
  steps: FileStep[];
}

export interface Journal {
  /** The process that wrote it, then each that has set out to undo it. */
  owners: JournalOwner[];
  /** Missing if it was cut short, in which case nothing was changed. */
  plan?: JournalPlan;
  isDone: boolean;
}

/** Empty where the system does not say. */
function startOf(pid: number): string {
  try {
    const status = fs.readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? 'ended' : (fields[19] ?? '');
  } catch {
    return '';
  }
}

/** How long a process that we cannot see, as in another container, is taken to run after its last line. */
const UNSEEN_MS = 60_000;

export function isOwnerRunning({ pid, host, start }: JournalOwner, journal: string): boolean {
  if (host !== os.hostname()) return Math.abs(Date.now() - (findEntryStats(journal)?.mtimeMs ?? 0)) < UNSEEN_MS;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (getErrorCode(error) !== 'EPERM') return false;
  }
  return startOf(pid) === start;
}

export function getIdentityOfJournal(file: string): string {
  const { ino, birthtimeNs } = fs.lstatSync(file, { bigint: true });
  return birthtimeNs > 0n ? `${ino} ${birthtimeNs}` : '';
}

/** A line starts with its break, so that one which was cut short cannot spoil the next. */
function append(file: string, entry: object, flag = 'a'): void {
  fs.writeFileSync(file, `\n${JSON.stringify(entry)}`, { flag, mode: 0o600, flush: true });
}

export const signJournal = (file: string, flag?: 'wx'): void =>
  append(file, { owner: { pid: process.pid, host: os.hostname(), start: startOf(process.pid) } }, flag);

const withPaths = (step: FileStep, change: (path: string) => string): FileStep =>
  step.kind === 'move'
    ? { ...step, file: change(step.file), to: change(step.to) }
    : { ...step, file: change(step.file) };

/** Paths are kept relative, so that the project may move. */
export function recordPlan(file: string, plan: JournalPlan): void {
  const steps = plan.steps.map((step) => withPaths(step, (path) => relative(dirname(file), path)));
  append(file, { plan: { ...plan, steps } });
  flushFolder(dirname(file));
}

export const recordDone = (file: string): void => append(file, { isDone: true });

function listParsedLine(line: string): unknown[] {
  try {
    return [JSON.parse(line)];
  } catch {
    return [];
  }
}

/** Throws if a whole line is not one of ours. */
export function readJournal(file: string): Journal {
  const { z } = zod();
  const text = z.string();
  const step = z.union([
    z.object({ kind: z.enum(['write', 'link']), file: text, before: text, after: text }),
    z.object({ kind: z.literal('move'), file: text, to: text }),
    z.object({ kind: z.enum(['folder', 'remove']), file: text }),
  ]);
  const entry = z.strictObject({
    owner: z.object({ pid: z.int().positive(), host: text, start: text }).optional(),
    plan: z
      .object({ id: text.regex(/^[\da-f]+$/), command: text.regex(/^[a-z -]+$/), identity: text, steps: z.array(step) })
      .optional(),
    isDone: z.literal(true).optional(),
  });
  const parsed = z.array(entry).safeParse(fs.readFileSync(file, 'utf8').split('\n').flatMap(listParsedLine));
  if (!parsed.success) throw new Error('it is not a journal of this version');
  const plan = parsed.data.find((each) => each.plan)?.plan;
  return {
    owners: parsed.data.flatMap(({ owner }) => owner ?? []),
    plan: plan && {
      ...plan,
      steps: plan.steps.map((each) => withPaths(each, (path) => toAbsolute(dirname(file), path))),
    },
    isDone: parsed.data.some(({ isDone }) => isDone),
  };
}
