// The imports that find files by their extension, which a conversion changes.
import { findGlobbedModules } from '../../checker/usage/index.ts';
import type { ImportGlob } from '../../extract/facts.ts';
import { getLanguage } from '../../extract/index.ts';
import { listFixedTexts } from '../../extract/script/mentions.ts';
import { getCalleeName, getFixedPrefix } from '../../extract/script/syntax.ts';
import { listLocalModules, projectQuery, type Graph, type Module } from '../../state/index.ts';
import { basename } from '../../support/paths.ts';
import type { Graphs } from '../result.ts';
import { getEditor } from '../script-editor.ts';
import { refuseFile } from './obstacle.ts';
import { listSourceModules, type Moves, type Source } from './sources.ts';

/** Lists the built paths that end in an extension. The facts give those as `prefix*`, whatever their end is. */
function listBuiltGlobs(graph: Graph, module: Module): ImportGlob[] {
  const { tree } = getEditor(graph, module);
  return [
    ...tree.all('ImportExpression').map(({ source }) => source),
    ...tree.all('CallExpression').flatMap((call) => (getCalleeName(call) === 'importSync' ? call.arguments : [])),
  ].flatMap((path) => {
    const prefix = getFixedPrefix(path);
    const end = listFixedTexts(path.type === 'BinaryExpression' ? path.right : path).at(-1);
    return prefix && end && getLanguage(`_${end}`) ? [{ pattern: `${prefix}{*,*/**/*}${end}` }] : [];
  });
}

/** Lists each glob that depends on an extension, with the files that it finds. */
const listGlobs = projectQuery((graph) =>
  listLocalModules(graph)
    .filter(({ facts }) => facts.importGlobs.length > 0)
    .flatMap((module) =>
      [
        ...module.facts.importGlobs.filter(({ pattern }) => !pattern.endsWith('*')),
        ...listBuiltGlobs(graph, module),
      ].map((glob) => ({ module, files: findGlobbedModules(graph, module, glob).map(({ file }) => file) })),
    ),
);

/** Throws an obstacle if a glob or a built import finds a file before, and misses it under its new name. */
export function checkGlobs([before, after]: Graphs, source: Source, moves: Moves): void {
  const isStillFound = (by: string): boolean =>
    listGlobs(after).some(
      ({ module, files }) => module.file === (moves.get(by) ?? by) && files.includes(source.target),
    );
  const stale = listGlobs(before).find(
    ({ module, files }) =>
      listSourceModules(source).some(({ file }) => files.includes(file)) && !isStillFound(module.file),
  );
  if (!stale) return;
  const reason = `a glob in ${before.project.displayPath(stale.module.file)} would miss ${basename(source.target)}`;
  throw refuseFile(source.module.file, reason, 'Have that take both extensions');
}
