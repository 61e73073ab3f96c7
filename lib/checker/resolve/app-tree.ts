// The merged tree of a resolver, by path without extension, such as `components/card`.
import { isTracedFolder } from '../../project/atoms.ts';
import { isV1Addon, type Package } from '../../project/package.ts';
import { listFilesBelow } from '../../project/walk.ts';
import { findFileWithStem, query, TREE_EXTENSIONS, type Graph } from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import { extname, join, relative, withoutExtension } from '../../support/paths.ts';
import type { Resolver } from './resolvers.ts';
import { findSourceOfBuilt } from './workspace-builds.ts';

type Entry = [path: string, file: string];

function listEntriesBelow({ project }: Graph, root: string, keeps?: (path: string) => boolean): Entry[] {
  return listFilesBelow(project.disk, root, keeps)
    .filter((file) => TREE_EXTENSIONS.includes(extname(file)) && !file.endsWith('.d.ts'))
    .map((file) => [withoutExtension(relative(root, file)), file]);
}

/** What an addon merges into its host. */
export const listAppTreeFiles = query((graph, addon: Package): Entry[] => {
  if (isV1Addon(addon)) return listEntriesBelow(graph, join(addon.root, 'app'));
  const listed = Object.entries(addon.manifest.addon.appJs).map(([path, target]): Entry => {
    const built = join(addon.root, target);
    const source = graph.project.disk.isFile(built) ? undefined : findSourceOfBuilt(graph, addon, built);
    return [withoutExtension(join(path)), source ?? built];
  });
  if (!addon.isLocal) return listed;
  // The build writes `app-js`, so in a workspace it may lag behind the source.
  const known = new Set(listed.map(([path]) => path));
  const isUnlisted = ([path]: Entry): boolean => /^(components|helpers|modifiers)\//.test(path) && !known.has(path);
  const isBuilt = graph.project.disk.isDirectory(join(addon.root, 'dist'));
  return isBuilt && listed.length > 0
    ? listed
    : [...listed, ...listEntriesBelow(graph, addon.sourceRoot).filter(isUnlisted)];
});

const getFromAddons = query((graph, resolver: Resolver): Map<string, string[]> => {
  const tree = new Map<string, string[]>();
  for (const addon of resolver.addons) {
    for (const [path, file] of listAppTreeFiles(graph, addon)) getOrCompute(tree, path, () => []).push(file);
  }
  return tree;
});

/** The resolver's own file at a path, else that of each addon that has one. */
export function listFilesInTree(
  graph: Graph,
  resolver: Resolver,
  path: string,
  extensions: readonly string[],
): string[] {
  const ownFile = findFileWithStem(graph, `${resolver.root}/${path}`, extensions);
  if (ownFile) return [ownFile];
  return (
    getFromAddons(graph, resolver)
      .get(path)
      ?.filter((file) => extensions.includes(extname(file))) ?? []
  );
}

/** Lists the names of one kind, such as `book` for `models/book` or the pod `book/model`. */
export function listNamesOfKind(graph: Graph, resolver: Resolver, kind: 'service' | 'model'): string[] {
  const { root, podFolder } = resolver;
  // To pass over the other kinds' folders keeps a cached answer good when a component comes or goes.
  const mayHoldKind = (path: string): boolean =>
    !isTracedFolder(path) ||
    [`${kind}s/`, podFolder || `${kind}s/`].some((folder) => `${path}/`.startsWith(`${root}/${folder}`));
  const paths = [
    ...listEntriesBelow(graph, root, mayHoldKind).map(([path]) => path),
    ...getFromAddons(graph, resolver).keys(),
  ];
  return unique(
    paths.flatMap((path) => {
      if (path.startsWith(`${kind}s/`)) return path.slice(`${kind}s/`.length);
      return path.startsWith(podFolder) && path.endsWith(`/${kind}`)
        ? path.slice(podFolder.length, -`/${kind}`.length)
        : [];
    }),
  );
}

export const listPathsInTree = query((graph, resolver: Resolver): string[] => [
  ...new Set([
    ...listEntriesBelow(graph, resolver.root).map(([path]) => path),
    ...getFromAddons(graph, resolver).keys(),
  ]),
]);
