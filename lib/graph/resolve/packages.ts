// Imports that name a package.
import type { Options, Package as Fields } from 'resolve.exports';
import { isV1Addon, type Package } from '../../project/package.ts';
import { unknown, type Graph } from '../../state/index.ts';
import { resolveExports } from '../../support/libraries.ts';
import { join } from '../../support/paths.ts';
import { sourceOfBuilt } from './app-tree.ts';
import { buildsTree } from './blind-spots.ts';
import { fileTarget, isEmberImport, MISSING, probe, type Purpose, type Target } from './probe.ts';
import { resolversOf } from './resolvers.ts';

/** The conditions of `exports` and `imports` that each asker may have on. */
const CONDITIONS: Record<Purpose, Options[]> = {
  value: [{ browser: true, conditions: ['module'] }],
  type: [{ browser: true, conditions: ['types', 'module'] }],
  build: [{}, { require: true }],
  style: [{ unsafe: true, conditions: ['style'] }],
};

function mappedPaths({ name, manifest }: Package, entry: string, purpose: Purpose): readonly string[] {
  const fields = { name, exports: manifest.exports, imports: manifest.imports } as Fields;
  return CONDITIONS[purpose].flatMap((options) => {
    try {
      return resolveExports().resolve(fields, entry, options) ?? [];
    } catch {
      // The library throws for an entry that the map lacks.
      return [];
    }
  });
}

/** Prefers the source of a local package to what it was last built into. */
function firstFile(graph: Graph, pkg: Package, paths: readonly string[], purpose: Purpose): string | undefined {
  return paths
    .map((path) => join(pkg.root, path))
    .map(
      (path) => (isEmberImport(purpose) ? sourceOfBuilt(graph, pkg, path) : undefined) ?? probe(graph, path, purpose),
    )
    .find(Boolean);
}

function pathsIn(pkg: Package, subpath: string, purpose: Purpose): readonly string[] {
  const { exports, main, module, types, style } = pkg.manifest;
  if (!isEmberImport(purpose)) {
    const entry = (purpose === 'style' ? style : undefined) ?? main;
    return [
      ...mappedPaths(pkg, subpath ? `./${subpath}` : '.', purpose),
      ...(subpath ? [subpath] : [entry ?? 'index', 'index']),
    ];
  }
  if (isV1Addon(pkg)) {
    const testSupport = subpath.startsWith('test-support') ? [`addon-${subpath}`] : [];
    const declarations = purpose === 'type' ? [subpath || 'index', `declarations/${subpath}`] : [];
    return [join('addon', subpath || 'index'), ...testSupport, ...declarations];
  }
  if (exports !== undefined) return mappedPaths(pkg, subpath ? `./${subpath}` : '.', purpose);
  const entry = (purpose === 'type' ? types : undefined) ?? module ?? main ?? 'index';
  return [subpath || entry, ...(pkg.isLocal ? [join('src', subpath)] : [])];
}

function whyUnseen(graph: Graph, pkg: Package): string | undefined {
  if (isV1Addon(pkg))
    return buildsTree(graph, pkg, 'addon') ? 'an addon may write the imported file in a build hook' : undefined;
  if (pkg.manifest.exports === undefined) return 'an imported package has no map of its files';
  return pkg.isLocal && !graph.project.disk.isDirectory(pkg.sourceRoot)
    ? 'an imported package is not built'
    : undefined;
}

/** The file that other packages get for a path below this one. */
export const resolveExported = (graph: Graph, pkg: Package, subpath: string): string | undefined =>
  firstFile(graph, pkg, pathsIn(pkg, subpath, 'value'), 'value');

/** Undefined if there is no such package. */
export function resolveInPackage(graph: Graph, from: Package, source: string, purpose: Purpose): Target | undefined {
  const parts = source.split('/');
  const name = parts.splice(0, source.startsWith('@') ? 2 : 1).join('/');
  // A classic build puts all addons in one namespace, so an app can import from the addons of its addons.
  const inBuild = (): Package | undefined =>
    resolversOf(graph, join(from.sourceRoot, 'index.js'))
      .flatMap(({ addons }) => addons)
      .find((addon) => addon.name === name);
  const pkg = name === from.name ? from : (graph.project.dependency(from, name) ?? inBuild());
  if (!pkg) return undefined;
  const subpath = parts.join('/');
  // Inside itself, an addon may import what it does not export.
  const inside = pkg === from && pkg.isLocal ? [join(pkg.sourceRoot.slice(pkg.root.length + 1), subpath)] : [];
  const file = firstFile(graph, pkg, [...pathsIn(pkg, subpath, purpose), ...inside], purpose);
  if (file) return fileTarget(file);
  const reason = whyUnseen(graph, pkg);
  return reason ? unknown(reason) : MISSING;
}

/** An import that starts with `#`, which the package's `imports` maps. */
export function resolveSubpathImport(graph: Graph, pkg: Package, source: string, purpose: Purpose): Target | undefined {
  const paths = mappedPaths(pkg, source, purpose);
  const [first] = paths;
  if (first === undefined) return undefined;
  if (!first.startsWith('.')) return resolveInPackage(graph, pkg, first, purpose);
  const file = firstFile(graph, pkg, paths, purpose);
  return file ? fileTarget(file) : MISSING;
}
