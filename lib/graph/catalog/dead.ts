// All the dead code of a project, also what has no template to report on.
import { isStylesheet } from '../../extract/index.ts';
import { fileWithStem, localFiles, localModules, TREE_EXTENSIONS, type Graph } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { withoutExtension } from '../../support/paths.ts';
import { buildModulesOf, nameOfFile, placeOf } from '../resolve/index.ts';
import { toolsOf } from '../styles/index.ts';
import { roleOf, usageOf, usageOfModule, type Usage } from '../usage/index.ts';
import { filesUsedBy } from './needs.ts';
import { catalogOf, type Unit } from './units.ts';

export interface Dead {
  kind: 'component' | 'helper' | 'modifier' | 'stylesheet';
  name: string;
  file: string;
  isUsedByTests: boolean;
}

export function usageOfUnit(graph: Graph, { kind, isLocal, file, template }: Unit): Usage {
  if (kind === 'route' || !isLocal) return 'used';
  const module = graph.store.moduleAt(file);
  // An inherited template lives on in its base class.
  const byModule = usageOfModule(graph, module);
  return byModule === 'used' && template?.module === module ? usageOf(graph, template) : byModule;
}

function deadHelpers(graph: Graph): Dead[] {
  return localModules(graph).flatMap((module) => {
    const kind = roleOf(graph, module);
    const usage =
      (kind === 'helper' || kind === 'modifier') && 'default' in module.facts.exports
        ? usageOfModule(graph, module)
        : 'used';
    if (usage === 'used' || (kind !== 'helper' && kind !== 'modifier')) return [];
    return {
      kind,
      name: nameOfFile(graph, module.file, kind) ?? graph.project.displayPath(module.file),
      file: module.file,
      isUsedByTests: usage === 'only-tests',
    };
  });
}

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

function deadStylesheets(graph: Graph): Dead[] {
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
      kind: 'stylesheet',
      name: graph.project.displayPath(file),
      file,
      isUsedByTests: byTests.has(file),
    }));
}

export function deadCodeOf(graph: Graph): Dead[] {
  const components = catalogOf(graph).units.flatMap((unit): Dead[] => {
    const usage = usageOfUnit(graph, unit);
    return usage === 'used'
      ? []
      : [{ kind: 'component', name: unit.name, file: unit.file, isUsedByTests: usage === 'only-tests' }];
  });
  return unique([...components, ...deadHelpers(graph), ...deadStylesheets(graph)]);
}
