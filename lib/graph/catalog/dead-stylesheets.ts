// The stylesheets that can be deleted.
import { isStylesheet } from '../../extract/index.ts';
import { fileWithStem, localFiles, localModules, TREE_EXTENSIONS, type Graph } from '../../state/index.ts';
import { withoutExtension } from '../../support/paths.ts';
import { placeOf } from '../resolve/index.ts';
import {
  isNamedAsModule,
  proveNoHiddenUser,
  sheetAt,
  sheetsNamedBy,
  sheetsTakenInBy,
  toolsOf,
  type NoUserProof,
} from '../styles/index.ts';
import { usageOfModule, type Usage } from '../usage/index.ts';
import { filesUsedBy } from './needs.ts';

/** A stylesheet is judged only where its place or its name says that a template must own or import it. */
function mustBeOwned(graph: Graph, file: string): boolean {
  const pkg = graph.project.packageOf(file);
  const { css, excludes } = graph.project.settingsFor(file);
  if (!pkg || css.isIgnored(file) || css.isGlobal(file) || excludes(file) || toolsOf(graph, pkg).length === 0)
    return false;
  return isNamedAsModule(file) || /^(components|templates|routes)\//.test(placeOf(graph, file)?.path ?? '');
}

export interface DeadStylesheet {
  file: string;
  isUsedByTests: boolean;
  proof: NoUserProof;
}

export function deadStylesheets(graph: Graph): DeadStylesheet[] {
  const candidates = localFiles(graph).filter((file) => isStylesheet(file) && mustBeOwned(graph, file));
  if (candidates.length === 0) return [];
  const usedBy = (wanted: Usage): Set<string> =>
    new Set(
      localModules(graph)
        .filter((module) => usageOfModule(graph, module) === wanted)
        .flatMap((module) => [...filesUsedBy(graph, module.file), ...sheetsNamedBy(graph, module)]),
    );
  const [byApp, byTests] = [usedBy('used'), usedBy('only-tests')];
  const bySheets = new Set(
    localFiles(graph)
      .filter(isStylesheet)
      .flatMap((file) => sheetsTakenInBy(graph, sheetAt(graph, file, 'nested'))),
  );
  const isBesideLiveCode = (file: string): boolean => {
    const namesake = fileWithStem(graph, withoutExtension(file).replace(/\/styles$/, '/template'), TREE_EXTENSIONS);
    return namesake !== undefined && usageOfModule(graph, graph.store.moduleAt(namesake)) === 'used';
  };
  return candidates
    .filter((file) => !byApp.has(file) && !bySheets.has(file) && !isBesideLiveCode(file))
    .flatMap((file) => {
      const proof = proveNoHiddenUser(graph, file);
      return proof.kind === 'proof' ? { file, isUsedByTests: byTests.has(file), proof } : [];
    });
}
