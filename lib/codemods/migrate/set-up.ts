// What a package needs before its templates can be converted.
import { callsMethod, findModulesWithWord } from '../../checker/references/index.ts';
import {
  dasherize,
  getEmberVersion,
  listResolvers,
  takesRelativeImports,
  type Resolver,
} from '../../checker/resolve/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { BUILD_PACKAGES, findLibrary, type MigrationDeclaration } from '../../libraries/index.ts';
import {
  declares,
  isAddon,
  isAddonCode,
  isV1Addon,
  listDeclaredPackages,
  type Package,
} from '../../project/package.ts';
import { findFileWithStem, projectQuery, query, type Graph, type Module, type Template } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { isInside, join } from '../../support/paths.ts';
import { fitsPattern } from '../../support/patterns.ts';
import { isAtLeast } from '../../support/versions.ts';
import { Obstacle } from './obstacle.ts';

export type SourceKind = 'component' | 'route' | 'test';

const { templateTags: TEMPLATE_IMPORTS, routeTemplate: ROUTE_TEMPLATE, testHelpers: TEST_HELPERS } = BUILD_PACKAGES;

export const createSetUpObstacle = (pkg: Package, reason: string, remedy: string): Obstacle =>
  new Obstacle(join(pkg.root, 'package.json'), undefined, reason, remedy);

const listMigrationsOfResolver = query((_graph, { pkg, addons }: Resolver) =>
  unique([...listDeclaredPackages(pkg), ...addons.map(({ name }) => name)]).flatMap((name) => {
    const migration = findLibrary(name)?.migration;
    return migration ? { ...migration, name } : [];
  }),
);

/** Lists what a conversion must know of the addons that a file runs with. */
export const listMigrations = (graph: Graph, file: string): (MigrationDeclaration & { name: string })[] =>
  listResolvers(graph, file).flatMap((resolver) => listMigrationsOfResolver(graph, resolver));

/** Whether a file can rely on a package. An addon is built with its own dependencies alone. */
const isAvailable = (pkg: Package, file: string, name: string): boolean =>
  isAddonCode(pkg, file) ? name in pkg.manifest.dependencies : declares(pkg, name);

const describeInstall = (pkg: Package, file: string, name: string): string =>
  isAddonCode(pkg, file) ? `${name} under dependencies` : name;

function checkBuild(graph: Graph, pkg: Package, file: string): void {
  if (isAddon(pkg) && !isV1Addon(pkg)) {
    const config = findFileWithStem(graph, join(pkg.root, 'rollup.config'), ['.mjs', '.js', '.ts']);
    if (config && !callsMethod(graph, graph.store.getModule(config), 'gjs'))
      throw createSetUpObstacle(pkg, 'its Rollup config does not take template tags', 'Add addon.gjs() to the plugins');
    return;
  }
  const isBuiltByEmberCli = declares(pkg, BUILD_PACKAGES.emberCli) || declares(pkg, BUILD_PACKAGES.templateCompiler);
  if (!isBuiltByEmberCli || takesRelativeImports(graph, pkg)) return;
  if (isAvailable(pkg, file, TEMPLATE_IMPORTS)) return;
  const upgrades = Object.entries(BUILD_PACKAGES.neededForTemplateTags)
    .filter(([name, version]) => isAtLeast(graph.project.findVersion(pkg, name), version) === false)
    .map(([name, version]) => `, and upgrade ${name} to ${version}`);
  throw createSetUpObstacle(
    pkg,
    'its build does not take template tags',
    `Install ${describeInstall(pkg, file, TEMPLATE_IMPORTS)}${upgrades.join('')}`,
  );
}

const listInjectors = projectQuery((graph): Module[] =>
  findModulesWithWord(graph, 'inject').filter((module) => callsMethod(graph, module, 'inject')),
);

/** Finds an initializer that has the container set a property on one of some targets, as one could before Ember 4. */
export function findInjection(graph: Graph, pkg: Package, ...targets: string[]): Module | undefined {
  if (isAtLeast(getEmberVersion(graph, pkg), '4.0')) return undefined;
  const isTarget = (pattern: string): boolean =>
    !pattern.startsWith('*') && targets.some((target) => fitsPattern(target, pattern));
  return listInjectors(graph).find(
    ({ facts }) =>
      facts.strings.some((text) => targets.includes(dasherize(text))) || facts.stringPatterns.some(isTarget),
  );
}

/** Throws an obstacle if the package of a file is not ready for a template tag of that kind. */
export function checkSetUp(graph: Graph, pkg: Package, file: string, kind: SourceKind): void {
  const { project } = graph;
  const version = getEmberVersion(graph, pkg);
  if (isAtLeast(version, '3.27') === false)
    throw createSetUpObstacle(pkg, 'template tags need Ember 3.27', 'Upgrade ember-source');
  checkBuild(graph, pkg, file);
  const injection = findInjection(graph, pkg, 'component', 'helper');
  if (injection)
    throw createSetUpObstacle(
      pkg,
      `${project.displayPath(injection.file)} injects into components, and an imported one gets no injections`,
      'Use @service in each component',
    );
  if (kind === 'route' && !isAtLeast(version, '6.3') && !isAvailable(pkg, file, ROUTE_TEMPLATE))
    throw createSetUpObstacle(
      pkg,
      "a route's template tag needs Ember 6.3",
      `Upgrade, or install ${describeInstall(pkg, file, ROUTE_TEMPLATE)}`,
    );
  if (kind === 'test' && isAtLeast(project.findVersion(pkg, TEST_HELPERS.name), TEST_HELPERS.from) === false)
    throw createSetUpObstacle(
      pkg,
      `a template tag in a test needs ${TEST_HELPERS.name} ${TEST_HELPERS.from}`,
      'Upgrade it',
    );
}

/** Before version 4, ember-template-imports puts a template in a JavaScript string, and escapes only its backticks. */
export function checkEscapes({ project }: Graph, pkg: Package, { module, facts }: Template): void {
  const at = facts.source.search(/\$\{|\\/);
  if (at !== -1 && isAtLeast(project.findVersion(pkg, TEMPLATE_IMPORTS), '4.0') === false)
    throw new Obstacle(
      module.file,
      facts.offset + at,
      `${TEMPLATE_IMPORTS} misreads \${ and backslashes before version 4`,
      'Upgrade it',
    );
}

/** Whether a package's build takes TypeScript. A `tsconfig.json` alone may be there for the editor. */
export const isTypeScriptPackage = query(
  ({ project }, pkg: Package): boolean =>
    project.disk.isFile(join(pkg.root, 'tsconfig.json')) &&
    (BUILD_PACKAGES.typescript.some((name) => declares(pkg, name)) ||
      project
        .listFiles(pkg)
        .some((file) => isInside(pkg.sourceRoot, file) && ['ts', 'gts'].includes(getLanguage(file) ?? ''))),
);
