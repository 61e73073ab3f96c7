// Which file an import means, under Ember's rules as well as Node's.
import { isEmberModule } from '../../libraries/index.ts';
import { isV1Addon } from '../../project/package.ts';
import { query, TREE_EXTENSIONS, unknown, type Graph } from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import { dirname, isInside, join, relative, toAbsolute } from '../../support/paths.ts';
import { findClosest } from '../../support/suggest.ts';
import { resolveAlias, resolveBundlerAlias } from './aliases.ts';
import { listFilesInTree } from './app-tree.ts';
import { listFilesAddedTo, mayBeAt } from './build-hooks.ts';
import { resolveInPackage, resolveSubpathImport } from './packages.ts';
import {
  createFileTarget,
  getStem,
  isEmberImport,
  mayBeGenerated,
  probe,
  proveMissing,
  proveMissingAt,
  type ImportTarget,
  type Purpose,
} from './probe.ts';
import { listLocalResolvers, listResolvers, type Resolver } from './resolvers.ts';
import { NAME_KINDS } from './spelling.ts';

/** Whether a path leads to a file once one of its folders, which does not exist, gets the name of one that does. */
function hasMisspeltFolder(graph: Graph, { root }: Resolver, path: string, purpose: Purpose): boolean {
  const { disk } = graph.project;
  const parts = path.split('/');
  const index = parts.slice(0, -1).findIndex((_part, at) => !disk.isDirectory(join(root, ...parts.slice(0, at + 1))));
  const meant =
    index === -1 ? undefined : findClosest(parts[index] ?? '', disk.list(join(root, ...parts.slice(0, index))));
  return meant !== undefined && probe(graph, join(root, ...parts.with(index, meant)), purpose) !== undefined;
}

function resolveInTree(graph: Graph, resolver: Resolver, path: string, purpose: Purpose): ImportTarget {
  const stem = getStem(path);
  const merged = (): string | undefined =>
    [stem, `${stem}/index`].flatMap((each) => listFilesInTree(graph, resolver, each, TREE_EXTENSIONS))[0];
  // Tests and the like are imported by the app's name, but sit beside `app`.
  const beside = (): string | undefined =>
    [dirname(resolver.root), resolver.pkg.root].map((base) => probe(graph, join(base, path), purpose)).find(Boolean);
  const file = probe(graph, join(resolver.root, path), purpose) ?? merged() ?? beside();
  if (file) return createFileTarget(file);
  // A build or an unseen addon may provide the file, but hardly in a folder where the app has files of its own.
  const [{ disk }, folder] = [graph.project, dirname(join(resolver.root, path))];
  const hasOwnFiles = disk.list(folder).some((name) => disk.isFile(join(folder, name)));
  const kind = NAME_KINDS.find((each) => path.startsWith(`${each}s/`));
  return proveMissing({
    buildOutput: () =>
      mayBeGenerated(graph, join(resolver.root, path)) ||
      (!kind &&
        !hasOwnFiles &&
        !hasMisspeltFolder(graph, resolver, path, purpose) &&
        unknown('a build may write the imported file')),
    buildHooks: () =>
      (kind && !hasOwnFiles && resolver.missing.length > 0 && unknown('a declared dependency is not installed')) ||
      (listFilesAddedTo(graph, resolver).some(
        (files) => (files.prefix !== '' || files.folder || !hasOwnFiles) && mayBeAt(graph, files, stem),
      ) &&
        unknown('a build adds files of that name')),
  });
}

/** A file in an addon's `app` folder imports from the merged tree, where the files of the app win. */
function findOverride(graph: Graph, from: string, path: string, purpose: Purpose): ImportTarget | undefined {
  const pkg = graph.project.findPackage(from);
  const tree = pkg && isV1Addon(pkg) && join(pkg.root, 'app');
  if (!tree || !isInside(tree, from) || !isInside(tree, path)) return undefined;
  const [file, ...others] = unique(
    listResolvers(graph, from).map(({ root }) => probe(graph, join(root, relative(tree, path)), purpose)),
  );
  return others.length > 0 ? unknown('apps disagree on the imported file') : file ? createFileTarget(file) : undefined;
}

function resolveRelative(graph: Graph, from: string, source: string, purpose: Purpose): ImportTarget {
  const path = join(dirname(from), source);
  const override = findOverride(graph, from, path, purpose);
  if (override) return override;
  const file = probe(graph, path, purpose);
  if (file) return createFileTarget(file);
  const pkg = graph.project.findPackage(from);
  if (!pkg?.isLocal) return unknown('an installed package imports a file that it does not ship');
  const targets = listResolvers(graph, from).flatMap((resolver) => {
    const base = [
      resolver.root,
      join(pkg.root, 'app'),
      ...(isInside(join(pkg.root, 'tests'), from) ? [pkg.root] : []),
    ].find((each) => isInside(each, path));
    return base ? resolveInTree(graph, resolver, relative(base, path), purpose) : [];
  });
  return (
    targets.find(({ kind }) => kind === 'file') ??
    targets.find(({ kind }) => kind === 'unknown') ??
    proveMissingAt(graph, [path])
  );
}

function resolveBare(graph: Graph, from: string, source: string, purpose: Purpose): ImportTarget {
  const pkg = graph.project.findPackage(from);
  if (!pkg) return unknown('the file is in no package');
  const resolvers = pkg.isLocal ? listResolvers(graph, from) : [];
  const resolver = resolvers.find(({ modulePrefix }) => source.startsWith(`${modulePrefix}/`));
  const inTree = resolver && resolveInTree(graph, resolver, source.slice(resolver.modulePrefix.length + 1), purpose);
  if (inTree?.kind === 'file') return inTree;
  const inPackage = source.startsWith('#')
    ? resolveSubpathImport(graph, pkg, source, purpose)
    : resolveInPackage(graph, pkg, source, purpose);
  if (inPackage?.kind === 'file') return inPackage;
  const aliased = pkg.isLocal ? resolveAlias(graph, pkg, source, purpose) : undefined;
  if (aliased?.kind === 'file') return aliased;
  const bundled = pkg.isLocal ? resolveBundlerAlias(graph, pkg, source, purpose) : undefined;
  // An engine has a resolver of its own, but can import the modules of the app that mounts it.
  const host =
    pkg.kind === 'engine' &&
    pkg.isLocal &&
    !resolver &&
    listLocalResolvers(graph).find(
      ({ modulePrefix, addons }) => addons.includes(pkg) && source.startsWith(`${modulePrefix}/`),
    );
  const inHost = host && resolveInTree(graph, host, source.slice(host.modulePrefix.length + 1), purpose);
  if (!bundled && inHost && inHost.kind === 'file') return inHost;
  return bundled ?? inTree ?? inPackage ?? aliased ?? unknown('an imported package is not installed');
}

function resolveOnDisk(graph: Graph, from: string, source: string, purpose: Purpose): ImportTarget {
  const isPath = /^[./]/.test(source);
  // CSS may leave out the `./`, but a `tailwindcss.css` that imports `tailwindcss` does not mean itself.
  const beside =
    isPath || (purpose === 'style' && source !== 'tailwindcss')
      ? probe(graph, toAbsolute(dirname(from), source), purpose)
      : undefined;
  if (beside) return createFileTarget(beside);
  const pkg = isPath ? undefined : graph.project.findPackage(from);
  return (pkg && resolveInPackage(graph, pkg, source, purpose)) ?? proveMissingAt(graph, []);
}

const getTargetsFrom = query((_graph, _directory: string) => new Map<string, ImportTarget>());

export function resolveImport(graph: Graph, from: string, written: string, purpose: Purpose = 'value'): ImportTarget {
  if (!isEmberImport(purpose)) return resolveOnDisk(graph, from, written, purpose);
  if (isEmberModule(written)) return { kind: 'ember' };
  return getOrCompute(getTargetsFrom(graph, dirname(from)), `${purpose}:${written}`, () => {
    const [source = '', suffix] = written.split('?');
    if (suffix !== undefined) return unknown('a bundler handles the import');
    const target = (/^\.\.?(\/|$)/.test(source) ? resolveRelative : resolveBare)(graph, from, source, purpose);
    // Any other package of this scope that is not installed may be a part of a later Ember.
    return target.kind === 'unknown' && source.startsWith('@ember/') ? { kind: 'ember' } : target;
  });
}

/** As `resolveImport`, where it does not matter why there is no file. */
export function findImportedFile(
  graph: Graph,
  from: string,
  source: string,
  purpose: Purpose = 'value',
): string | undefined {
  const target = resolveImport(graph, from, source, purpose);
  return target.kind === 'file' ? target.file : undefined;
}
