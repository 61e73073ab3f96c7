// The builds that a template may be part of, and the options that their scripts set.
import { getStringValue, type ScriptExpression } from '../../extract/expression.ts';
import { findReferences, reparse } from '../../checker/references/index.ts';
import {
  getGitIgnore,
  listEngines,
  listLocalResolvers,
  listResolvers,
  type Resolver,
} from '../../checker/resolve/index.ts';
import type { WrittenOption } from '../../extract/script/build-options.ts';
import { EMBER_BUILD_FILES, getDummyApp, isAddon, type Package } from '../../project/package.ts';
import {
  findFileWithStem,
  isTrustedIn,
  query,
  unknown,
  type Graph,
  type Module,
  type UnknownReason,
} from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { basename, dirname, isInside, join, relative, toAbsolute, withoutExtension } from '../../support/paths.ts';

/** The apps and dummy apps that may render a file. An engine shares the resources of its hosts. */
export const listAppsRendering = query((graph, file: string): Resolver[] => {
  const isEngine = (resolver: Resolver): boolean =>
    resolver.pkg.kind === 'engine' && resolver.root === resolver.pkg.sourceRoot;
  const listHosts = ({ pkg }: Resolver): Resolver[] =>
    listLocalResolvers(graph).filter((host) => !isEngine(host) && host.addons.includes(pkg));
  return unique(
    listResolvers(graph, file).flatMap((resolver) => (isEngine(resolver) ? listHosts(resolver) : resolver)),
  );
});

/** The folder that holds an app's `config`, `public` and `translations`. */
export const getAppFolder = ({ pkg }: Resolver): string => (isAddon(pkg) ? getDummyApp(pkg) : pkg.root);

/** The addons of an app, with those that its engines keep to themselves. */
export const listAddonsInBuild = query((graph, app: Resolver): Package[] =>
  unique([app, ...listEngines(graph, app)].flatMap(({ addons }) => addons)),
);

/** The published addon that a file is shipped in. Apps that we cannot see may supply what it names. */
export function findPublishedAddon({ project }: Graph, file: string): Package | undefined {
  const pkg = project.findPackage(file);
  return pkg && isAddon(pkg) && project.isPublished(pkg) && !isInside(getDummyApp(pkg), file) ? pkg : undefined;
}

/** The script with an addon's build hooks, if it spells a word. */
export function listAddonScriptsSpelling(graph: Graph, addon: Package, word: string): Module[] {
  const { disk } = graph.project;
  return ['index.js', 'addon-main.js', 'addon-main.cjs', 'lib/index.js']
    .map((name) => join(addon.root, name))
    .filter((file) => disk.isFile(file) && disk.read(file).text?.includes(word))
    .map((file) => graph.store.getModule(file))
    .filter((module) => findReferences(graph, module, word).length > 0);
}

export const listOptionsSet = (graph: Graph, modules: Module[], key: string): (WrittenOption & { module: Module })[] =>
  modules
    .filter(({ text }) => text.includes(key))
    .flatMap(
      (module) =>
        reparse(graph, module)
          ?.listOptionsNamed(key)
          .map((option) => ({ ...option, module })) ?? [],
    );

/** Undefined where the list cannot be read. */
function isListed(list: ScriptExpression, name: string): boolean | undefined {
  const names = list.kind === 'array' ? list.items.map(getStringValue) : [undefined];
  return names.includes(name) || (names.includes(undefined) ? undefined : false);
}

/** An addon of helpers may take `only` and `except`, and then leaves the other helpers out of the build. */
export function mayBeLeftOutOfBuild(graph: Graph, user: string, helper: string): boolean {
  const addon = graph.project.findPackage(helper);
  if (!addon || addon.isLocal) return false;
  const builds = listAppsRendering(graph, user)
    .flatMap(({ pkg }) => findFileWithStem(graph, `${pkg.root}/`, EMBER_BUILD_FILES) ?? [])
    .map((file) => graph.store.getModule(file));
  const name = withoutExtension(basename(helper));
  return listOptionsSet(graph, builds, addon.name).some(({ value }) => {
    if (value.kind !== 'object' || value.rest) return true;
    const { only, except } = value.entries;
    return (only && isListed(only, name) !== true) || (except && isListed(except, name) !== false);
  });
}

/** The folders that an option names. Undefined for each that cannot be read. */
export const listFoldersOfOption = (
  { paths, module }: WrittenOption & { module: Module },
  { pkg }: Resolver,
): (string | undefined)[] =>
  paths.map((written) => written && toAbsolute(written.isFromScript ? dirname(module.file) : pkg.root, written.path));

export const mayLackAddon = (graph: Graph, { pkg, missing }: Resolver): UnknownReason =>
  missing.some(({ name }) => !isTrustedIn(graph, pkg, name)) && unknown('a dependency is not installed');

/** What git ignores is made by some script, which may not have run yet. */
export const isGeneratedPath = (graph: Graph, path: string, isDirectory: boolean): boolean =>
  isInside(graph.project.root, path) &&
  !relative(graph.project.root, path).split('/').includes('node_modules') &&
  getGitIgnore(graph).ignores(path, isDirectory);
