// The host removes each todo whose finding does not come up. One of ours may go only when its fault is known to be gone.
// So while a rule cannot tell, it gives a placeholder for each todo. Where that is not possible, the removal is taken back.
import { isMainThread } from 'node:worker_threads';
import {
  hashSource,
  readTodoLog,
  listStandingTodos,
  takeBackRemovals,
  TODO_LOG,
  findTodoEntry,
  type Todo,
} from '../../../project/todos.ts';
import { listLikelySources, type Finding, type Rule } from '../../../rule/index.ts';
import { getProjectOfFile } from '../../../state/index.ts';
import { getOrCompute, groupBy, once, subtract } from '../../../support/collections.ts';
import { getFirstLine, UsageError } from '../../../support/errors.ts';
import { importOxc } from '../../../support/libraries.ts';
import { notifyOnce } from '../../../support/notices.ts';
import { toAbsolute, join } from '../../../support/paths.ts';
import { SharedTable } from '../../../support/threads.ts';
import { hostWorkingDir, isAskedToCleanTodos, isHostCommand } from '../command.ts';
import { createJudge, type Judge, type ReasonToKeep } from './judge.ts';

const ENGINE = 'ember-template-lint';
const LOG = join(hostWorkingDir, TODO_LOG);
const logAtStart = isHostCommand ? readTodoLog(LOG) : '';
export const hasTodos = logAtStart !== '';
const failures = new SharedTable('failed rules');
const ourRules = new Map<string, string>();

const getTodosByPlace = once((): Map<string, Todo[]> => {
  const todos = listStandingTodos(logAtStart).filter(({ engine, isExpired }) => engine === ENGINE && !isExpired);
  return groupBy(todos, ({ rule, file }) => `${rule} ${toAbsolute(hostWorkingDir, file)}`);
});

export function noteFailureOf(id: string): void {
  failures.set(id, 1n);
}

const judges = new Map<string, Judge>();

function askJudge(id: string, path: string, hash: string): ReasonToKeep | undefined {
  const { live, file } = getProjectOfFile(path, hostWorkingDir, false);
  live.graph.project.getSettings(file);
  if (failures.get(id) !== 0n) return { cause: `${id} has failed`, isLasting: false };
  return getOrCompute(judges, `${id} ${path}`, () => createJudge(live.graph, file, ourRules.get(id) ?? id))(hash);
}

function findReasonToKeep(id: string, path: string, { hash }: Todo): ReasonToKeep | undefined {
  try {
    return askJudge(id, path, hash);
  } catch (error) {
    return {
      cause: error instanceof UsageError ? 'the settings have a mistake' : getFirstLine(error),
      isLasting: false,
    };
  }
}

const sayWhyKept = ({ cause }: ReasonToKeep): void => notifyOnce(`Kept the todos that cannot be checked: ${cause}.`);

/** Lists a placeholder finding for each todo of a rule and a file that no real finding matches, and that must stay. */
export function listPlaceholders(id: string, path: string, listSourcesFound: () => string[]): Finding[] {
  const todos = getTodosByPlace().get(`${id} ${path}`);
  if (!todos) return [];
  const unmatched = subtract(todos, listSourcesFound().map(hashSource), ({ hash }) => hash);
  const getSourcesByHash = once(() => {
    const { live, file } = getProjectOfFile(path, hostWorkingDir, false);
    return new Map(listLikelySources(live.graph.store.getModule(file)).map((source) => [hashSource(source), source]));
  });
  return unmatched.flatMap((todo) => {
    const reason = findReasonToKeep(id, path, todo);
    const source = reason && (reason.source ?? getSourcesByHash().get(todo.hash));
    if (!reason || !source) return [];
    sayWhyKept(reason);
    return {
      message: `The todo for ${source} cannot be checked: ${reason.cause}.`,
      span: { start: 0, end: 0 },
      source,
    };
  });
}

function restoreTodos(): void {
  const log = readTodoLog(LOG);
  if (!log.startsWith(logAtStart)) return;
  const isUnsure = (line: string): boolean => {
    const { isRemoval, todo } = findTodoEntry(line) ?? {};
    if (!isRemoval || todo?.engine !== ENGINE || todo.isExpired || !ourRules.has(todo.rule)) return false;
    const reason = findReasonToKeep(todo.rule, toAbsolute(hostWorkingDir, todo.file), todo);
    // In CI the host fails on such a todo and asks for this flag, which must then be a way out.
    if (!reason || (reason.isLasting && isAskedToCleanTodos)) return false;
    sayWhyKept(reason);
    return true;
  };
  const removals = new Set(log.slice(logAtStart.length).split('\n').filter(isUnsure));
  if (removals.size > 0) takeBackRemovals(LOG, logAtStart.length, removals);
}

export function keepTodosOf(id: string, { name }: Rule): void {
  if (ourRules.size === 0 && isMainThread && hasTodos) {
    // Nothing can be awaited at exit.
    void importOxc();
    process.once('exit', restoreTodos);
  }
  ourRules.set(id, name);
}
