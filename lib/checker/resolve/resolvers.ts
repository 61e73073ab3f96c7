// Each app and each engine has a resolver, which sees its own files and the `app` trees of its addons.
import { getAddons, type MissingPackage } from '../../project/addons.ts';
import { getDummyApp, isAddon, isTestFile, type Package } from '../../project/package.ts';
import { findFileWithStem, projectQuery, query, SCRIPT_EXTENSIONS, type Graph } from '../../state/index.ts';
import { once, unique } from '../../support/collections.ts';
import { isInside, join, relative, withoutExtension } from '../../support/paths.ts';
import { listAppTrees, findPrefix, type AddedFiles } from './application.ts';

export interface Resolver {
  pkg: Package;
  /** The folder of its own files, which win over those of addons. */
  root: string;
  addons: Package[];
  missing: MissingPackage[];
  /** Further trees that its build merges into the root. */
  merged: AddedFiles[];
  modulePrefix: string;
  /** The folder of its pods below the root, with a closing slash, or nothing. */
  podFolder: string;
  /** It may have pods in a folder that we cannot name. */
  hasUnknownPodFolder: boolean;
}

function getResolver(
  graph: Graph,
  pkg: Package,
  base: string,
  root: string,
  isApp: boolean,
  merged: AddedFiles[] = [],
): Resolver {
  const isDummy = base !== pkg.root;
  // Reads hundreds of manifests, which a template that uses only the app's own names does not need.
  const included = once(() => {
    const { addons, missing } = getAddons(graph.project, pkg, isApp && pkg.isLocal);
    return { addons: isDummy ? [pkg, ...addons] : addons, missing };
  });
  const configPath = isDummy === isAddon(pkg) ? pkg.manifest.addon.configPath : undefined;
  const folders = pkg.isLocal ? [join(configPath ? pkg.root : base, configPath ?? 'config'), join(root, 'config')] : [];
  const prefix = (key: 'modulePrefix' | 'podModulePrefix'): string | null | undefined =>
    pkg.isLocal ? findPrefix(graph, key, root, folders) : undefined;
  const modulePrefix = prefix('modulePrefix') ?? (isDummy ? 'dummy' : pkg.name);
  const pods = prefix('podModulePrefix');
  const podFolder = pods?.startsWith(`${modulePrefix}/`)
    ? `${pods.slice(modulePrefix.length + 1).replace(/\/$/, '')}/`
    : '';
  return {
    pkg,
    root,
    modulePrefix,
    podFolder,
    hasUnknownPodFolder: pods === null || (!!pods && podFolder === '' && pods !== modulePrefix),
    merged,
    get addons() {
      return included().addons;
    },
    get missing() {
      return included().missing;
    },
  };
}

/** That of an app, or of an addon's dummy app. An addon that has none still sees itself and its own addons. */
export const getAppResolver = query((graph, pkg: Package): Resolver => {
  const base = isAddon(pkg) ? getDummyApp(pkg) : pkg.root;
  const trees = listAppTrees(graph, pkg);
  const folders = trees.flatMap(({ prefix, folder }) => (prefix === '' && folder) || []);
  const root = folders.includes(join(base, 'app')) ? join(base, 'app') : (folders[0] ?? join(base, 'app'));
  return getResolver(
    graph,
    pkg,
    base,
    root,
    true,
    trees.filter(({ folder }) => folder !== root),
  );
});

export const getEngineResolver = query((graph, pkg: Package): Resolver =>
  getResolver(graph, pkg, pkg.root, pkg.sourceRoot, false),
);

/** The apps, dummy apps and engines of the project. */
export const listLocalResolvers = projectQuery((graph): Resolver[] =>
  graph.project.localPackages().flatMap((pkg) => {
    const hasApp = pkg.kind === 'app' || (isAddon(pkg) && graph.project.disk.isDirectory(getDummyApp(pkg)));
    return [
      ...(hasApp ? [getAppResolver(graph, pkg)] : []),
      ...(pkg.kind === 'engine' ? [getEngineResolver(graph, pkg)] : []),
    ];
  }),
);

const listHosts = query((graph, addon: Package): Resolver[] => {
  const hosts = listLocalResolvers(graph).filter((resolver) => resolver.addons.includes(addon));
  return addon.isLocal || hosts.length === 0 ? unique([getAppResolver(graph, addon), ...hosts]) : hosts;
});

/** Whether an engine's `app` tree, which merges into its hosts, has the component that a file is part of. */
function isSharedWithHosts(graph: Graph, engine: Package, file: string): boolean {
  const path = withoutExtension(relative(engine.sourceRoot, file));
  const name = /^(?:templates\/)?components\/(.+?)(?:\/(?:index|template|component))?$/.exec(path)?.[1];
  const stem = `${engine.root}/app/components/${name}`;
  return (
    name !== undefined &&
    ['', '/index', '/component'].some((end) => findFileWithStem(graph, stem + end, SCRIPT_EXTENSIONS))
  );
}

/** Each resolver in which a file's templates may be rendered. */
export const listResolvers = query((graph, file: string): Resolver[] => {
  const pkg = graph.project.findPackage(file);
  if (!pkg || pkg.kind === 'library') return [];
  if (pkg.kind === 'app' || isInside(getDummyApp(pkg), file) || isTestFile(pkg, file))
    return [getAppResolver(graph, pkg)];
  if (pkg.kind !== 'engine' || !isInside(pkg.sourceRoot, file)) return listHosts(graph, pkg);
  return [getEngineResolver(graph, pkg), ...(isSharedWithHosts(graph, pkg, file) ? listHosts(graph, pkg) : [])];
});

export const listEngines = (graph: Graph, resolver: Resolver): Resolver[] =>
  resolver.addons.filter(({ kind }) => kind === 'engine').map((engine) => getEngineResolver(graph, engine));
