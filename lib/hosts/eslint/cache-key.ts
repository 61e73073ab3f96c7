// `eslint --cache` keeps a file's findings while the file and its config stay the same. Ours depend on other files too.
import { createHash, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Disk, readFolder } from '../../project/disk.ts';
import type { Package } from '../../project/package.ts';
import { Project } from '../../project/project.ts';
import { filesBelow, GitIgnore, isOutputFolder } from '../../project/walk.ts';
import { locate } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { BUILT, ownManifest } from '../../support/own-package.ts';
import { absolute, isInside, join, relative, upwardsFrom } from '../../support/paths.ts';

/** Of any other file, such as an image, only the name matters. */
const READ_FILES = /\.(hbs|g?[jt]s|[cm][jt]s|s?css|sass|less|mdx?|html|json5?|ya?ml|toml|patch)$/;
const SETTINGS =
  /^(package(-lock)?\.json|[jt]sconfig.*\.json|yarn\.lock|pnpm-.*\.yaml|bun\.lock|crosscheck\.toml|\.gitignore|\.ember-cli|\.editorconfig|\.?prettier.*|.*\.config\.[cm]?[jt]s)$/;
/** What npm, pnpm and Yarn have in fact installed. */
const INSTALL_RECORDS = ['.package-lock.json', '.pnpm/lock.yaml', '.yarn-integrity', '.yarn-state.yml'];
/** A build takes in these folders whole, also the generated files that git ignores. */
const BUILT_FROM = /^(app|addon|src|config|public|translations|vendor)(\/|$)/;

function filesOfPackage(project: Project, pkg: Package, gitIgnore: GitIgnore): string[] {
  const { disk } = project;
  return filesBelow(disk, pkg.root, (path, isDirectory) => {
    const place = relative(pkg.root, path);
    if (isDirectory && project.packageAt(path) && project.localPackages().some(({ root }) => root === path))
      return false;
    // An app imports what an addon has built.
    if (BUILT_FROM.test(place) || (pkg.kind !== 'app' && /^(dist|declarations)(\/|$)/.test(place))) return true;
    if (gitIgnore.ignores(path, isDirectory)) return false;
    // A report that ESLint writes beside `package.json` must not make the next run start again.
    return isDirectory
      ? !isOutputFolder(disk, path)
      : place.includes('/') || /\.(hbs|[cmg]?[jt]s|s?css)$|^index\.html$/.test(place);
  });
}

/** By content and not by time, so that a cache with `--cache-strategy content` holds in a fresh checkout. */
function digestOfProjectAround(folder: string): string {
  const disk = new Disk();
  const { root } = locate(folder, folder);
  const project = new Project({ root, workingDir: folder, disk, notify: () => undefined });
  // With no project to go by, nothing may be kept.
  if (project.localPackages().length === 0) return randomUUID();
  const hash = createHash('sha1').update(readFileSync(BUILT.id));
  const add = (file: string, isRead: boolean): void => {
    hash.update(`${relative(root, file)}\0${(isRead && disk.isFile(file) && disk.skim(file)) || ''}\0`);
  };
  const dependencies = project.localPackages().flatMap((pkg) => {
    const { dependencies, devDependencies, peerDependencies, optionalDependencies } = pkg.manifest;
    return Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies, ...optionalDependencies }).flatMap(
      (name) => project.dependency(pkg, name) ?? [],
    );
  });
  for (const pkg of unique(dependencies)) add(join(pkg.root, 'package.json'), true);
  const packages = unique([...project.localPackages(), ...dependencies.filter(({ isLocal }) => isLocal)]);
  const gitIgnore = new GitIgnore(disk, root);
  for (const pkg of packages) {
    const ignored = isInside(root, `${pkg.root}/`) ? gitIgnore : new GitIgnore(disk, pkg.root);
    for (const file of filesOfPackage(project, pkg, ignored)) add(file, READ_FILES.test(file));
  }
  for (const directory of unique(packages.flatMap((pkg) => [...upwardsFrom(pkg.root)]))) {
    const settings = [...readFolder(directory).entries.keys()].sort().filter((name) => SETTINGS.test(name));
    const names = [...settings, ...INSTALL_RECORDS.map((name) => `node_modules/${name}`)];
    for (const file of names.map((name) => join(directory, name))) if (disk.isFile(file)) add(file, true);
  }
  return hash.digest('hex');
}

let digest: string | undefined;

function currentDigest(): string {
  // ESLint asks once for each distinct config, in a burst. A later run in this process must look again.
  if (digest === undefined) setImmediate(() => (digest = undefined)).unref();
  return (digest ??= digestOfProjectAround(absolute('.')));
}

/**
 * The key of ESLint's cache has each plugin's `version`, or else its `meta.version`. That is read only when a config
 * is serialised, so a run with no cache, as in an editor, pays nothing.
 */
export const withCacheKey = <Plugin extends object>(plugin: Plugin): Plugin =>
  Object.defineProperty(plugin, 'version', { get: () => `${ownManifest().version}+${currentDigest()}` });
