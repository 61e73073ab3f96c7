// The resolver loads a component when it renders, and an import at once. So a new import may load a broken module that
// never ran before.
import { listResolvers } from '../../checker/resolve/index.ts';
import { listImportLinks } from '../../checker/usage/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { SHEET_ENDINGS } from '../../graph/styles/index.ts';
import { isEmberModule } from '../../libraries/index.ts';
import { findFileWithStem, isLocalFile, query, type Graph, type Module } from '../../state/index.ts';
import { findFirst, findReachable } from '../../support/collections.ts';
import { dirname, join } from '../../support/paths.ts';
import { resolveImported } from './addon-imports.ts';
import { findImportedFiles } from './importers.ts';
import type { NameUse } from './names.ts';
import { createObstacle } from './obstacle.ts';

/** Lists the modules of the project that a module imports or re-exports. */
export const listImported = query((graph, module: Module): Module[] =>
  findImportedFiles(graph, module, listImportLinks(module.facts))
    .filter((file) => isLocalFile(graph, file) && getLanguage(file))
    .map((file) => graph.store.getModule(file)),
);

/** A build may supply an addon's modules in its own way, and make a module of a stylesheet. */
function mayBeBuilt(graph: Graph, { file }: Module, source: string): boolean {
  if (source.startsWith('.')) return findFileWithStem(graph, join(dirname(file), source), SHEET_ENDINGS) !== undefined;
  const isOwn = listResolvers(graph, file).some(({ modulePrefix }) => source.startsWith(`${modulePrefix}/`));
  return !isOwn && !isEmberModule(source);
}

const findMissingSource = (graph: Graph, module: Module): string | undefined =>
  module.facts.imports.find((each) => {
    const definition = resolveImported(graph, module, each);
    return definition.kind === 'missing' && definition.lacks !== 'export' && !mayBeBuilt(graph, module, each.source);
  })?.source;

/** Finds an import that leads nowhere, in a file of the project or in one that this loads. */
const findBrokenImport = query((graph, file: string): string | undefined =>
  findFirst(
    findReachable([graph.store.getModule(file)], (module) => listImported(graph, module)),
    (module) => {
      const source = findMissingSource(graph, module);
      return source && `${graph.project.displayPath(module.file)} imports '${source}', which does not exist`;
    },
  ),
);

/** Throws an obstacle if what a template would import cannot be loaded. */
export function checkCanLoad(graph: Graph, use: NameUse): void {
  const { name, definedIn } = use.imported;
  const fault = definedIn && isLocalFile(graph, definedIn) && findBrokenImport(graph, definedIn);
  if (fault) throw createObstacle(use, `importing ${name} would fail at once, since ${fault}`, 'Mend that first');
}
