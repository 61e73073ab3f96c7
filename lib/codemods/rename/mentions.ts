// What a rename cannot rewrite with certainty, and a person must check.
import { nameToTag } from '../../checker/resolve/index.ts';
import { getMentions } from '../../checker/usage/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { parseScript } from '../../extract/script/parse.ts';
import { listSpecifiers } from '../../extract/script/specifiers.ts';
import type { Graph } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { applyEdits, replace } from '../../support/edits.ts';
import { dirname, join } from '../../support/paths.ts';
import type { Renaming } from './moves.ts';

export interface Mention {
  file: string;
  line: number;
  text: string;
}

function listLines(file: string, text: string, isMention: (line: string) => boolean): Mention[] {
  return text
    .split('\n')
    .flatMap((line, index) => (isMention(line) ? { file, line: index + 1, text: line.trim().slice(0, 120) } : []));
}

/** What still names the component after the edits: strings, built names, and text that we do not parse. */
export function listMentionsLeft(graph: Graph, file: string, text: string, { from, moves }: Renaming): Mention[] {
  const module = getLanguage(file) ? graph.store.getModule(file) : undefined;
  const { prefixes = [], suffixes = [] } = module ? getMentions(graph, module) : {};
  const parts = [
    ...prefixes.filter((prefix) => from.startsWith(prefix) && /[-/]$/.test(prefix)),
    ...suffixes.filter((suffix) => from.endsWith(suffix)),
  ];
  const isUnparsed =
    !module || module.facts.problem !== undefined || module.templates.some(({ facts }) => facts.problem);
  const [name, tag] = [from, nameToTag(from)];
  const patterns = [
    `(?<!\\b(?:class|id|for|name|type|role|data-[\\w-]+)=)["'\`](?:component:|[\\w@/.-]*components/)?(?:${name}|${tag})(?:\\.\\w+)?["'\`]`,
    ...(isUnparsed ? [`<${tag}[\\s/>]`, `\\{\\{#?${name}[\\s}]`, `/${name}["']`] : []),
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
