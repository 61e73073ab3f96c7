import { basename, isInside, join, relative } from '../support/paths.ts';
import type { Disk } from './disk.ts';
import type { Manifest } from './manifest.ts';

/** A library is any package that is none of Ember's kinds. Its templates can still import from each other. */
type PackageKind = 'app' | 'addon' | 'engine' | 'library';

export interface Package {
  root: string;
  name: string;
  kind: PackageKind;
  manifest: Manifest;
  /** Part of the project's own source, as against installed. */
  isLocal: boolean;
  /** The folder that the package's own name stands for in an import: `app`, `addon` or `src`. */
  sourceRoot: string;
}

/** Lists the packages that a package depends on, in any way. */
export const listDeclaredPackages = ({ manifest }: Package): string[] =>
  Object.keys({ ...manifest.dependencies, ...manifest.devDependencies, ...manifest.peerDependencies });

export const EMBER_BUILD_FILES = ['js', 'cjs', 'mjs'].map((extension) => `ember-cli-build.${extension}`);

function getKind(disk: Disk, root: string, manifest: Manifest, isLocal: boolean): PackageKind {
  if (manifest.keywords.includes('ember-engine')) return 'engine';
  if (manifest.keywords.includes('ember-addon')) return 'addon';
  if (!isLocal) return 'library';
  const hasAppTree = ['components', 'templates', 'routes', 'pods', 'helpers'].some((name) =>
    disk.isDirectory(join(root, 'app', name)),
  );
  const hasEmber = 'ember-source' in { ...manifest.dependencies, ...manifest.devDependencies };
  // Its build may have moved the app to another folder.
  const hasBuild = EMBER_BUILD_FILES.some((name) => disk.isFile(join(root, name)));
  return hasAppTree || hasBuild || (hasEmber && disk.isDirectory(join(root, 'app'))) ? 'app' : 'library';
}

function getSourceFolder(kind: PackageKind, manifest: Manifest): string {
  if (kind === 'app') return 'app';
  return kind !== 'library' && manifest.addon.version === 1 ? 'addon' : 'src';
}

export function createPackage(disk: Disk, root: string, manifest: Manifest, isLocal: boolean): Package {
  const kind = getKind(disk, root, manifest, isLocal);
  const name = manifest.name ?? basename(root);
  return { root, name, kind, manifest, isLocal, sourceRoot: join(root, getSourceFolder(kind, manifest)) };
}

export const isAddon = (pkg: Package): boolean => pkg.kind === 'addon' || pkg.kind === 'engine';

export const isV1Addon = (pkg: Package): boolean => isAddon(pkg) && pkg.manifest.addon.version === 1;

export const getDummyApp = (pkg: Package): string => join(pkg.root, 'tests/dummy');

/** Whether a file exists only for tests. A dummy app is an app in its own right. */
export function isTestFile(pkg: Package, file: string): boolean {
  if (isInside(getDummyApp(pkg), file)) return false;
  return (
    isTestSuite(file, pkg.root) ||
    ['tests', 'test', 'test-support', 'cypress', 'e2e'].some((name) => isInside(join(pkg.root, name), file))
  );
}

/** Whether a file is named as a test and is in a folder of tests. Only the folders below `top` count. */
export const isTestSuite = (file: string, top = ''): boolean =>
  /[-_.]test\.g?[jt]s$/.test(file) &&
  /\/(tests?|__tests__)\//.test(isInside(top, file) ? file.slice(top.length) : file);

/** Gets the range that a package declares for a dependency of any kind. */
export function getDeclaredRange({ manifest }: Package, name: string): string | undefined {
  return manifest.dependencies[name] ?? manifest.devDependencies[name] ?? manifest.peerDependencies[name];
}

/** Whether a package has a dependency of any kind. */
export const declares = (pkg: Package, name: string): boolean => getDeclaredRange(pkg, name) !== undefined;

/** Whether a file is among those that an addon ships. */
export const isAddonCode = (pkg: Package, file: string): boolean => isAddon(pkg) && isInside(pkg.sourceRoot, file);

/** Whether a file is of an app that exists to test an addon. `top` is the top of the project. */
export const isInTestApp = (pkg: Package, file: string, top: string): boolean =>
  isInside(getDummyApp(pkg), file) || /(^|\/)(tests?|test-apps?|test-packages)(\/|$)/.test(relative(top, pkg.root));
