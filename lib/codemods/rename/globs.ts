// The globs, webpack contexts and built imports for which a move changes a file or a key.
import { findGlobbedModules, listModulesBehindGlob } from '../../checker/usage/index.ts';
import type { ImportGlob } from '../../extract/facts.ts';
import { listLocalModules, type Graph, type Module } from '../../state/index.ts';
import { once, unique } from '../../support/collections.ts';
import { openCopy, overlayAll } from '../result.ts';
import type { Renaming } from './moves.ts';
import type { FileOffset } from './obstacles.ts';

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
  return listLocalModules(graph).flatMap((module) => {
    const affected = module.facts.importGlobs.filter((glob) => isAffected(module, glob));
    return unique(affected.map(({ at = 0 }) => at)).map((start) => ({ module, start }));
  });
}
