// Plans a whole rename in memory, then applies it whole or not at all.
import { languageOf } from '../../../extract/index.ts';
import { tagOfName } from '../../../graph/resolve/index.ts';
import { mentionsIn } from '../../../graph/usage/index.ts';
import { SETTINGS_FILE } from '../../../project/settings.ts';
import { applyChanges, type FileChange } from '../../../project/transaction.ts';
import { bytesFor } from '../../../project/write.ts';
import { localFiles, type Graph } from '../../../state/index.ts';
import { getOrCompute, unique } from '../../../support/collections.ts';
import { applyEdits } from '../../../support/edits.ts';
import { UsageError } from '../../../support/errors.ts';
import { join } from '../../../support/paths.ts';
import { describeProblem } from '../../../support/problems.ts';
import { counted } from '../../../support/wording.ts';
import { openWholeProject } from '../open.ts';
import { indented, type Outcome } from '../output.ts';
import { renamingOf, type Renaming } from './moves.ts';
import { editsIn } from './rewrites.ts';

interface Mention {
  file: string;
  line: number;
  text: string;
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

export function rename(oldName: string, newName: string, isDryRun: boolean): Outcome {
  const { graph } = openWholeProject();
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
    const { text, problem } = project.disk.read(file);
    if (text === undefined)
      unsure.push({ file: project.displayPath(file), line: 1, text: `Not searched: ${describeProblem(problem)}.` });
    const edited = text && applyEdits(text, editsIn(graph, file, text, renaming));
    const bytes = text && edited !== undefined && edited !== text ? bytesFor(file, text, edited) : undefined;
    if (bytes && !Buffer.isBuffer(bytes))
      throw new UsageError(
        `Cannot rewrite ${project.displayPath(file)}: ${describeProblem(bytes)}. Nothing was changed.`,
      );
    // A file with two names has one text, which may not suit both places.
    if (edited && getOrCompute(texts, project.disk.realPath(file), () => edited) !== edited)
      throw new UsageError(
        `Cannot rewrite ${project.displayPath(file)}: a link gives it a second name, which needs another text. Nothing was changed.`,
      );
    // A link that stays may point at a file that moves.
    if (bytes ?? (moves.has(file) || project.disk.isLink(file)))
      changes.push({ from: file, to: moves.get(file) ?? file, bytes });
    unsure.push(...mentionsLeftIn(graph, file, edited ?? '', renaming));
  }
  if (!isDryRun) applyChanges(project, 'rename', changes);
  const moved = [...moves].map(([before, after]) => ({
    from: project.displayPath(before),
    to: project.displayPath(after),
  }));
  const edited = changes.filter(({ bytes }) => bytes).map((change) => project.displayPath(change.to ?? change.from));
  return {
    data: { from, to, isDryRun, moved, edited, unsure },
    lines: [
      `${isDryRun ? 'Would rename' : 'Renamed'} ${from} to ${to}.`,
      `Moves (${moved.length}):`,
      ...indented(moved.map((move) => `${move.from} → ${move.to}`)),
      `Edits (${edited.length}):`,
      ...indented(edited),
      ...(unsure.length > 0
        ? [
            `Check by hand, ${counted(unsure.length, 'mention')} that may mean it:`,
            ...indented(unsure.map(({ file, line, text }) => `${file}:${line}  ${text}`)),
          ]
        : []),
    ],
  };
}
