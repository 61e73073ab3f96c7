// What keeps rules from telling, beyond a single name: a rule that is off, a missing package, a file that is broken.
import {
  getFileLocation,
  isTestModule,
  listDisabledNameChecks,
  listLocalResolvers,
  listResolvers,
  NOT_BUILT,
  NOT_GENERATED,
  resolveImport,
} from '../../checker/resolve/index.ts';
import { listDisabledRouteChecks } from '../../checker/routes/index.ts';
import { listDisabledUsageChecks } from '../../checker/usage/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { parseScript } from '../../extract/script/parse.ts';
import { hasWord } from '../../extract/script/references.ts';
import { listSpecifiers } from '../../extract/script/specifiers.ts';
import { isTestSuite, type Package } from '../../project/package.ts';
import {
  describeDisabledCheck,
  isTrustedIn,
  listLocalFiles,
  listLocalModules,
  projectQuery,
  type CheckTopic,
  type DisabledCheck,
  type Graph,
  type Module,
} from '../../state/index.ts';
import { join } from '../../support/paths.ts';
import {
  ICON_LIBRARIES,
  listAddonsInBuild,
  listDisabledIconChecks,
  listDisabledTranslationChecks,
  listTranslationsOfFile,
} from '../resources/index.ts';
import { listDisabledStyleChecks, listStyleTools } from '../styles/index.ts';

function listDisabledIconChecksOfPackage(graph: Graph, pkg: Package): DisabledCheck[] {
  const apps = listLocalResolvers(graph).filter((app) => app.pkg === pkg);
  return apps.flatMap((app) =>
    ICON_LIBRARIES.filter(({ library }) => listAddonsInBuild(graph, app).some(({ name }) => name === library)).flatMap(
      (library) => listDisabledIconChecks(graph, library, app),
    ),
  );
}

export function listDisabledChecks(graph: Graph): DisabledCheck[] {
  const all = graph.project
    .localPackages()
    .flatMap((pkg) =>
      [
        listDisabledNameChecks,
        listDisabledRouteChecks,
        listDisabledTranslationChecks,
        listDisabledIconChecksOfPackage,
        listDisabledUsageChecks,
        listDisabledStyleChecks,
      ].flatMap((list) => list(graph, pkg)),
    );
  return [...new Map(all.map((off) => [describeDisabledCheck(graph, off), off])).values()];
}

export interface Obstacle {
  /** A clause that names the file or the package. */
  cause: string;
  /** It comes from how the project is built, and does not pass with the next install or edit. */
  isLasting: boolean;
}

const findBrokenSource = projectQuery((graph): string | undefined => {
  const isBroken = (file: string): boolean => {
    if (/\.s?css$/.test(file)) {
      const pkg = graph.project.findPackage(file);
      const isRead = pkg !== undefined && listStyleTools(graph, pkg).length > 0;
      return isRead && graph.store.getStylesheet(file, file.endsWith('.scss') ? 'scss' : 'css').problem !== undefined;
    }
    if (!getLanguage(file)) return false;
    const { facts } = graph.store.getModule(file);
    return [facts, ...facts.templates].some(({ problem }) => problem !== undefined);
  };
  const { project } = graph;
  const manifest = project.localPackages().find((pkg) => pkg.manifest.problem);
  return manifest
    ? join(manifest.root, 'package.json')
    : listLocalFiles(graph).find((file) => getFileLocation(graph, file) && !isTestSuite(file) && isBroken(file));
});

/** Facts leave out what is imported as a type alone, so such a script is parsed again. */
function listImports({ file, text, facts }: Module): string[] {
  const language = getLanguage(file);
  if (language && language !== 'hbs' && !facts.problem && hasWord(text, 'type'))
    return listSpecifiers(parseScript(language, text).program).map(({ source }) => source);
  const named = [...Object.values(facts.importedNames), ...Object.values(facts.exports)];
  const links = [...facts.imports, ...named.filter((value) => value.kind === 'import')];
  return [...links.map(({ source }) => source), ...facts.starExports];
}

/** Finds an import of a file that a generator or a build has yet to write, and gives a clause that names it. */
export const findAbsentImport = projectQuery((graph): string | undefined => {
  for (const module of listLocalModules(graph).filter((each) => !isTestModule(graph, each))) {
    const { file } = module;
    const absent = listImports(module).find((source) =>
      (['value', 'type'] as const)
        .map((purpose) => resolveImport(graph, file, source, purpose))
        .every((target) => target === NOT_GENERATED || target === NOT_BUILT),
    );
    if (absent) return `${graph.project.displayPath(file)} imports '${absent}', which has not been generated or built`;
  }
  return undefined;
});

const getDisabledChecks = projectQuery(listDisabledChecks);

/** Why a rule may be silent on a file although the fault is still there. It reads the whole project. */
export function findObstacle(graph: Graph, file: string, topic: CheckTopic | undefined): Obstacle | undefined {
  const { project } = graph;
  const createPassing = (cause: string): Obstacle => ({ cause, isLasting: false });
  const resolvers = listResolvers(graph, file);
  const [missing] = resolvers.flatMap(({ pkg, missing: all }) =>
    all.filter(({ name }) => !isTrustedIn(graph, pkg, name)),
  );
  if (missing) return createPassing(`${missing.name} is not installed`);
  const { facts } = graph.store.getModule(file);
  const isOwnFault = [facts, ...facts.templates].some(({ problem }) => problem && problem.kind !== 'removed');
  const broken = isOwnFault ? file : findBrokenSource(graph);
  if (broken) return createPassing(`${project.displayPath(broken)} cannot be read`);
  if (topic === 'translation' && listTranslationsOfFile(graph, file).some(({ unreadStarts }) => unreadStarts.length))
    return createPassing('a translation file cannot be read');
  const packages = [project.findPackage(file), ...resolvers.map(({ pkg }) => pkg)];
  const off = getDisabledChecks(graph).find(
    ({ pkg, topics, library }) => !library && packages.includes(pkg) && topic && topics.includes(topic),
  );
  return off && { cause: off.cause, isLasting: true };
}
