// The stylesheets that can be deleted.
import { isStylesheet } from '../../extract/index.ts';
import { findFileWithStem, listLocalFiles, listLocalModules, TREE_EXTENSIONS, type Graph } from '../../state/index.ts';
import { withoutExtension } from '../../support/paths.ts';
import { getFileLocation } from '../../checker/resolve/index.ts';
import {
  isNamedAsModule,
  proveNoHiddenUser,
  getSheet,
  listSheetsNamedBy,
  listSheetsTakenInBy,
  listStyleTools,
  type NoUserProof,
} from '../styles/index.ts';
import { getModuleUsage, type Usage } from '../../checker/usage/index.ts';
import { listFilesUsedBy } from './needs.ts';

/** A stylesheet is judged only where its place or its name says that a template must own or import it. */
function mustBeOwned(graph: Graph, file: string): boolean {
  const pkg = graph.project.findPackage(file);
  const { css, excludes } = graph.project.getSettings(file);
  if (!pkg || css.isIgnored(file) || css.isGlobal(file) || excludes(file) || listStyleTools(graph, pkg).length === 0)
    return false;
  return isNamedAsModule(file) || /^(components|templates|routes)\//.test(getFileLocation(graph, file)?.path ?? '');
}

export interface DeadStylesheet {
  file: string;
  isUsedByTests: boolean;
  proof: NoUserProof;
}

export function listDeadStylesheets(graph: Graph): DeadStylesheet[] {
  const candidates = listLocalFiles(graph).filter((file) => isStylesheet(file) && mustBeOwned(graph, file));
  if (candidates.length === 0) return [];
  const collectFilesUsedBy = (wanted: Usage): Set<string> =>
    new Set(
      listLocalModules(graph)
        .filter((module) => getModuleUsage(graph, module) === wanted)
        .flatMap((module) => [...listFilesUsedBy(graph, module.file), ...listSheetsNamedBy(graph, module)]),
    );
  const [byApp, byTests] = [collectFilesUsedBy('used'), collectFilesUsedBy('only-tests')];
  const bySheets = new Set(
    listLocalFiles(graph)
      .filter(isStylesheet)
      .flatMap((file) => listSheetsTakenInBy(graph, getSheet(graph, file, 'nested'))),
  );
  const isBesideLiveCode = (file: string): boolean => {
    const namesake = findFileWithStem(graph, withoutExtension(file).replace(/\/styles$/, '/template'), TREE_EXTENSIONS);
    return namesake !== undefined && getModuleUsage(graph, graph.store.getModule(namesake)) === 'used';
  };
  return candidates
    .filter((file) => !byApp.has(file) && !bySheets.has(file) && !isBesideLiveCode(file))
    .flatMap((file) => {
      const proof = proveNoHiddenUser(graph, file);
      return proof.kind === 'proof' ? { file, isUsedByTests: byTests.has(file), proof } : [];
    });
}
