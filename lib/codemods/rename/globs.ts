// The globs, webpack contexts and built imports for which a move changes a file or a key.
import { findGlobbedModules, listModulesBehindGlob } from '../../checker/usage/index.ts';
import type { ImportGlob } from '../../extract/facts.ts';
import { readImportGlobs } from '../../extract/script/globs.ts';
import { getCalleeName, getFixedPrefix, type Node } from '../../extract/script/syntax.ts';
import { listLocalModules, type Graph, type Module } from '../../state/index.ts';
import { once } from '../../support/collections.ts';
import { openCopy, overlayAll } from '../result.ts';
import { readScript } from '../signatures/class-code.ts';
import type { Renaming } from './moves.ts';
import type { FileOffset } from './obstacles.ts';

/** Lists each call that imports many files, with its globs. The facts have those, but not their places. */
function listGlobCalls(graph: Graph, module: Module): [Node, ImportGlob[]][] {
  const { reader } = readScript(graph, module);
  const listBuilt = (path: Node | undefined): ImportGlob[] => {
    const prefix = getFixedPrefix(path);
    return prefix ? module.facts.importGlobs.filter(({ pattern }) => pattern.startsWith(`${prefix}*`)) : [];
  };
  return [...reader.tree.all('ImportExpression'), ...reader.tree.all('CallExpression')].map((node) => {
    if (node.type === 'ImportExpression') return [node, listBuilt(node.source)];
    const isImport = ['importSync', 'require'].includes(getCalleeName(node) ?? '');
    return [node, isImport ? listBuilt(node.arguments[0]) : readImportGlobs(node, reader)];
  });
}

const findsAny = (graph: Graph, module: Module, glob: ImportGlob, files: string[]): boolean =>
  [...findGlobbedModules(graph, module, glob), ...listModulesBehindGlob(graph, module.file, glob.pattern)].some(
    ({ file }) => files.includes(file),
  );

/** Lists the calls that find a file of the component under its old name, or under its new one. */
export function listPlacesOfGlobs(graph: Graph, { moves }: Renaming): FileOffset[] {
  const getGraphAfter = once(() => {
    const copy = openCopy(graph);
    overlayAll(
      copy,
      [...moves.values()].map((target) => [target, '']),
    );
    return copy.graph;
  });
  const isAffected = (module: Module, glob: ImportGlob): boolean =>
    findsAny(graph, module, glob, [...moves.keys()]) || findsAny(getGraphAfter(), module, glob, [...moves.values()]);
  return listLocalModules(graph)
    .filter(({ facts }) => facts.importGlobs.length > 0)
    .flatMap((module) =>
      listGlobCalls(graph, module).flatMap(([{ start }, globs]) =>
        globs.some((glob) => isAffected(module, glob)) ? { module, start } : [],
      ),
    );
}
