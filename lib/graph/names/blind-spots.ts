// What may give a realm names that no file shows.
import { importIdOf, type BuildOption } from '../../extract/facts.ts';
import { isV1Addon, type Package } from '../../project/package.ts';
import { reachableFrom } from '../../support/collections.ts';
import { dirname, join } from '../../support/paths.ts';
import { fileWithStem, SCRIPT_EXTENSIONS } from '../files.ts';
import type { Graph } from '../graph.ts';
import { query } from '../query.ts';
import { knownAddon, type KnownAddon } from './known-addons.ts';
import type { Realm } from './realms.ts';

const NODE_ENDINGS = ['', '.js', '.cjs', '/index.js'];
const RESOLVER_HOOK =
  /^(resolve(Component|Helper|Modifier|Template|Other)?|_?normalize|parseName|findModuleName|moduleNameLookupPatterns)$/;
const MAX_NAMED_PACKAGES = 8;

function mainFileOf(graph: Graph, { root, manifest }: Package): string | undefined {
  return fileWithStem(graph, join(root, manifest.addon.main ?? manifest.main ?? 'index.js'), NODE_ENDINGS);
}

/** The main file of an addon that we know nothing of, if its text holds one of the words. */
function buildFileWith(graph: Graph, addon: Package, hints: string[]): string | undefined {
  const file = isV1Addon(addon) && !knownAddon(addon.name) ? mainFileOf(graph, addon) : undefined;
  const text = file && graph.project.disk.read(file).text;
  return text && hints.some((hint) => text.includes(hint)) ? file : undefined;
}

/** Whether an addon's build may put files into its `app` or `addon` tree that are not in that folder. */
export function buildsTree(graph: Graph, addon: Package, tree: 'app' | 'addon'): boolean {
  const hooks = tree === 'app' ? ['treeForApp', 'treeForTemplates'] : ['treeForAddon'];
  if (tree === 'addon' && knownAddon(addon.name)) return true;
  const file = buildFileWith(graph, addon, [...hooks, 'treePaths']);
  if (!file) return false;
  const { problem, buildOptions } = graph.store.moduleAt(file).facts;
  const addsFiles = ({ path, value, onlyFilters }: BuildOption): boolean =>
    path.at(-1) === 'treePaths'
      ? value.kind !== 'object' || tree in value.entries
      : hooks.includes(path.at(-1)!) && !onlyFilters;
  return problem !== undefined || buildOptions.some(addsFiles);
}

/** The folders that an addon's hooks copy into the app tree. Undefined if they may do anything else. */
const copiesInto = query((graph, addon: Package): BuildOption['copies'] => {
  const file = buildFileWith(graph, addon, ['treeForApp', 'treeForTemplates', 'treePaths']);
  const hooks = (file ? graph.store.moduleAt(file).facts.buildOptions : []).filter(
    ({ path, onlyFilters }) => /^tree(ForApp|ForTemplates|Paths)$/.test(path.at(-1)!) && !onlyFilters,
  );
  return hooks.length > 0 && hooks.every(({ copies }) => copies) ? hooks.flatMap(({ copies }) => copies!) : undefined;
});

/** Whether a folder that a build hook copies into the app may hold a name. Its path is relative to the app. */
export function mayBeCopiedIn(graph: Graph, realm: Realm, name: string): boolean {
  const [first = ''] = name.split('/');
  return realm.addons
    .flatMap((addon) => copiesInto(graph, addon) ?? [])
    .some(({ from, to }) => {
      const folder = join(realm.pkg.root, from);
      if (!/^(components|helpers|modifiers)$/.test(to) || !graph.project.disk.isDirectory(folder)) return true;
      const stem = join(folder, first);
      return graph.project.disk.isDirectory(stem) || !!fileWithStem(graph, stem, [...SCRIPT_EXTENSIONS, '.hbs']);
    });
}

function hasCustomResolver(graph: Graph, realm: Realm): boolean {
  return ['resolver', 'app', 'engine'].some((name) => {
    const file = fileWithStem(graph, join(realm.root, name), SCRIPT_EXTENSIONS);
    return (file ? graph.store.moduleAt(file).facts.classes : []).some(
      ({ base, members }) =>
        /resolver/i.test(importIdOf(base) ?? '') && Object.keys(members).some((key) => RESOLVER_HOOK.test(key)),
    );
  });
}

function listOf(names: string[]): string {
  const more = names.length - MAX_NAMED_PACKAGES;
  return names.slice(0, MAX_NAMED_PACKAGES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** Why a name that is not in a realm's tree may exist all the same. Asking tells the user, once. */
export const blindSpotOf = query((graph, realm: Realm): string | undefined => {
  const { project } = graph;
  const manifest = project.shown(join(realm.pkg.root, 'package.json'));
  if (realm.missing.length > 0) {
    if (realm.pkg.isLocal) {
      project.notify(
        `Not installed, but needed by ${manifest}: ${listOf(realm.missing)}. Unknown names in its loose templates are not reported until then.`,
      );
    }
    return 'a declared dependency is not installed';
  }
  if (realm.pkg.manifest.problem) return 'a package.json cannot be read';
  if (hasCustomResolver(graph, realm)) return 'the app has a resolver of its own';
  const builder = realm.addons.find((addon) => buildsTree(graph, addon, 'app') && !copiesInto(graph, addon));
  return builder && `the addon ${builder.name} adds files in a build hook`;
});

/** The strings in an addon that rewrites templates. Any of them may be a keyword that it handles. */
export const transformedNamesIn = query((graph, realm: Realm): Set<string> => {
  const required = (file: string): string[] =>
    graph.store
      .moduleAt(file)
      .facts.imports.filter(({ source }) => source.startsWith('.'))
      .flatMap(({ source }) => fileWithStem(graph, join(dirname(file), source), NODE_ENDINGS) ?? []);
  const mains = realm.addons.flatMap((addon) => buildFileWith(graph, addon, ['htmlbars-ast-plugin']) ?? []);
  return new Set([...reachableFrom(mains, required)].flatMap((file) => graph.store.moduleAt(file).facts.strings));
});

/** Some of these are no addons in the eyes of ember-cli, but plug into Babel or Vite. */
export const knownAddonsIn = query((_graph, { pkg, addons }: Realm): KnownAddon[] => {
  const declared = Object.keys({
    ...pkg.manifest.dependencies,
    ...pkg.manifest.devDependencies,
    ...pkg.manifest.peerDependencies,
  });
  // An engine runs only under ember-engines, although an in-repo one leaves it to its host to declare.
  const implied = pkg.kind === 'engine' ? ['ember-engines'] : [];
  return [...declared, ...implied, ...addons.map(({ name }) => name)].flatMap((name) => knownAddon(name) ?? []);
});
