// What the build hooks of v1 addons put into their trees.
import { getStringValue } from '../../extract/expression.ts';
import type { BuildOption, TreeFiles } from '../../extract/facts.ts';
import { getLanguage } from '../../extract/index.ts';
import { isV1Addon, type Package } from '../../project/package.ts';
import { findFileWithStem, isTrustedIn, query, TREE_EXTENSIONS, type Graph, type Module } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { dirname, isInside, join, relative, withoutExtension } from '../../support/paths.ts';
import { getPlacedFiles, type AddedFiles } from './application.ts';
import { findKnownBuild } from './known-addons.ts';
import { probe } from './probe.ts';
import type { Resolver } from './resolvers.ts';

const HOOKS = { app: ['treeFor', 'treeForApp', 'treeForTemplates'], addon: ['treeForAddon'] };
const MAX_SCRIPTS = 200;

/** An addon's main file, and the scripts of its own that this loads. */
const listBuildScriptFiles = query((graph, addon: Package): string[] => {
  const { root, manifest } = addon;
  const main =
    isV1Addon(addon) && probe(graph, join(root, manifest.addon.main ?? manifest.main ?? 'index.js'), 'build');
  const scripts = new Set(main ? [main] : []);
  for (const file of scripts) {
    const text = graph.project.disk.read(file).text ?? '';
    // Spares parsing the many that load nothing by path.
    const imports =
      /["']\.\.?\//.test(text) && scripts.size < MAX_SCRIPTS ? graph.store.getModule(file).facts.imports : [];
    for (const { source } of imports) {
      const loaded = source.startsWith('.') ? probe(graph, join(dirname(file), source), 'build') : undefined;
      if (loaded && getLanguage(loaded)) scripts.add(loaded);
    }
  }
  return [...scripts];
});

/** The scripts of an addon's build, if any of them holds one of the words. */
export function findBuildScriptsWith(graph: Graph, addon: Package, hints: string[]): Module[] {
  const files = listBuildScriptFiles(graph, addon);
  const hasHint = files.some((file) => hints.some((hint) => graph.project.disk.read(file).text?.includes(hint)));
  return hasHint ? files.map((file) => graph.store.getModule(file)) : [];
}

function listFilesOfOption(
  { key, value, files = [] }: BuildOption,
  tree: 'app' | 'addon',
  mainFolder: string,
): TreeFiles[] {
  if (key !== 'treePaths') return HOOKS[tree].includes(key) ? files : [];
  if (value.kind !== 'object') return [{ prefix: '' }];
  const moved = own(value.entries, tree);
  const path = getStringValue(moved);
  return moved
    ? [{ prefix: '', from: path === undefined ? undefined : { path: join(mainFolder, path), isFromScript: true } }]
    : [];
}

/** What may be in an addon's `app` or `addon` tree that is not in the folder of that name. */
export function listFilesAddedBy(graph: Graph, addon: Package, tree: 'app' | 'addon', buildRoot: string): AddedFiles[] {
  const hints = [...HOOKS[tree], 'treePaths'];
  const added = findBuildScriptsWith(graph, addon, hints).flatMap(({ file, text, facts }) => {
    const files = facts.problem
      ? hints.some((hint) => text.includes(hint))
        ? [{ prefix: '' }]
        : []
      : facts.buildOptions.flatMap((option) => listFilesOfOption(option, tree, relative(dirname(file), addon.root)));
    return files.map((each) => getPlacedFiles(each, file, buildRoot, addon.name));
  });
  const known = tree === 'app' ? findKnownBuild(addon.name) : undefined;
  if (!known) return added;
  // Only where the code leaves everything open does the list of known addons have a say.
  const instead = known.exportsAddonFolder ? [{ prefix: '', folder: addon.sourceRoot, by: addon.name }] : [];
  return added.flatMap((each) => (each.prefix !== '' || each.folder ? each : instead));
}

export const listFilesAddedTo = query((graph, { pkg, addons, merged }: Resolver): AddedFiles[] =>
  [...merged, ...addons.flatMap((addon) => listFilesAddedBy(graph, addon, 'app', pkg.root))].filter(
    ({ by }) => !isTrustedIn(graph, pkg, by),
  ),
);

/** Whether one of the files may be at a path of the tree, given without its extension. */
export function mayBeAt(graph: Graph, { prefix, folder }: AddedFiles, path: string): boolean {
  if (!path.startsWith(prefix)) return withoutExtension(prefix) === path;
  if (!folder) return true;
  // A folder that is not there may be written before the build.
  if (!graph.project.disk.isDirectory(folder)) return !isInside(graph.project.root, folder) || prefix !== '';
  return findFileWithStem(graph, join(folder, path.slice(prefix.length)), TREE_EXTENSIONS) !== undefined;
}
