// `crosscheck-baseline.json`: the findings that a team has accepted for now.
import { groupBy } from '../support/collections.ts';
import { findConflict } from '../support/conflicts.ts';
import { getFirstLine, UsageError } from '../support/errors.ts';
import { join } from '../support/paths.ts';
import { describeProblem } from '../support/problems.ts';
import { createEdit, type FileEdit } from './changes.ts';
import { Project } from './project.ts';
import { BASELINE_FILE } from './walk.ts';

const VERSION = 1;

/** One accepted finding. It has no line, so it survives edits around it. Two that are alike have an entry each. */
export interface BaselineEntry {
  /** From the top of the project. */
  file: string;
  rule: string;
  source: string;
}

export const getBaselinePath = ({ root }: Project): string => join(root, BASELINE_FILE);

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Throws an error that says what is wrong with the text. */
function parseBaseline(text: string): BaselineEntry[] {
  if (findConflict(text) !== undefined) throw new Error('it has conflict markers');
  const data: unknown = JSON.parse(text);
  if (!isRecord(data) || typeof data.version !== 'number') throw new Error('it has no version');
  if (data.version !== VERSION)
    throw new Error(`its version is ${data.version}, and this release reads only ${VERSION}`);
  if (!isRecord(data.findings)) throw new Error('it has no findings');
  return Object.entries(data.findings).flatMap(([file, rules]) => {
    if (!isRecord(rules)) throw new Error(`the entry of ${file} is not an object`);
    return Object.entries(rules).flatMap(([rule, sources]) => {
      if (!Array.isArray(sources) || sources.some((each) => typeof each !== 'string'))
        throw new Error(`the entry of ${rule} in ${file} is not a list of strings`);
      return sources.map((source: string) => ({ file, rule, source }));
    });
  });
}

/** Reads the project's baseline. None has no entries. Throws a `UsageError` if it is damaged. */
export function readBaseline(project: Project): BaselineEntry[] {
  const path = getBaselinePath(project);
  if (!project.disk.isFile(path)) return [];
  const { text, problem } = project.disk.read(path);
  try {
    if (text === undefined) throw new Error(problem.reason);
    return parseBaseline(text);
  } catch (error) {
    const cause = error instanceof SyntaxError ? 'it is not valid JSON' : getFirstLine(error);
    throw new UsageError(
      `Cannot read ${project.displayPath(path)}: ${cause}. Mend it, or delete it and run \`ember-crosscheck check --update-baseline\`.`,
    );
  }
}

/** Sorts all, and gives each entry a line, so that two branches seldom change the same one. */
export function printBaseline(entries: readonly BaselineEntry[]): string {
  const nest = (
    some: readonly BaselineEntry[],
    key: 'file' | 'rule',
    print: (inner: BaselineEntry[]) => unknown,
  ): object =>
    Object.fromEntries(
      [...groupBy(some, (entry) => entry[key])]
        .sort(([left], [right]) => (left < right ? -1 : 1))
        .map(([name, inner]) => [name, print(inner)]),
    );
  const findings = nest(entries, 'file', (inFile) =>
    nest(inFile, 'rule', (ofRule) => ofRule.map(({ source }) => source).sort()),
  );
  return `${JSON.stringify({ version: VERSION, findings }, null, 2)}\n`;
}

/** Plans the edit that gives an existing baseline these entries. None if it has them already. */
export function planBaselineEdit(project: Project, entries: readonly BaselineEntry[]): FileEdit[] {
  const path = getBaselinePath(project);
  const printed = printBaseline(entries);
  if (printed === printBaseline(readBaseline(project))) return [];
  const text = project.disk.read(path).text ?? '';
  const edit = createEdit(path, text, text.includes('\r\n') ? printed.replaceAll('\n', '\r\n') : printed);
  if (edit.kind === 'edit') return [edit];
  throw new UsageError(`Cannot rewrite ${project.displayPath(path)}: ${describeProblem(edit)}. Nothing was changed.`);
}
