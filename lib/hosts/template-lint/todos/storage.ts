// The host's `.lint-todo`: a log with one line for each todo that was added or removed.
import fs from 'node:fs';

export interface Todo {
  rule: string;
  /** Relative to the folder of the log. */
  file: string;
  /** The SHA-1 of its finding's `source`. */
  hash: string;
  /** Its finding is an error again, and the host is right to remove it. */
  isExpired: boolean;
}

export function readTodoLog(path: string): string {
  try {
    return fs.statSync(path).isFile() ? fs.readFileSync(path, 'utf8') : '';
  } catch {
    return '';
  }
}

/** Undefined for a line of another linter, or for one that is no entry. */
export function todoEntryIn(line: string): { isRemoval: boolean; key: string; todo: Todo } | undefined {
  const [action, engine, rule = '', ...rest] = line.trimEnd().split('|');
  if (engine !== 'ember-template-lint' || (action !== 'add' && action !== 'remove')) return undefined;
  const [hash = '', , , errorDate, ...path] = rest.slice(4);
  const file = path.join('|');
  const isExpired = Boolean(errorDate) && Number(errorDate) < new Date().setUTCHours(0, 0, 0, 0);
  return {
    isRemoval: action === 'remove',
    key: [rule, ...rest.slice(0, 5), file].join('|'),
    todo: { rule, file, hash, isExpired },
  };
}

export function standingTodosIn(log: string): Todo[] {
  const standing = new Map<string, Todo>();
  for (const entry of log.split('\n').flatMap((line) => todoEntryIn(line) ?? [])) {
    if (entry.isRemoval) standing.delete(entry.key);
    else standing.set(entry.key, entry.todo);
  }
  return [...standing.values()];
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
