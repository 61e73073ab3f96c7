// The stylesheets that can be deleted.
import { isStylesheet } from '../../extract/index.ts';
import { fileWithStem, localFiles, localModules, TREE_EXTENSIONS, type Graph } from '../../state/index.ts';
import { withoutExtension } from '../../support/paths.ts';
import { buildModulesOf, placeOf } from '../resolve/index.ts';
import { toolsOf } from '../styles/index.ts';
import { usageOfModule, type Usage } from '../usage/index.ts';
import { filesUsedBy } from './needs.ts';

/** A stylesheet is judged only where its place or its name says that a template must own or import it. */
function mustBeOwned(graph: Graph, file: string): boolean {
  const pkg = graph.project.packageOf(file);
  const { css, excludes } = graph.project.settingsFor(file);
  if (!pkg || css.isIgnored(file) || css.isGlobal(file) || excludes(file) || toolsOf(graph, pkg).length === 0)
    return false;
  const isNamedByBuild = buildModulesOf(graph, pkg).some(({ facts }) =>
    facts.strings.some((text) => text.includes('/') && file.endsWith(text)),
  );
  return (
    !isNamedByBuild &&
    (withoutExtension(file).endsWith('.module') ||
      /^(components|templates|routes)\//.test(placeOf(graph, file)?.path ?? ''))
  );
}

export function deadStylesheets(graph: Graph): { file: string; isUsedByTests: boolean }[] {
  const candidates = localFiles(graph).filter((file) => isStylesheet(file) && mustBeOwned(graph, file));
  if (candidates.length === 0) return [];
  const usedBy = (wanted: Usage): Set<string> =>
    new Set(
      localModules(graph)
        .filter((module) => usageOfModule(graph, module) === wanted)
        .flatMap(({ file }) => filesUsedBy(graph, file)),
    );
  const [byApp, byTests] = [usedBy('used'), usedBy('only-tests')];
  const bySheets = new Set(
    localFiles(graph)
      .filter(isStylesheet)
      .flatMap((file) => filesUsedBy(graph, file)),
  );
  const isBesideLiveCode = (file: string): boolean => {
    const namesake = fileWithStem(graph, withoutExtension(file).replace(/\/styles$/, '/template'), TREE_EXTENSIONS);
    return namesake !== undefined && usageOfModule(graph, graph.store.moduleAt(namesake)) === 'used';
  };
  return candidates
    .filter((file) => !byApp.has(file) && !bySheets.has(file) && !isBesideLiveCode(file))
    .map((file) => ({
      file,
      isUsedByTests: byTests.has(file),
    }));
}
