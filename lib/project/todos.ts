// The `.lint-todo` of ember-template-lint and other linters: a log with a line for each todo added or removed.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { tryOrUndefined } from '../support/errors.ts';

export const TODO_LOG = '.lint-todo';

export interface Todo {
  /** The linter that it belongs to. */
  engine: string;
  rule: string;
  /** Where its finding started when the todo was made. The linter does not keep this current. */
  line: number;
  /** Relative to the folder of the log. */
  file: string;
  /** The SHA-1 of its finding's `source`. */
  hash: string;
  /** Its finding is an error again, and the host is right to remove it. */
  isExpired: boolean;
  /** The four numbers of its range, and its three dates, as they are written. */
  range: string[];
  dates: string[];
}

export const hashSource = (source: string): string => createHash('sha1').update(source).digest('hex');

export const readTodoLog = (path: string): string =>
  tryOrUndefined(() => (fs.statSync(path).isFile() ? fs.readFileSync(path, 'utf8') : '')) ?? '';

/** Parses a line of the log. Returns undefined if it is no entry. */
export function findTodoEntry(line: string): { isRemoval: boolean; key: string; todo: Todo } | undefined {
  const [action, engine = '', rule = '', ...rest] = line.trimEnd().split('|');
  if (action !== 'add' && action !== 'remove') return undefined;
  const [hash = '', , , errorDate, ...path] = rest.slice(4);
  const file = path.join('|');
  const isExpired = Boolean(errorDate) && Number(errorDate) < new Date().setUTCHours(0, 0, 0, 0);
  const [range, dates] = [rest.slice(0, 4), rest.slice(5, 8)];
  return {
    isRemoval: action === 'remove',
    key: [engine, rule, ...rest.slice(0, 5), file].join('|'),
    todo: { engine, rule, line: Number(range[0]), file, hash, isExpired, range, dates },
  };
}

/** Writes a line of the log, less its line break. */
export const formatEntry = (action: 'add' | 'remove', { engine, rule, range, hash, dates, file }: Todo): string =>
  [action, engine, rule, ...range, hash, ...dates, file].join('|');

export function listStandingTodos(log: string): Todo[] {
  const active = new Map<string, Todo>();
  for (const entry of log.split('\n').flatMap((line) => findTodoEntry(line) ?? [])) {
    if (entry.isRemoval) active.delete(entry.key);
    else active.set(entry.key, entry.todo);
  }
  return [...active.values()];
}

/** Takes lines out of the log, under the host's own lock. While another process has that, it adds their opposites. */
export function takeBackRemovals(path: string, from: number, removals: ReadonlySet<string>): void {
  const lock = `${path}.lock`;
  try {
    fs.mkdirSync(lock);
  } catch {
    return fs.appendFileSync(path, [...removals].map((line) => `add${line.slice('remove'.length)}\n`).join(''));
  }
  try {
    const log = readTodoLog(path);
    const kept = log
      .slice(from)
      .split('\n')
      .filter((line) => !removals.has(line))
      .join('\n');
    // Only the end of the file is touched, so that a kill loses no earlier line.
    fs.truncateSync(path, Buffer.byteLength(log.slice(0, from)));
    if (kept.trim() !== '') fs.appendFileSync(path, kept);
  } finally {
    fs.rmdirSync(lock);
  }
}
