// Carries todos along. A todo is known by its file and by the hash of its finding's source, and a rename changes both.
import { createEdit, type FileEdit } from '../../project/changes.ts';
import { withoutBom } from '../../project/text.ts';
import { formatEntry, hashSource, listStandingTodos, readTodoLog, TODO_LOG, type Todo } from '../../project/todos.ts';
import type { Graph } from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import type { Edit } from '../../support/edits.ts';
import { UsageError } from '../../support/errors.ts';
import { dirname, join, relative, toAbsolute } from '../../support/paths.ts';
import { describeProblem } from '../../support/problems.ts';
import type { Renaming } from './moves.ts';
import { listRewordings, type Rewording } from './rewordings.ts';

/** Gives the todos of one log that change, each with what it becomes. */
function carryTodos(
  graph: Graph,
  folder: string,
  todos: Todo[],
  edits: ReadonlyMap<string, Edit[]>,
  renaming: Renaming,
): [Todo, Todo][] {
  const rewordings = new Map<string, (Rewording & { hash: string })[]>();
  return todos.flatMap((todo): [Todo, Todo][] => {
    const file = toAbsolute(folder, todo.file);
    const matching = getOrCompute(rewordings, `${todo.rule} ${file}`, () =>
      listRewordings(graph, file, todo.rule, edits.get(file) ?? [], renaming).map((each) => ({
        ...each,
        hash: hashSource(each.before),
      })),
    ).filter(({ hash }) => hash === todo.hash);
    // The same text may be renamed in one place and stay in another.
    const rewording = matching.find(({ line }) => line === todo.line) ?? matching[0];
    const target = renaming.moves.get(file);
    const carried = {
      ...todo,
      file: target ? relative(folder, target) : todo.file,
      hash: rewording ? hashSource(rewording.after) : todo.hash,
    };
    return carried.file === todo.file && carried.hash === todo.hash ? [] : [[todo, carried]];
  });
}

/** Plans the edit of each `.lint-todo`. As the linters do, it only adds lines, so that the log still merges. */
export function planTodoEdits(graph: Graph, edits: ReadonlyMap<string, Edit[]>, renaming: Renaming): FileEdit[] {
  const { project } = graph;
  const folders = unique([project.root, project.workingDir, ...project.localPackages().map(({ root }) => root)]);
  const logs = folders.map((folder) => join(folder, TODO_LOG)).filter((log) => project.disk.isFile(log));
  return logs.flatMap((log) => {
    const text = withoutBom(readTodoLog(log));
    const carried = carryTodos(graph, dirname(log), listStandingTodos(text), edits, renaming);
    if (carried.length === 0) return [];
    const lineBreak = text.includes('\r\n') ? '\r\n' : '\n';
    const lines = [
      ...(text.endsWith('\n') ? [] : ['']),
      ...carried.map(([before]) => formatEntry('remove', before)),
      ...carried.map(([, after]) => formatEntry('add', after)),
    ];
    const edit = createEdit(log, text, text + lines.join(lineBreak) + lineBreak);
    if (edit.kind === 'edit') return edit;
    throw new UsageError(`Cannot rewrite ${project.displayPath(log)}: ${describeProblem(edit)}. Nothing was changed.`);
  });
}
