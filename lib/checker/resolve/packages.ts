// Imports that name a package.
import type { Options, Package as Fields } from 'resolve.exports';
import { isV1Addon, type Package } from '../../project/package.ts';
import { unknown, type UnknownReason, type Graph } from '../../state/index.ts';
import { findFirst, unique } from '../../support/collections.ts';
import { resolveExports } from '../../support/libraries.ts';
import { isInside, join } from '../../support/paths.ts';
import { getFirstPart } from '../../support/text.ts';
import { listFilesAddedBy, mayBeAt } from './build-hooks.ts';
import {
  mayBeGenerated,
  isEmberImport,
  proveMissing,
  NOT_BUILT,
  probe,
  getStem,
  type Purpose,
  type ImportTarget,
} from './probe.ts';
import { listResolvers } from './resolvers.ts';
import { buildMirrorsSource, findSourceOfBuilt } from './workspace-builds.ts';

/** The conditions of `exports` and `imports` that each asker may have on. */
const CONDITIONS: Record<Purpose, Options[]> = {
  value: [{ browser: true, conditions: ['module'] }],
  type: [{ browser: true, conditions: ['types', 'module'] }],
  build: [{}, { require: true }],
  style: [{ unsafe: true, conditions: ['style'] }],
};

const USUAL = new Set(['default', 'import', 'browser', 'types']);

const listConditions = (map: unknown): string[] =>
  typeof map === 'object' && map
    ? Object.entries(map).flatMap(([key, inner]) => [...(/^[.#\d]/.test(key) ? [] : [key]), ...listConditions(inner)])
    : [];

/** A build may have any condition on, such as `development`. So the others that a package names are tried too. */
function listMappedPaths({ name, manifest }: Package, entry: string, purpose: Purpose): readonly string[] {
  const fields = { name, exports: manifest.exports, imports: manifest.imports } as Fields;
  const pathsUnder = (options: Options): readonly string[] => {
    try {
      return resolveExports().resolve(fields, entry, options) ?? [];
    } catch {
      // The library throws for an entry that the map lacks.
      return [];
    }
  };
  const usual = CONDITIONS[purpose].flatMap(pathsUnder);
  if (!isEmberImport(purpose)) return usual;
  const others = unique(listConditions(entry.startsWith('#') ? manifest.imports : manifest.exports)).filter(
    (each) => !USUAL.has(each),
  );
  const choices = [...others.map((each) => [each]), ...(others.length > 1 ? [others] : [])];
  return unique([...usual, ...choices.flatMap((conditions) => pathsUnder({ browser: true, conditions }))]);
}

/** Prefers the source of a local package to what it was last built into, as far as the two can be paired. */
function findFirstFile(
  graph: Graph,
  pkg: Package,
  paths: readonly string[],
  purpose: Purpose,
): (ImportTarget & { kind: 'file' }) | undefined {
  return findFirst(paths, (written) => {
    const path = join(pkg.root, written);
    const isOutput = isEmberImport(purpose) && isBuildOutput(pkg, path);
    const source = isOutput ? findSourceOfBuilt(graph, pkg, path) : undefined;
    const isGuess = isOutput && !(source && buildMirrorsSource(graph, pkg));
    const file = source ?? probe(graph, path, purpose);
    return file === undefined ? undefined : { kind: 'file', file, isGuess };
  });
}

const isBuildOutput = (pkg: Package, path: string): boolean =>
  pkg.isLocal && !isV1Addon(pkg) && !isInside(pkg.sourceRoot, path);

function listPaths(pkg: Package, subpath: string, purpose: Purpose): readonly string[] {
  const { exports, main, module, types, style } = pkg.manifest;
  if (!isEmberImport(purpose)) {
    const entry = (purpose === 'style' ? style : undefined) ?? main;
    return [
      ...listMappedPaths(pkg, subpath ? `./${subpath}` : '.', purpose),
      ...(subpath ? [subpath] : [entry ?? 'index', 'index']),
    ];
  }
  if (isV1Addon(pkg)) {
    const testSupport = subpath.startsWith('test-support') ? [`addon-${subpath}`] : [];
    const declarations = purpose === 'type' ? [subpath || 'index', `declarations/${subpath}`] : [];
    return [join('addon', subpath || 'index'), ...testSupport, ...declarations];
  }
  if (exports !== undefined) return listMappedPaths(pkg, subpath ? `./${subpath}` : '.', purpose);
  const entry = (purpose === 'type' ? types : undefined) ?? module ?? main ?? 'index';
  return [subpath || entry, ...(pkg.isLocal ? [join('src', subpath)] : [])];
}

function buildMayWrite(graph: Graph, pkg: Package, paths: readonly string[]): UnknownReason {
  return findFirst(paths, (written) => {
    const path = join(pkg.root, written);
    if (isV1Addon(pkg) || isInside(pkg.sourceRoot, path))
      return (pkg.isLocal && mayBeGenerated(graph, path)) || undefined;
    const isKnown = pkg.isLocal
      ? isInside(join(pkg.root, 'dist'), path) && buildMirrorsSource(graph, pkg)
      : graph.project.disk.has(join(pkg.root, getFirstPart(join(written), '/'))) || !join(written).includes('/');
    return isKnown || (pkg.kind === 'app' && isInside(pkg.root, path)) ? undefined : NOT_BUILT;
  });
}

function hookMayWrite(graph: Graph, pkg: Package, subpath: string): UnknownReason {
  const { root } = graph.project;
  const paths = [getStem(subpath), join(getStem(subpath), 'index')];
  // The hook's tree has the addon's name as its top folder, unless `_super` adds that.
  const mayBeAdded = listFilesAddedBy(graph, pkg, 'addon', root).some((files) =>
    paths.some((path) => mayBeAt(graph, files, path) || mayBeAt(graph, files, join(pkg.name, path))),
  );
  return (
    (mayBeAdded || (isV1Addon(pkg) && !graph.project.disk.isDirectory(pkg.sourceRoot))) &&
    unknown('an addon may write the imported file in a build hook')
  );
}

/** The file that other packages get for a path below this one. */
export const resolveExported = (graph: Graph, pkg: Package, subpath: string): string | undefined =>
  findFirstFile(graph, pkg, listPaths(pkg, subpath, 'value'), 'value')?.file;

/** Undefined if there is no such package. */
export function resolveInPackage(
  graph: Graph,
  from: Package,
  source: string,
  purpose: Purpose,
): ImportTarget | undefined {
  const parts = source.split('/');
  const name = parts.splice(0, source.startsWith('@') ? 2 : 1).join('/');
  // A classic build puts all addons in one namespace, so an app can import from the addons of its addons.
  const inBuild = (): Package | undefined =>
    listResolvers(graph, join(from.sourceRoot, 'index.js'))
      .flatMap(({ addons }) => addons)
      .find((addon) => addon.name === name);
  const pkg = name === from.name ? from : (graph.project.dependency(from, name) ?? inBuild());
  if (!pkg) return undefined;
  const subpath = parts.join('/');
  // Inside itself, an addon may import what it does not export.
  const inside = pkg === from && pkg.isLocal ? [join(pkg.sourceRoot.slice(pkg.root.length + 1), subpath)] : [];
  const paths = [...listPaths(pkg, subpath, purpose), ...inside];
  return (
    findFirstFile(graph, pkg, paths, purpose) ??
    proveMissing({
      buildOutput: () =>
        !isV1Addon(pkg) && pkg.manifest.exports === undefined
          ? unknown('an imported package has no map of its files')
          : buildMayWrite(graph, pkg, paths),
      buildHooks: () => hookMayWrite(graph, pkg, subpath),
    })
  );
}

/** An import that starts with `#`, which the package's `imports` maps. */
export function resolveSubpathImport(
  graph: Graph,
  pkg: Package,
  source: string,
  purpose: Purpose,
): ImportTarget | undefined {
  const paths = listMappedPaths(pkg, source, purpose);
  const [first] = paths;
  if (first === undefined) return undefined;
  if (!first.startsWith('.')) return resolveInPackage(graph, pkg, first, purpose);
  return (
    findFirstFile(graph, pkg, paths, purpose) ??
    proveMissing({ buildOutput: () => buildMayWrite(graph, pkg, paths), buildHooks: () => undefined })
  );
}
