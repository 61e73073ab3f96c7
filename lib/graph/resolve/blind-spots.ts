// What may give a resolver names that no file shows.
import { importIdOf, type BuildOption } from '../../extract/facts.ts';
import { isV1Addon, type Package } from '../../project/package.ts';
import { fileWithStem, query, SCRIPT_EXTENSIONS, type Graph } from '../../state/index.ts';
import { join } from '../../support/paths.ts';
import { listOf } from '../../support/wording.ts';
import { knownAddon, type KnownAddon } from './known-addons.ts';
import { probe } from './probe.ts';
import type { Resolver } from './resolvers.ts';

const RESOLVER_HOOK =
  /^(resolve(Component|Helper|Modifier|Template|Other)?|_?normalize|parseName|findModuleName|moduleNameLookupPatterns)$/;

function mainFileOf(graph: Graph, { root, manifest }: Package): string | undefined {
  return probe(graph, join(root, manifest.addon.main ?? manifest.main ?? 'index.js'), 'build');
}

/** The main file of an addon that we know nothing of, if its text holds one of the words. */
export function buildFileWith(graph: Graph, addon: Package, hints: string[]): string | undefined {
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
  const addsFiles = ({ key, value, onlyFilters }: BuildOption): boolean =>
    key === 'treePaths' ? value.kind !== 'object' || tree in value.entries : hooks.includes(key) && !onlyFilters;
  return problem !== undefined || buildOptions.some(addsFiles);
}

/** The folders that an addon's hooks copy into the app tree. Undefined if they may do anything else. */
const copiesInto = query((graph, addon: Package): BuildOption['copies'] => {
  const file = buildFileWith(graph, addon, ['treeForApp', 'treeForTemplates', 'treePaths']);
  const hooks = (file ? graph.store.moduleAt(file).facts.buildOptions : []).filter(
    ({ key, onlyFilters }) => /^tree(ForApp|ForTemplates|Paths)$/.test(key) && !onlyFilters,
  );
  return hooks.length > 0 && hooks.every(({ copies }) => copies)
    ? hooks.flatMap(({ copies = [] }) => copies)
    : undefined;
});

/** Whether a folder that a build hook copies into the app may hold a name. Its path is relative to the app. */
export function mayBeCopiedIn(graph: Graph, resolver: Resolver, name: string): boolean {
  const [first = ''] = name.split('/');
  return resolver.addons
    .flatMap((addon) => copiesInto(graph, addon) ?? [])
    .some(({ from, to }) => {
      const folder = join(resolver.pkg.root, from);
      if (!/^(components|helpers|modifiers)$/.test(to) || !graph.project.disk.isDirectory(folder)) return true;
      const stem = join(folder, first);
      return graph.project.disk.isDirectory(stem) || !!fileWithStem(graph, stem, [...SCRIPT_EXTENSIONS, '.hbs']);
    });
}

function hasCustomResolver(graph: Graph, resolver: Resolver): boolean {
  return ['resolver', 'app', 'engine'].some((name) => {
    const file = fileWithStem(graph, join(resolver.root, name), SCRIPT_EXTENSIONS);
    return (file ? graph.store.moduleAt(file).facts.classes : []).some(
      ({ base, members }) =>
        /resolver/i.test(importIdOf(base) ?? '') && Object.keys(members).some((key) => RESOLVER_HOOK.test(key)),
    );
  });
}

/** Why a name that is not in a resolver's tree may exist all the same. Asking tells the user, once. */
export const blindSpotOf = query((graph, resolver: Resolver): string | undefined => {
  const { project } = graph;
  const manifest = project.displayPath(join(resolver.pkg.root, 'package.json'));
  if (resolver.missing.length > 0) {
    if (resolver.pkg.isLocal) {
      project.notify(
        `Not installed, but needed by ${manifest}: ${listOf(resolver.missing)}. Unknown names in its loose templates are not reported until then.`,
      );
    }
    return 'a declared dependency is not installed';
  }
  if (resolver.pkg.manifest.problem) return 'a package.json cannot be read';
  if (hasCustomResolver(graph, resolver)) return 'the app has a resolver of its own';
  const builder = resolver.addons.find((addon) => buildsTree(graph, addon, 'app') && !copiesInto(graph, addon));
  return builder && `the addon ${builder.name} adds files in a build hook`;
});

/** Some of these are no addons in the eyes of ember-cli, but plug into Babel or Vite. */
export const knownAddonsIn = query((_graph, { pkg, addons }: Resolver): KnownAddon[] => {
  const declared = Object.keys({
    ...pkg.manifest.dependencies,
    ...pkg.manifest.devDependencies,
    ...pkg.manifest.peerDependencies,
  });
  // An engine runs only under ember-engines, although an in-repo one leaves it to its host to declare.
  const implied = pkg.kind === 'engine' ? ['ember-engines'] : [];
  return [...declared, ...implied, ...addons.map(({ name }) => name)].flatMap((name) => knownAddon(name) ?? []);
});
