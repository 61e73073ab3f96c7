// The project as a codemod would leave it, in memory, and the findings that it would then have.
import { getRuleId, presets } from '../../configs/presets.ts';
import type { Project } from '../project/project.ts';
import { createEdit, type FileEdit } from '../project/changes.ts';
import { checkOptions, lintFile, type ActiveRule, type FileFinding } from '../rule/index.ts';
import { LiveProject, type Graph, type Module } from '../state/index.ts';
import { once } from '../support/collections.ts';
import type { Edit } from '../support/edits.ts';
import { UsageError } from '../support/errors.ts';
import { describeProblem } from '../support/problems.ts';
import { rewordNodes, type Rewording } from './accepted/rewordings.ts';

/** The project as it is, and as it would be. */
export type Graphs = [before: Graph, after: Graph];

/** Opens a second copy of a project, which gives no notices. */
export function openCopy({ project, store }: Graph): LiveProject {
  const copy = new LiveProject(project.root, project.workingDir, () => undefined);
  copy.graph.store.original = store;
  return copy;
}

/** Gives files new texts, in memory. Null removes a file, and undefined goes back to the disk. */
export function overlayAll(live: LiveProject, texts: Iterable<[string, string | null | undefined]>): void {
  const changes = [...texts].map(([file, text]) => live.disk.overlay(file, text));
  live.apply({ edited: changes.flatMap(({ edited }) => edited), hasMoved: changes.some(({ hasMoved }) => hasMoved) });
}

const getRuns = once((): ActiveRule[] =>
  presets.strict.map((rule) => ({
    rule,
    id: getRuleId(rule),
    severity: 'error',
    options: checkOptions(rule, true, 'codemod', []),
    ignoresBaseline: true,
  })),
);

/** Lists the findings of a file: those of one rule, or else of `recommended`. */
export function listFindings(graph: Graph, file: string, id?: string): FileFinding[] {
  const runs = getRuns().filter((run) => (id === undefined ? presets.recommended.includes(run.rule) : run.id === id));
  return runs.length > 0 ? lintFile(graph, file, runs) : [];
}

/** `this.x` in a route's template becomes `@controller.x`, so a finding may pass between these two rules. */
const PATH_RULES = ['crosscheck/no-unknown-property', 'crosscheck/no-unknown-member'];

/** Lists the rules that may report a finding of some rule on the other side of a codemod, itself included. */
export const listRelatedRules = (rule: string): string[] => (PATH_RULES.includes(rule) ? PATH_RULES : [rule]);

const getFamily = ({ rule }: FileFinding): string => listRelatedRules(rule).join();

/** Gives each finding after a codemod the one that it was before. One that is missing from the result is new. */
export function pairFindings(before: FileFinding[], after: FileFinding[]): Map<FileFinding, FileFinding> {
  const [pairs, unpaired] = [new Map<FileFinding, FileFinding>(), new Set(before)];
  for (const getKey of [({ rule, source }: FileFinding): string => `${rule} ${source}`, getFamily]) {
    for (const finding of after.filter((each) => !pairs.has(each))) {
      const earlier = [...unpaired].find((each) => getKey(each) === getKey(finding));
      if (earlier && unpaired.delete(earlier)) pairs.set(finding, earlier);
    }
  }
  return pairs;
}

/** Lists how a rule words the findings in some files before and after `edits`, which are in the last. They become `target`. */
export function rewordFindings(
  [before, after]: Graphs,
  modules: Module[],
  target: string,
  edits: Edit[],
  rule: string,
): Rewording[] {
  const rules = listRelatedRules(rule);
  const pairs = pairFindings(
    modules.flatMap(({ file }) => rules.flatMap((each) => listFindings(before, file, each))),
    rules.flatMap((each) => listFindings(after, target, each)),
  );
  const ours = [...pairs].flatMap(([now, old]) =>
    old.rule === rule ? { before: old.source, after: now.source, line: old.line, rule: now.rule } : [],
  );
  return [...ours, ...rewordNodes(modules.at(-1)!, edits)];
}

export const refuseRewrite = (project: Project, file: string, reason: string): UsageError =>
  new UsageError(`Cannot rewrite ${project.displayPath(file)}: ${reason}. Nothing was changed.`);

/** As `createEdit`, and throws an error for the user where the file cannot be rewritten. */
export function requireEdit(project: Project, file: string, before: string, after: string): FileEdit {
  const edit = createEdit(file, before, after);
  if (edit.kind === 'edit') return edit;
  throw refuseRewrite(project, file, describeProblem(edit));
}

/** Gives the lines that a codemod adds the line breaks of the text that they are added to. */
export const withLineBreaksOf = (original: string, text: string): string =>
  original.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text;

/** Goes through the files of a step, and may show how far it is. */
export type Progress = <Item>(doing: string, items: readonly Item[]) => Iterable<Item>;
