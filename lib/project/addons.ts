import { declares, isAddon, type Package } from './package.ts';
import type { Project } from './project.ts';

export interface MissingPackage {
  name: string;
  /** The addon that depends on it, unless the package at the top does. */
  neededBy?: string;
}

export const describeMissing = ({ name, neededBy }: MissingPackage): string =>
  neededBy ? `${name} (for ${neededBy})` : name;

interface IncludedAddons {
  /** Nearest first: the package's own addons, then theirs. */
  addons: Package[];
  /** Declared, but not to be found. Any of them might be an addon. */
  missing: MissingPackage[];
}

/**
 * Ember itself and the tool chain add no names to templates, so their absence hides nothing. Every addon depends on
 * them, which makes them most of the manifests that there would be to read.
 */
const TOOL_CHAIN =
  /^(ember-(source|auto-import|cli|cli-(babel|htmlbars|typescript|version-checker))|@embroider\/(addon-shim|shared-internals)|@(types|babel|eslint|typescript-eslint|rollup|playwright)\/.*|@percy\/cli|(babel|broccoli|eslint|stylelint|prettier|postcss|lodash)([-.].*)?|typescript|webpack|decorator-transforms)$/;

/**
 * Whether an install would bring a dependency. Nothing installs for an in-repo addon, so what its installed host does
 * not bring is absent from the build too.
 */
function wouldBeInstalled(project: Project, pkg: Package, name: string): boolean {
  const hosts = project.listInRepoHosts(pkg).filter((host) => project.listInRepoHosts(host).length === 0);
  return hosts.length === 0 || hosts.some((host) => declares(host, name) || !project.dependency(host, 'ember-source'));
}

function listDirectAddons(project: Project, pkg: Package, isTop: boolean, missing: MissingPackage[]): Package[] {
  const { dependencies, devDependencies, peerDependencies, optionalDependencies, addon } = pkg.manifest;
  const required = isTop ? { ...dependencies, ...devDependencies } : dependencies;
  // Embroider takes in the peers of a v2 addon, and an addon counts on its host for them.
  const optional = { ...optionalDependencies, ...(isTop || addon.version === 2 ? peerDependencies : {}) };
  const found: Package[] = [];
  const add = (dependency: Package | undefined, name: string, isRequired: boolean): void => {
    if (dependency && isAddon(dependency)) found.push(dependency);
    else if (isRequired && (!dependency || dependency.manifest.problem))
      missing.push({ name, neededBy: isTop ? undefined : pkg.name });
  };
  for (const path of addon.paths) add(project.findLinkedPackage(pkg, path), path, pkg.isLocal);
  for (const name of Object.keys({ ...required, ...optional })) {
    if (TOOL_CHAIN.test(name)) continue;
    const isRequired = name in required && !(name in optionalDependencies) && wouldBeInstalled(project, pkg, name);
    add(project.dependency(pkg, name), name, isRequired);
  }
  return found;
}

/** Finds the addons whose `app` trees merge into a package. An engine keeps its own addons to itself. */
export function getAddons(project: Project, top: Package, withDevDependencies: boolean): IncludedAddons {
  const missing: MissingPackage[] = [];
  const included = new Set([top]);
  for (const pkg of included) {
    if (pkg !== top && pkg.kind === 'engine') continue;
    for (const addon of listDirectAddons(project, pkg, pkg === top && withDevDependencies, missing))
      included.add(addon);
  }
  included.delete(top);
  return { addons: [...included], missing: missing.sort((left, right) => (left.name < right.name ? -1 : 1)) };
}
