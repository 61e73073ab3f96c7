// From what a package of the workspace is built into, back to its source.
import type { Package } from '../../project/package.ts';
import { findFileWithStem, query, TREE_EXTENSIONS, type Graph, type Module } from '../../state/index.ts';
import { join, relative } from '../../support/paths.ts';
import { callsMethod } from '../references/index.ts';

/** Where a local v2 addon has the source of a file that its build writes. */
export function findSourceOfBuilt(graph: Graph, pkg: Package, built: string): string | undefined {
  const [folder = '', ...rest] = relative(pkg.root, built).split('/');
  if (!pkg.isLocal || !['dist', 'declarations'].includes(folder)) return undefined;
  const stem = join(pkg.sourceRoot, ...rest.filter((part) => part !== '_app_')).replace(/(\.d)?\.m?[jt]s$/, '');
  const endings = [...TREE_EXTENSIONS, ...TREE_EXTENSIONS.map((extension) => `/index${extension}`), ''];
  return findFileWithStem(graph, stem, endings);
}

const BUNDLER_CONFIGS = ['rollup.config', 'vite.config'];

/** Whether each file of `src` is known to be built to the same place in `dist`. Only the bundler's config decides that. */
export const buildMirrorsSource = query((graph, pkg: Package): boolean => {
  const configs = BUNDLER_CONFIGS.flatMap(
    (name) => findFileWithStem(graph, join(pkg.root, name), ['.mjs', '.js', '.ts', '.mts', '.cjs']) ?? [],
  );
  const usesAddonDev = (module: Module): boolean =>
    module.facts.strings.includes('src') && callsMethod(graph, module, 'publicEntrypoints');
  if (configs.length > 0) return configs.some((file) => usesAddonDev(graph.store.getModule(file)));
  // With no config to read, the list that a build once wrote may show it. So may a wildcard that no script fills.
  const { addon, exports, hasScripts } = pkg.manifest;
  const listed = Object.values(addon.appJs);
  return listed.length > 0
    ? listed.every((built) => findSourceOfBuilt(graph, pkg, join(pkg.root, built)))
    : !hasScripts && Object.keys(exports ?? {}).includes('./*');
});
