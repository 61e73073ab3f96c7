// Works out every change of a rename, in memory.
import { languageOf } from '../../extract/index.ts';
import { tagOfName } from '../../graph/resolve/index.ts';
import { mentionsIn } from '../../graph/usage/index.ts';
import { createEdit, type FileChange } from '../../project/changes.ts';
import { SETTINGS_FILE } from '../../project/settings.ts';
import { localFiles, type Graph } from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import { applyEdits } from '../../support/edits.ts';
import { UsageError } from '../../support/errors.ts';
import { join } from '../../support/paths.ts';
import { describeProblem } from '../../support/problems.ts';
import { renamingOf, type Renaming } from './moves.ts';
import { editsIn } from './rewrites.ts';

interface Mention {
  file: string;
  line: number;
  text: string;
}

export interface RenamePlan extends Pick<Renaming, 'from' | 'to' | 'moves'> {
  changes: FileChange[];
  /** The lines that may still mean the component, and that a person must check. */
  unsure: Mention[];
}

/** What still names the component after the edits: strings, built names, and text that we do not parse. */
function mentionsLeftIn(graph: Graph, file: string, text: string, { from, moves }: Renaming): Mention[] {
  const module = languageOf(file) ? graph.store.moduleAt(file) : undefined;
  const { prefixes = [], suffixes = [] } = module ? mentionsIn(graph, module) : {};
  const parts = [
    ...prefixes.filter((prefix) => from.startsWith(prefix) && /[-/]$/.test(prefix)),
    ...suffixes.filter((suffix) => from.endsWith(suffix)),
  ];
  const isUnparsed =
    !module || module.facts.problem !== undefined || module.templates.some(({ facts }) => facts.problem);
  const [name, tag] = [from, tagOfName(from)];
  const patterns = [
    `(?<!\\b(?:class|id|for|name|type|role|data-[\\w-]+)=)["'\`](?:component:|[\\w@/.-]*components/)?(?:${name}|${tag})(?:\\.\\w+)?["'\`]`,
    ...(isUnparsed ? [`<${tag}[\\s/>]`, `\\{\\{#?${name}[\\s}]`, `/${name}["']`] : []),
    ...parts.map((part) => `["'\`]${part}(["'\`]|\\$\\{|\\{\\{)|\\}${part}["'\`]|["']${part}["']`),
  ];
  const pattern = new RegExp(patterns.join('|'));
  const path = graph.project.displayPath(moves.get(file) ?? file);
  return text
    .split('\n')
    .flatMap((line, index) =>
      pattern.test(line) ? { file: path, line: index + 1, text: line.trim().slice(0, 120) } : [],
    );
}

export function planRename(graph: Graph, oldName: string, newName: string): RenamePlan {
  const { project } = graph;
  const renaming = renamingOf(graph, oldName, newName);
  const { from, to, moves } = renaming;
  const configuration = project
    .localPackages()
    .flatMap(({ root }) => ['package.json', SETTINGS_FILE].map((name) => join(root, name)));
  const changes: FileChange[] = [];
  const unsure: Mention[] = [];
  const texts = new Map<string, string>();
  for (const file of unique([...localFiles(graph), ...configuration.filter((each) => project.disk.isFile(each))])) {
    const path = project.displayPath(file);
    const cannotRewrite = (reason: string): UsageError =>
      new UsageError(`Cannot rewrite ${path}: ${reason}. Nothing was changed.`);
    // A link that stays may point at a file that moves.
    if (moves.has(file) || project.disk.isLink(file)) changes.push({ kind: 'move', file, to: moves.get(file) ?? file });
    const { text, problem } = project.disk.read(file);
    if (problem) unsure.push({ file: path, line: 1, text: `Not searched: ${describeProblem(problem)}.` });
    if (!text) continue;
    const edited = applyEdits(text, editsIn(graph, file, text, renaming));
    if (edited !== text) {
      const edit = createEdit(file, text, edited);
      if (edit.kind !== 'edit') throw cannotRewrite(describeProblem(edit));
      changes.push(edit);
    }
    // A file with two names has one text, which may not suit both places.
    if (getOrCompute(texts, project.disk.realPath(file), () => edited) !== edited)
      throw cannotRewrite('a link gives it a second name, which needs another text');
    unsure.push(...mentionsLeftIn(graph, file, edited, renaming));
  }
  return { from, to, moves, changes, unsure };
}
