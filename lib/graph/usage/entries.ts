// Which modules are in use by what they are, and which only if something refers to them.
import { isAddon, isV1Addon, type Package } from '../../project/package.ts';
import { query, type Graph, type Module } from '../../state/index.ts';
import { isInside, relative, withoutExtension } from '../../support/paths.ts';
import {
  contributionOf,
  isRouteTemplateFile,
  isTestModule,
  NAME_KINDS,
  nameOfFile,
  placeOf,
  resolveExported,
  type NameKind,
} from '../resolve/index.ts';

/** `code` is any other script or template, which the framework may load by its place. */
export type Role = 'route' | 'public' | 'declared' | 'code' | 'test' | NameKind;

const mergedFiles = query((graph, pkg: Package) => new Set(contributionOf(graph, pkg).map(([, file]) => file)));

function isPublic(graph: Graph, pkg: Package, file: string): boolean {
  if (!isAddon(pkg)) return false;
  const path = withoutExtension(relative(pkg.sourceRoot, file));
  if (path === 'index' || mergedFiles(graph, pkg).has(file)) return true;
  if (pkg.kind === 'engine' || !isInside(pkg.sourceRoot, file)) return false;
  if (!isV1Addon(pkg))
    return [path, path.replace(/\/index$/, '')].some(
      (subpath) => withoutExtension(resolveExported(graph, pkg, subpath) ?? '') === withoutExtension(file),
    );
  return graph.project.isPublished(pkg) && !/(^|\/)(-|private\/|internal\/)/.test(path);
}

function kindOf(graph: Graph, { file, facts }: Module): NameKind | undefined {
  const byPlace = NAME_KINDS.find((kind) => nameOfFile(graph, file, kind) !== undefined);
  const hasComponents = facts.templates.some(({ form }) => form === 'tag');
  const isLoadedByPlace =
    /^(templates|routes|controllers|services|(instance-)?initializers)\/|^(app|router)$|\/(route|controller)$/;
  const place = placeOf(graph, file);
  return byPlace ?? (hasComponents && place && !isLoadedByPlace.test(place.path) ? 'component' : undefined);
}

export const roleOf = query((graph, module: Module): Role => {
  const { file } = module;
  const pkg = graph.project.packageOf(file);
  if (isTestModule(graph, module)) return 'test';
  if (pkg && isPublic(graph, pkg, file)) return 'public';
  if (module.templates.length > 0 && isRouteTemplateFile(graph, file)) return 'route';
  const kind = pkg?.kind === 'library' ? undefined : kindOf(graph, module);
  if (!kind) return 'code';
  const { isEntry, excludes, directory } = graph.project.settingsFor(file);
  const spellings = [nameOfFile(graph, file, kind), relative(directory, file)];
  return excludes(file) || spellings.some((name) => name !== undefined && isEntry(name)) ? 'declared' : kind;
});

export const needsReference = (role: Role): role is NameKind => NAME_KINDS.some((kind) => kind === role);
