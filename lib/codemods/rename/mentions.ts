// What a rename cannot rewrite with certainty, and a person must check.
import { nameToTag } from '../../checker/resolve/index.ts';
import { getMentions } from '../../checker/usage/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { parseScript } from '../../extract/script/parse.ts';
import { listSpecifiers } from '../../extract/script/specifiers.ts';
import { listLocalFiles, type Graph } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { applyEdits, replace } from '../../support/edits.ts';
import { Lines } from '../../support/lines.ts';
import { dirname, join } from '../../support/paths.ts';
import type { Renaming } from './moves.ts';
import type { FileOffset } from './obstacles.ts';

export interface Mention {
  file: string;
  line: number;
  text: string;
}

function listLines(file: string, text: string, isMention: (text: string, line: number) => boolean): Mention[] {
  return text
    .split('\n')
    .flatMap((line, index) =>
      isMention(line, index + 1) ? { file, line: index + 1, text: line.trim().slice(0, 120) } : [],
    );
}

/** Lists the lines that some places are on. `moves` has the new paths of files. */
export const listLinesAt = (graph: Graph, places: FileOffset[], moves?: Renaming['moves']): Mention[] =>
  places.flatMap(({ module: { file, text }, start }) => {
    const { line } = new Lines(text).getPosition(start);
    return listLines(graph.project.displayPath(moves?.get(file) ?? file), text, (_, each) => each === line);
  });

export const withoutRepeats = (mentions: Mention[]): Mention[] => [
  ...new Map(mentions.map((each) => [`${each.file}:${each.line}`, each])).values(),
];

function isUnparsed(graph: Graph, file: string): boolean {
  const module = getLanguage(file) ? graph.store.getModule(file) : undefined;
  return !module || module.facts.problem !== undefined || module.templates.some(({ facts }) => facts.problem);
}

/** Lists the patterns for a call or an import of a component, in text that we do not parse. */
const listCallPatterns = (name: string): string[] => [
  `<${nameToTag(name)}([\\s/>]|$)`,
  `\\{\\{#?${name}([\\s}]|$)`,
  `/${name}["']`,
];

/** Lists the lines that spell an argument, in the unparsed files that have one of the names of its component. */
export function listArgumentMentions(graph: Graph, names: string[], argument: string): Mention[] {
  const { project } = graph;
  const call = new RegExp(
    names.flatMap((name) => [...listCallPatterns(name), `component\\s+["']${name}["']`]).join('|'),
  );
  const pattern = new RegExp(`(?<![\\w-])(@${argument}(?![\\w-])|${argument}=)`);
  return listLocalFiles(graph).flatMap((file) => {
    const { text = '' } = project.disk.read(file);
    return names.length > 0 && pattern.test(text) && call.test(text) && isUnparsed(graph, file)
      ? listLines(project.displayPath(file), text, (line) => pattern.test(line))
      : [];
  });
}

/** What still names the component after the edits: strings, built names, and text that we do not parse. */
export function listMentionsLeft(graph: Graph, file: string, text: string, { from, moves }: Renaming): Mention[] {
  const module = getLanguage(file) ? graph.store.getModule(file) : undefined;
  const { prefixes = [], suffixes = [] } = module ? getMentions(graph, module) : {};
  const parts = [
    ...prefixes.filter((prefix) => from.startsWith(prefix) && /[-/]$/.test(prefix)),
    ...suffixes.filter((suffix) => from.endsWith(suffix)),
  ];
  const patterns = [
    `(?<!\\b(?:class|id|for|name|type|role|data-[\\w-]+)=)["'\`](?:component:|[\\w@/.-]*components/)?(?:${from}|${nameToTag(from)})(?:\\.\\w+)?["'\`]`,
    ...(isUnparsed(graph, file) ? listCallPatterns(from) : []),
    ...parts.map((part) => `["'\`]${part}(["'\`]|\\$\\{|\\{\\{)|\\}${part}["'\`]|["']${part}["']`),
  ];
  const pattern = new RegExp(patterns.join('|'));
  return listLines(graph.project.displayPath(moves.get(file) ?? file), text, (line) => pattern.test(line));
}

/** Lists the relative paths, other than imports, in a script that changes folder: globs, URLs and types in comments. */
export function listRelativePaths(graph: Graph, file: string, text: string, { moves }: Renaming): Mention[] {
  const [language, target] = [getLanguage(file), moves.get(file)];
  if (!language || language === 'hbs' || !target || dirname(target) === dirname(file)) return [];
  const withoutImports = applyEdits(
    text,
    listSpecifiers(parseScript(language, text).program).map((specifier) => replace(specifier, '')),
  );
  return listLines(graph.project.displayPath(target), withoutImports, (line) => /["'`]\.\.?\//.test(line));
}

/** Files outside the source that often hold a path or a glob. */
const TOOL_CONFIGS = [
  ...['.template-lintrc', '.eslintrc', '.stylelintrc', '.prettierrc'].flatMap((stem) =>
    ['', '.js', '.cjs', '.mjs', '.json'].map((extension) => stem + extension),
  ),
  ...['.eslintignore', '.stylelintignore', '.prettierignore', '.gitignore', '.gitattributes'],
  ...['CODEOWNERS', '.github/CODEOWNERS', 'tsconfig.json', 'eslint-suppressions.json'],
];

/** Lists the lines of other tools' settings that have the component's name or path. */
export function listMentionsInConfigs({ project }: Graph, { from }: Renaming): Mention[] {
  const pattern = new RegExp(`(components/|["'])(${from}|${nameToTag(from)})(?![\\w:-])`);
  return unique([project.root, ...project.localPackages().map(({ root }) => root)])
    .flatMap((folder) => TOOL_CONFIGS.map((name) => join(folder, name)))
    .filter((file) => project.disk.isFile(file))
    .flatMap((file) =>
      listLines(project.displayPath(file), project.disk.read(file).text ?? '', (line) => pattern.test(line)),
    );
}
