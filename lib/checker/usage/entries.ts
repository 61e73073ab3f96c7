// Which modules are in use by what they are, and which only if something refers to them.
import { isAddon, isV1Addon, type Package } from '../../project/package.ts';
import { query, type Graph, type Module } from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import { isInside, relative, withoutExtension } from '../../support/paths.ts';
import {
  listAppTreeFiles,
  isRouteTemplateFile,
  isTestModule,
  NAME_KINDS,
  getNameOfFile,
  getFileLocation,
  resolveExported,
  type NameKind,
} from '../resolve/index.ts';

/** `code` is any other script or template, which the framework may load by its place. */
export type ModuleRole = 'route' | 'public' | 'declared' | 'code' | 'test' | NameKind;

const listMergedFiles = query((graph, pkg: Package) => new Set(listAppTreeFiles(graph, pkg).map(([, file]) => file)));

/** The paths below a package's name that may lead to a file: the keys of `exports`, with its path in place of a star. */
function listSubpathsTowards({ root, manifest: { exports } }: Package, file: string): string[] {
  const stem = withoutExtension(relative(root, file));
  const tails = unique([stem, stem.replace(/\/index$/, '')]).flatMap((path) =>
    path.split('/').map((_part, index, parts) => parts.slice(index).join('/')),
  );
  const keys = typeof exports === 'object' && exports ? Object.keys(exports).filter((key) => key.startsWith('./')) : [];
  const patterns = exports === undefined ? ['*'] : keys.map((key) => key.slice(2));
  return ['', ...patterns.flatMap((key) => (key.includes('*') ? tails.map((tail) => key.replace('*', tail)) : key))];
}

const findEntryPoints = query((_graph, _pkg: Package) => new Map<string, string | undefined>());

const isEntryPoint = (graph: Graph, pkg: Package, file: string): boolean =>
  listSubpathsTowards(pkg, file).some((subpath) => {
    const target = getOrCompute(findEntryPoints(graph, pkg), subpath, () => resolveExported(graph, pkg, subpath));
    return target !== undefined && withoutExtension(target) === withoutExtension(file);
  });

function isPublic(graph: Graph, pkg: Package, file: string): boolean {
  const isImportable = (): boolean =>
    (pkg.manifest.exports !== undefined ||
      isInside(pkg.sourceRoot, file) ||
      resolveExported(graph, pkg, '') === file) &&
    isEntryPoint(graph, pkg, file);
  if (!isAddon(pkg)) return pkg.kind === 'library' && graph.project.isPublished(pkg) && isImportable();
  const path = withoutExtension(relative(pkg.sourceRoot, file));
  if (path === 'index' || listMergedFiles(graph, pkg).has(file)) return true;
  if (pkg.kind === 'engine' || !isInside(pkg.sourceRoot, file)) return false;
  if (!isV1Addon(pkg)) return isImportable();
  return graph.project.isPublished(pkg) && !/(^|\/)(-|private\/|internal\/)/.test(path);
}

function findKind(graph: Graph, { file, facts }: Module): NameKind | undefined {
  const byPlace = NAME_KINDS.find((kind) => getNameOfFile(graph, file, kind) !== undefined);
  const hasComponents = facts.templates.some(({ form }) => form === 'tag');
  const isLoadedByPlace =
    /^(templates|routes|controllers|services|(instance-)?initializers)\/|^(app|router)$|\/(route|controller)$/;
  const place = getFileLocation(graph, file);
  return byPlace ?? (hasComponents && place && !isLoadedByPlace.test(place.path) ? 'component' : undefined);
}

export const getModuleRole = query((graph, module: Module): ModuleRole => {
  const { file } = module;
  const pkg = graph.project.findPackage(file);
  if (isTestModule(graph, module)) return 'test';
  if (pkg && isPublic(graph, pkg, file)) return 'public';
  if (module.templates.length > 0 && isRouteTemplateFile(graph, file)) return 'route';
  // Those who use it by its other path count for another module.
  if (graph.project.hasSecondPath(file)) return 'declared';
  const kind = pkg?.kind === 'library' ? undefined : findKind(graph, module);
  if (!kind) return 'code';
  const { isEntry, excludes, directory } = graph.project.getSettings(file);
  const spellings = [getNameOfFile(graph, file, kind), relative(directory, file)];
  return excludes(file) || spellings.some((name) => name !== undefined && isEntry(name)) ? 'declared' : kind;
});

export const needsReference = (role: ModuleRole): role is NameKind => NAME_KINDS.some((kind) => kind === role);
