// The imports and the tools that find files by their extension, which a conversion changes.
import { reparse } from '../../checker/references/index.ts';
import { listBuildScripts } from '../../checker/resolve/index.ts';
import { findGlobbedModules } from '../../checker/usage/index.ts';
import type { ImportGlob } from '../../extract/facts.ts';
import { getLanguage } from '../../extract/index.ts';
import type { Package } from '../../project/package.ts';
import { listLocalModules, projectQuery, query, type Graph } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { createMatcher, type Matcher } from '../../support/globs.ts';
import { basename } from '../../support/paths.ts';
import { listConfigs } from '../../tailwind/index.ts';
import type { Graphs } from '../result.ts';
import { refuseFile } from './obstacle.ts';
import { createSetUpObstacle, listMigrations } from './set-up.ts';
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

/** Lists the configs in which Tailwind or PurgeCSS is told where to look for classes, with the file names that it takes. */
const listClassScanners = query((graph, pkg: Package): { config: string; takes: Matcher }[] => {
  const configs = listConfigs(graph, pkg).map((file) => graph.store.getModule(file));
  return unique([...configs, ...listBuildScripts(graph, pkg)]).flatMap((module) => {
    const script = /\b(content|purge)\b/.test(module.text) ? reparse(graph, module) : undefined;
    if (!script || !['content', 'purge'].some((key) => script.listOptionsNamed(key).length > 0)) return [];
    // The start of a glob is often built, and only its end says which extensions it takes.
    const ends = script
      .listStrings()
      .map((text) => basename(text))
      .filter((end) => end.startsWith('*'));
    return { config: module.file, takes: createMatcher(ends) };
  });
});

/** Throws an obstacle if a tool of the build reads a file, and would pass over it under its new name. */
export function checkScanners(graph: Graph, source: Source): void {
  const { pkg, module, target } = source;
  const scanner = listClassScanners(graph, pkg).find(
    ({ takes }) => source.kind !== 'test' && takes(basename(module.file)) && !takes(basename(target)),
  );
  if (scanner)
    throw createSetUpObstacle(
      pkg,
      `${graph.project.displayPath(scanner.config)} does not look for classes in template tags, which would lose their CSS`,
      'Add gjs and gts to its globs',
    );
  for (const { sampleMarker, name } of listMigrations(graph, module.file)) {
    const marked = listSourceModules(source).find(({ text }) => sampleMarker?.test(text));
    if (marked)
      throw refuseFile(module.file, `${name} takes a code sample from ${basename(marked.file)}, by its extension`);
  }
}
