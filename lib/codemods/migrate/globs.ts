// The imports that find files by their extension, which a conversion changes.
import { findGlobbedModules } from '../../checker/usage/index.ts';
import type { ImportGlob } from '../../extract/facts.ts';
import { getLanguage } from '../../extract/index.ts';
import { listLocalModules, projectQuery } from '../../state/index.ts';
import { basename } from '../../support/paths.ts';
import type { Graphs } from '../result.ts';
import { refuseFile } from './obstacle.ts';
import { listSourceModules, type Moves, type Source } from './sources.ts';

/** Narrows a glob to the files that it finds by their extension. Undefined if it takes any. */
function narrowToExtension(glob: ImportGlob): ImportGlob | undefined {
  const { pattern, end = '' } = glob;
  if (getLanguage(`_${end}`)) return { pattern: pattern.replace(/\*\*$/, '**/*') + end };
  return pattern.endsWith('*') ? undefined : glob;
}

/** Lists each glob that depends on an extension, with the files that it finds. */
const listGlobs = projectQuery((graph) =>
  listLocalModules(graph).flatMap((module) =>
    module.facts.importGlobs
      .flatMap((glob) => narrowToExtension(glob) ?? [])
      .map((glob) => ({ module, files: findGlobbedModules(graph, module, glob).map(({ file }) => file) })),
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
