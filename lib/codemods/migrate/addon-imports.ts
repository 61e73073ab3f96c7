// How to import what an addon puts in the tree of an app.
import {
  findImportedFile,
  listAppTreeFiles,
  listExportNames,
  listResolvers,
  resolveDefinition,
  resolveExport,
  takesRelativeImports,
  type Definition,
  type ResolvedName,
} from '../../checker/resolve/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { declares, isAddonCode, type Package } from '../../project/package.ts';
import type { Graph, Module } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import { isInside } from '../../support/paths.ts';
import type { Import } from '../import-list.ts';
import { createObstacle, type Place } from './obstacle.ts';
import { createSetUpObstacle } from './set-up.ts';

export function getDefiningFile(definition: Definition): string | undefined {
  if (definition.kind === 'template') return definition.template.module.file;
  return definition.kind === 'class' || definition.kind === 'value' ? definition.module.file : undefined;
}

export const resolveImported = (graph: Graph, module: Module, { source, name }: Import): Definition =>
  resolveDefinition(graph, module, { kind: 'import', source, name });

/** Where several versions of one addon are installed, keeps the files of the one that an import would get. */
export function withoutCopies({ project }: Graph, pkg: Package, files: string[]): string[] {
  return files.filter((file) => {
    const addon = project.findPackage(file);
    const direct = addon && project.dependency(pkg, addon.name);
    return addon === direct || !files.some((other) => project.findPackage(other) === direct);
  });
}

/** Gives the path in the app's own tree, where the build puts what the resolver finds. Only an app's code can import that. */
export function importFromAppTree(graph: Graph, module: Module, file: string): Import | undefined {
  const [pkg, addon] = [module.file, file].map((each) => graph.project.findPackage(each));
  const resolver = getOnlyItem(listResolvers(graph, module.file));
  if (!pkg || !addon || !resolver || isAddonCode(pkg, module.file) || takesRelativeImports(graph, pkg))
    return undefined;
  const [path] = listAppTreeFiles(graph, addon).find(([, each]) => each === file) ?? [];
  return path === undefined ? undefined : { source: `${resolver.modulePrefix}/${path}`, name: 'default' };
}

function isDirectDependency({ project }: Graph, pkg: Package, module: Module, addon: Package): boolean {
  if (project.listInRepoHosts(addon).length > 0) return true;
  const { dependencies, peerDependencies } = pkg.manifest;
  return isAddonCode(pkg, module.file)
    ? addon.name in { ...dependencies, ...peerDependencies }
    : declares(pkg, addon.name);
}

/** Finds the export of a package's main module that is the same thing, and is named like it. */
function findInMainModule(
  graph: Graph,
  module: Module,
  addon: Package,
  name: string,
  definition: Definition,
): Import | undefined {
  const main = findImportedFile(graph, module.file, addon.name);
  const letters = name.replace(/\W/g, '');
  const exported =
    main &&
    getLanguage(main) &&
    listExportNames(graph, graph.store.getModule(main)).find((each) => each.toLowerCase() === letters);
  if (!exported) return undefined;
  const other = resolveImported(graph, module, { source: addon.name, name: exported });
  const isSame =
    other === definition || (other.kind === 'value' && definition.kind === 'value' && other.value === definition.value);
  return isSame ? { source: addon.name, name: exported } : undefined;
}

/** Follows a file of an addon's app tree to the addon's public path. Throws an obstacle if it cannot be imported. */
export function importFromAddon(
  graph: Graph,
  place: Place,
  { name, kind }: ResolvedName,
  file: string,
): Import | { file: string } {
  const { project, store } = graph;
  const { module } = place.template;
  const pkg = project.findPackage(module.file)!;
  const entry = store.getModule(file);
  const exported = entry.facts.exports.default;
  const direct =
    exported?.kind === 'import' && !exported.source.startsWith('.')
      ? { source: exported.source, name: exported.name }
      : undefined;
  const target = direct && findImportedFile(graph, file, direct.source);
  const addon = project.findPackage(target ?? file) ?? pkg;
  if (addon === pkg && target) return { file: target };
  const definition = resolveExport(graph, entry, 'default');
  const isDirect = isDirectDependency(graph, pkg, module, addon);
  if (isDirect && direct && getDefiningFile(resolveImported(graph, module, direct)) === getDefiningFile(definition))
    return (kind === 'component' ? undefined : findInMainModule(graph, module, addon, name, definition)) ?? direct;
  // A v2 addon of the workspace that is not built shows its source.
  if (isDirect && addon.isLocal && isInside(addon.sourceRoot, file)) return { file };
  const merged = importFromAppTree(graph, module, file);
  if (merged) return merged;
  if (addon.kind === 'app')
    throw createObstacle(
      place,
      `${name} belongs to the app, which an addon cannot import`,
      `Move it to ${pkg.name}, or pass it in`,
    );
  if (isDirect) throw createObstacle(place, `${name} comes from ${addon.name}, and cannot be imported from there`);
  throw createSetUpObstacle(
    pkg,
    `${addon.name} cannot be imported`,
    `Add ${addon.name} to the dependencies of ${pkg.name}`,
  );
}
