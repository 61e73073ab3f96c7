// The file that says what a transaction is about to do, and who is doing it. It only grows, a line of JSON at a time.
import fs from 'node:fs';
import os from 'node:os';
import { getErrorCode, tryOrUndefined } from '../support/errors.ts';
import { zod } from '../support/libraries.ts';
import { dirname, relative, toAbsolute } from '../support/paths.ts';
import { tryLstat, type FileStep } from './steps.ts';
import { flushFolder } from './write.ts';

export const JOURNAL_FILE = '.crosscheck-journal';

interface JournalOwner {
  pid: number;
  host: string;
  /** Tells the process from a later one with its number. */
  start: string;
}

export interface JournalPlan {
  id: string;
  command: string;
  /** Identifies the journal's own file. A copy or a clone has another. */
  identity: string;
  steps: FileStep[];
}

interface Journal {
  /** The process that wrote it, then each that has set out to undo it. */
  owners: JournalOwner[];
  /** Missing if it was cut short, in which case nothing was changed. */
  plan?: JournalPlan;
  isDone: boolean;
}

/** Reads when a process started. Empty where the system does not say. */
function readStartTime(pid: number): string {
  const status = tryOrUndefined(() => fs.readFileSync(`/proc/${pid}/stat`, 'utf8')) ?? '';
  const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
  return fields[0] === 'Z' ? 'ended' : (fields[19] ?? '');
}

/** How long a process that we cannot see, as in another container, is taken to run after its last line. */
const UNSEEN_MS = 60_000;

export function isOwnerRunning({ pid, host, start }: JournalOwner, journal: string): boolean {
  if (host !== os.hostname()) return Math.abs(Date.now() - (tryLstat(journal)?.mtimeMs ?? 0)) < UNSEEN_MS;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (getErrorCode(error) !== 'EPERM') return false;
  }
  return readStartTime(pid) === start;
}

export function getJournalIdentity(file: string): string {
  const { ino, birthtimeNs } = fs.lstatSync(file, { bigint: true });
  return birthtimeNs > 0n ? `${ino} ${birthtimeNs}` : '';
}

/** Appends an entry. Each starts with its line break, so that one which was cut short cannot spoil the next. */
function append(file: string, entry: object, flag = 'a'): void {
  fs.writeFileSync(file, `\n${JSON.stringify(entry)}`, { flag, mode: 0o600, flush: true });
}

/** Records this process as an owner. With `wx`, creates the journal, and throws if there is one. */
export const signJournal = (file: string, flag?: 'wx'): void =>
  append(file, { owner: { pid: process.pid, host: os.hostname(), start: readStartTime(process.pid) } }, flag);

const mapPaths = (step: FileStep, change: (path: string) => string): FileStep =>
  step.kind === 'move'
    ? { ...step, file: change(step.file), to: change(step.to) }
    : { ...step, file: change(step.file) };

/** Records a plan with relative paths, so that the project may move. */
export function recordPlan(file: string, plan: JournalPlan): void {
  const steps = plan.steps.map((step) => mapPaths(step, (path) => relative(dirname(file), path)));
  append(file, { plan: { ...plan, steps } });
  flushFolder(dirname(file));
}

export const recordDone = (file: string): void => append(file, { isDone: true });

/** Reads a journal, skipping lines that were cut short. Throws if a whole line is not one of ours. */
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
  const lines = fs.readFileSync(file, 'utf8').split('\n');
  const values = lines.map((line) => tryOrUndefined((): unknown => JSON.parse(line)));
  const parsed = z.array(entry).safeParse(values.filter((value) => value !== undefined));
  if (!parsed.success) throw new Error('it is not a journal of this version');
  const plan = parsed.data.find((each) => each.plan)?.plan;
  return {
    owners: parsed.data.flatMap(({ owner }) => owner ?? []),
    plan: plan && {
      ...plan,
      steps: plan.steps.map((each) => mapPaths(each, (path) => toAbsolute(dirname(file), path))),
    },
    isDone: parsed.data.some(({ isDone }) => isDone),
  };
}
