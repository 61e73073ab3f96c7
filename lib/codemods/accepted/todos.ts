// Carries todos along. A todo is known by its file and by the hash of its finding's source, and a codemod may change both.
import type { Project } from '../../project/project.ts';
import type { FileEdit } from '../../project/changes.ts';
import { withoutBom } from '../../project/text.ts';
import { formatEntry, hashSource, listStandingTodos, readTodoLog, TODO_LOG, type Todo } from '../../project/todos.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import { dirname, join, relative, toAbsolute } from '../../support/paths.ts';
import { requireEdit } from '../result.ts';
import type { Relocation, Rewording } from './rewordings.ts';

/** Gives the todos of one log that change, each with what it becomes. */
function listChangedTodos(folder: string, todos: Todo[], relocation: Relocation): [Todo, Todo][] {
  const rewordings = new Map<string, (Rewording & { hash: string })[]>();
  return todos.flatMap((todo): [Todo, Todo][] => {
    const file = toAbsolute(folder, todo.file);
    const matching = getOrCompute(rewordings, `${todo.rule} ${file}`, () =>
      relocation.listRewordings(file, todo.rule).map((each) => ({
        ...each,
        hash: hashSource(each.before),
      })),
    ).filter(({ hash }) => hash === todo.hash);
    // The same text may be renamed in one place and stay in another.
    const rewording = matching.find(({ line }) => line === todo.line) ?? matching[0];
    const target = relocation.moves.get(file);
    const carried = {
      ...todo,
      rule: rewording?.rule ?? todo.rule,
      file: target ? relative(folder, target) : todo.file,
      hash: rewording ? hashSource(rewording.after) : todo.hash,
    };
    return carried.file === todo.file && carried.hash === todo.hash && carried.rule === todo.rule
      ? []
      : [[todo, carried]];
  });
}

/** Plans the edit of each `.lint-todo`. As the linters do, it only adds lines, so that the log still merges. */
export function carryTodos(project: Project, relocation: Relocation): FileEdit[] {
  const folders = unique([project.root, project.workingDir, ...project.localPackages().map(({ root }) => root)]);
  const logs = folders.map((folder) => join(folder, TODO_LOG)).filter((log) => project.disk.isFile(log));
  return logs.flatMap((log) => {
    const text = withoutBom(readTodoLog(log));
    const carried = listChangedTodos(dirname(log), listStandingTodos(text), relocation);
    if (carried.length === 0) return [];
    const lineBreak = text.includes('\r\n') ? '\r\n' : '\n';
    const lines = [
      ...(text.endsWith('\n') ? [] : ['']),
      ...carried.map(([before]) => formatEntry('remove', before)),
      ...carried.map(([, after]) => formatEntry('add', after)),
    ];
    return requireEdit(project, log, text, text + lines.join(lineBreak) + lineBreak);
  });
}
