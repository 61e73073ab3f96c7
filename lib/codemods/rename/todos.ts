// Carries todos along. A todo is known by its file and by the hash of its finding's source, and a rename changes both.
import { getRuleId, presets } from '../../../configs/presets.ts';
import { getLanguage } from '../../extract/index.ts';
import { getOutline } from '../../extract/template/outline.ts';
import { listSpellings, nameToTag } from '../../checker/resolve/index.ts';
import { createEdit, type FileEdit } from '../../project/changes.ts';
import { withoutBom } from '../../project/text.ts';
import { formatEntry, hashSource, readTodoLog, listStandingTodos, TODO_LOG, type Todo } from '../../project/todos.ts';
import { checkOptions, lintModule, listLikelySources, shortenToSource } from '../../rule/index.ts';
import type { Graph, Module } from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import { applyEdits, type Edit } from '../../support/edits.ts';
import { UsageError } from '../../support/errors.ts';
import { Lines } from '../../support/lines.ts';
import { toAbsolute, dirname, join, relative } from '../../support/paths.ts';
import { describeProblem } from '../../support/problems.ts';
import type { Renaming } from './moves.ts';

/** A source that a finding may have, before and after the rename. */
interface Rewording {
  before: string;
  after: string;
  line?: number;
}

/** Most rules of any linter take the text of a node as their source. */
function rewordNodes({ text, templates }: Module, edits: readonly Edit[]): Rewording[] {
  const lines = new Lines(text);
  return templates.flatMap((template) =>
    getOutline(template).nodes.flatMap((node) => {
      const [start, end] = [template.facts.offset + node.start, template.facts.offset + node.end];
      const inside = edits
        .filter((edit) => edit.start >= start && edit.end <= end)
        .map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
      const before = text.slice(start, end);
      const [after, { line }] = [applyEdits(before, inside), lines.getPosition(start)];
      return [
        { before, after, line },
        { before: shortenToSource(before), after: shortenToSource(after), line },
      ];
    }),
  );
}

/** Most of our rules name a call by its label, as in `<Card> @titel`. Some add words that only the callee spells. */
function rewordLabels(graph: Graph, module: Module, id: string, { from, to }: Renaming): Rewording[] {
  const found = presets.strict
    .filter((rule) => getRuleId(rule) === id)
    .flatMap((rule) => lintModule(graph, module, { rule, id, options: checkOptions(rule, true, 'rename', []) }));
  const relabel = (source: string): string =>
    listSpellings(from).reduce(
      (text, name) => text.replace(`<${nameToTag(name)}>`, `<${nameToTag(to)}>`).replace(`{{${name}}}`, `{{${to}}}`),
      source,
    );
  return [...found.map(({ source }) => source), ...listLikelySources(module)].map((before) => ({
    before,
    after: relabel(before),
  }));
}

function listRewordings(graph: Graph, file: string, rule: string, edits: Edit[], renaming: Renaming): Rewording[] {
  const { from, to, moves } = renaming;
  if (rule.endsWith('/no-unused-component')) return moves.has(file) ? [{ before: from, after: to }] : [];
  if (edits.length === 0 || !getLanguage(file)) return [];
  const module = graph.store.getModule(file);
  const labels = rule.includes('/') ? rewordLabels(graph, module, rule, renaming) : [];
  return [...rewordNodes(module, edits), ...labels];
}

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
