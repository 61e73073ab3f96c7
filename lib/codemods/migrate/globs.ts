// The imports that find files by their extension, which a conversion changes.
import { getModuleUses } from '../../checker/usage/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { listFixedTexts } from '../../extract/script/mentions.ts';
import { getCalleeName, getFixedPrefix, type Node } from '../../extract/script/syntax.ts';
import { listLocalModules, projectQuery, type Graph, type Module } from '../../state/index.ts';
import { createMatcher } from '../../support/globs.ts';
import { basename, dirname } from '../../support/paths.ts';
import { getEditor } from '../script-editor.ts';
import { Obstacle } from './obstacle.ts';
import { listSourceModules, type Source } from './sources.ts';

/** Gives the pattern of a built path that ends in an extension. */
function toPattern(path: Node | undefined): string[] {
  const prefix = getFixedPrefix(path);
  const end = path && listFixedTexts(path.type === 'BinaryExpression' ? path.right : path).at(-1);
  return prefix && end && getLanguage(`_${end}`) ? [`${prefix}*${end}`] : [];
}

function listPatterns(graph: Graph, module: Module): string[] {
  const { tree } = getEditor(graph, module);
  const paths = [
    ...tree.all('ImportExpression').map(({ source }) => source),
    ...tree.all('CallExpression').flatMap((call) => (getCalleeName(call) === 'importSync' ? call.arguments : [])),
  ];
  // The facts give a built path as `prefix*`, whatever its end is.
  const globs = module.facts.importGlobs.map(({ pattern }) => pattern).filter((pattern) => !pattern.endsWith('*'));
  return [...globs, ...paths.flatMap(toPattern)];
}

const getPatterns = projectQuery((graph): [Module, string[]][] =>
  listLocalModules(graph)
    .filter(({ facts }) => facts.importGlobs.length > 0)
    .map((module) => [module, listPatterns(graph, module)]),
);

const matchesName = (pattern: string, file: string): boolean =>
  !pattern.startsWith('!') && createMatcher([basename(pattern)])(basename(file));

/** Throws an obstacle if a glob or a built import finds a file today, and would miss it under its new name. */
export function checkGlobs(graph: Graph, source: Source): void {
  const files = listSourceModules(source).map(({ file }) => file);
  for (const [module, patterns] of getPatterns(graph)) {
    const { escaped, modules } = getModuleUses(graph, module);
    if (!(source.kind === 'test' ? modules.has(source.module) : source.templates.some((each) => escaped.has(each))))
      continue;
    const stale = patterns.find(
      (pattern) =>
        files.some((file) => matchesName(pattern, file)) &&
        !patterns.some((other) => dirname(other) === dirname(pattern) && matchesName(other, source.target)),
    );
    if (stale)
      throw new Obstacle(
        source.module.file,
        0,
        `${graph.project.displayPath(module.file)} imports ${stale}, which would miss ${basename(source.target)}`,
        'Have that take both extensions',
      );
  }
}
