// Which kind of build a package has.
import { BUILD_PACKAGES } from '../../libraries/index.ts';
import { declares, isAddon, isV1Addon, type Package } from '../../project/package.ts';
import { query, type Graph, type Template } from '../../state/index.ts';
import { isAtLeast } from '../../support/versions.ts';

/** Embroider may resolve a name as it builds, and then it tries a few paths that ember-resolver does not. */
export const usesEmbroider = query(
  (_graph, pkg: Package): boolean =>
    BUILD_PACKAGES.embroider.some((name) => declares(pkg, name)) || pkg.manifest.addon.version === 2,
);

/** Whether ember-cli builds a package with no bundler. */
export const isClassicBuild = (graph: Graph, pkg: Package): boolean =>
  declares(pkg, BUILD_PACKAGES.emberCli) && !declares(pkg, BUILD_PACKAGES.vite) && !usesEmbroider(graph, pkg);

/** Whether ember-cli's own loader runs an app's modules. It knows each of them by a name with no extension. */
export const usesClassicLoader = (graph: Graph, pkg: Package): boolean =>
  pkg.kind === 'app' && declares(pkg, BUILD_PACKAGES.loader) && isClassicBuild(graph, pkg);

/** Up to Embroider 3, a build knows an app's modules only by the app's name, and with no extension. */
export function takesRelativeImports({ project }: Graph, pkg: Package): boolean {
  if (isAddon(pkg)) return !isV1Addon(pkg);
  return (
    declares(pkg, BUILD_PACKAGES.embroiderVite) ||
    isAtLeast(project.findVersion(pkg, BUILD_PACKAGES.embroiderCore), '4.0') === true
  );
}

export function isBuiltByEmbroider(graph: Graph, { module }: Template): boolean {
  const pkg = graph.project.findPackage(module.file);
  return pkg !== undefined && usesEmbroider(graph, pkg);
}
