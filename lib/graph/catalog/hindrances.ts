// What keeps rules from telling, beyond a single name: a rule that is off, a missing package, a file that is broken.
import { languageOf } from '../../extract/index.ts';
import { specifiersIn } from '../../extract/script/specifiers.ts';
import { isTestSuite, type Package } from '../../project/package.ts';
import {
  describeRulesOff,
  isTrustedIn,
  localFiles,
  localModules,
  projectQuery,
  type Graph,
  type Module,
  type RulesOff,
} from '../../state/index.ts';
import { join } from '../../support/paths.ts';
import {
  isTestModule,
  localResolvers,
  namesOffIn,
  NOT_BUILT,
  NOT_GENERATED,
  placeOf,
  resolveImport,
  resolversOf,
} from '../resolve/index.ts';
import { addonsInBuild, ICON_LIBRARIES, listIconsOff, translationsFor, translationsOffIn } from '../resources/index.ts';
import { routesOffIn } from '../routes/index.ts';
import { stylesOffIn, toolsOf } from '../styles/index.ts';
import { usageOffIn } from '../usage/index.ts';

function listIconChecksOff(graph: Graph, pkg: Package): RulesOff[] {
  const apps = localResolvers(graph).filter((app) => app.pkg === pkg);
  return apps.flatMap((app) =>
    ICON_LIBRARIES.filter(({ library }) => addonsInBuild(graph, app).some(({ name }) => name === library)).flatMap(
      (library) => listIconsOff(graph, library, app),
    ),
  );
}

export function rulesOffIn(graph: Graph): RulesOff[] {
  const all = graph.project
    .localPackages()
    .flatMap((pkg) =>
      [namesOffIn, routesOffIn, translationsOffIn, listIconChecksOff, usageOffIn, stylesOffIn].flatMap((offIn) =>
        offIn(graph, pkg),
      ),
    );
  return [...new Map(all.map((off) => [describeRulesOff(graph, off), off])).values()];
}

export interface Hindrance {
  /** A clause that names the file or the package. */
  cause: string;
  /** It comes from how the project is built, and does not pass with the next install or edit. */
  isLasting: boolean;
}

const brokenSourceOf = projectQuery((graph): string | undefined => {
  const isBroken = (file: string): boolean => {
    if (/\.s?css$/.test(file)) {
      const pkg = graph.project.packageOf(file);
      const isRead = pkg !== undefined && toolsOf(graph, pkg).length > 0;
      return isRead && graph.store.stylesheetAt(file, file.endsWith('.scss') ? 'scss' : 'css').problem !== undefined;
    }
    if (!languageOf(file)) return false;
    const { facts } = graph.store.moduleAt(file);
    return [facts, ...facts.templates].some(({ problem }) => problem !== undefined);
  };
  const { project } = graph;
  const manifest = project.localPackages().find((pkg) => pkg.manifest.problem);
  return manifest
    ? join(manifest.root, 'package.json')
    : localFiles(graph).find((file) => placeOf(graph, file) && !isTestSuite(file) && isBroken(file));
});

/** Facts leave out what is imported as a type alone, so such a script is parsed again. */
function listImports({ file, text, facts }: Module): string[] {
  const language = languageOf(file);
  if (language && language !== 'hbs' && !facts.problem && text.includes('import type'))
    return specifiersIn(language, text).map(({ source }) => source);
  const named = [...Object.values(facts.importedNames), ...Object.values(facts.exports)];
  const links = [...facts.imports, ...named.filter((value) => value.kind === 'import')];
  return [...links.map(({ source }) => source), ...facts.starExports];
}

/** Finds an import of a file that a generator or a build has yet to write, and gives a clause that names it. */
export const findAbsentImport = projectQuery((graph): string | undefined => {
  for (const module of localModules(graph).filter((each) => !isTestModule(graph, each))) {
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

const allRulesOff = projectQuery(rulesOffIn);

/** Why a rule may be silent on a file although the fault is still there. It reads the whole project. */
export function hindranceOf(graph: Graph, file: string, rule: string): Hindrance | undefined {
  const { project } = graph;
  const passing = (cause: string): Hindrance => ({ cause, isLasting: false });
  const resolvers = resolversOf(graph, file);
  const [missing] = resolvers.flatMap(({ pkg, missing: all }) =>
    all.filter(({ name }) => !isTrustedIn(graph, pkg, name)),
  );
  if (missing) return passing(`${missing.name} is not installed`);
  const { facts } = graph.store.moduleAt(file);
  const isOwnFault = [facts, ...facts.templates].some(({ problem }) => problem && problem.kind !== 'removed');
  const broken = isOwnFault ? file : brokenSourceOf(graph);
  if (broken) return passing(`${project.displayPath(broken)} cannot be read`);
  if (rule === 'no-unknown-translation' && translationsFor(graph, file).some(({ unreadStarts }) => unreadStarts.length))
    return passing('a translation file cannot be read');
  const packages = [project.packageOf(file), ...resolvers.map(({ pkg }) => pkg)];
  const off = allRulesOff(graph).find(({ pkg, rules }) => packages.includes(pkg) && rules.includes(rule));
  return off && { cause: off.cause, isLasting: true };
}
