import { getOrCompute, once } from '../support/collections.ts';
import { UsageError } from '../support/errors.ts';
import { basename, dirname, isInside, join, relative, walkUpwards } from '../support/paths.ts';
import { formatSkippedNotice, type Problem } from '../support/problems.ts';
import type { Disk } from './disk.ts';
import { readManifest } from './manifest.ts';
import { getDeclaredRange, createPackage, isTestFile, type Package } from './package.ts';
import { parseSettings, SETTINGS_FILE, createSettings, type Settings } from './settings.ts';
import { listFilesBelow, GitIgnore, hasFixtureFolder, isOutputFolder, isToolFolder } from './walk.ts';
import { listMembers } from './workspace.ts';

const CODE_FILE = /\.(hbs|[cmg]?[jt]s)$/;
const SOURCE_FILE = /\.(hbs|g?[jt]s|[cm][jt]s|s?css|sass|less|mdx?)$/;

interface ProjectOptions {
  root: string;
  /** Paths in messages are relative to this folder. */
  workingDir: string;
  disk: Disk;
  notify(message: string): void;
  /** Governs every file of the project, in place of the nearest `crosscheck.toml`. */
  settingsFile?: string;
}

interface PackageContents {
  files: string[];
  /** The folders that cannot be listed. */
  unlisted: string[];
  /** The symbolic links among its files and folders. */
  links: string[];
}

/** The packages, files and settings of one project, as they stand on the disk. */
export class Project {
  readonly root: string;
  readonly workingDir: string;
  readonly disk: Disk;
  readonly notify: (message: string) => void;
  readonly settingsFile: string | undefined;
  readonly #checked = new Map<string, boolean>();
  readonly #packages = new Map<string, Package | undefined>();
  readonly #owners = new Map<string, Package | undefined>();
  readonly #dependencies = new Map<string, Package | undefined>();
  readonly #contents = new Map<Package, PackageContents>();
  readonly #inRepoHosts = new Map<Package, Package[]>();
  readonly #settings = new Map<string, Settings | UsageError>();
  readonly #gitIgnore = once(() => new GitIgnore(this.disk, this.root));

  constructor({ root, workingDir, disk, notify, settingsFile }: ProjectOptions) {
    this.settingsFile = settingsFile;
    this.root = root;
    this.workingDir = workingDir;
    this.disk = disk;
    this.notify = notify;
  }

  /** The project's own packages. */
  readonly localPackages = once((): Package[] =>
    [...listMembers(this.disk, this.root)].flatMap((root) => this.readPackage(root) ?? []),
  );

  readPackage(root: string): Package | undefined {
    return getOrCompute(this.#packages, root, () => {
      const manifest = readManifest(this.disk, root);
      if (!manifest) return undefined;
      if (manifest.problem) this.notifySkipped(join(root, 'package.json'), manifest.problem);
      const isLocal = !relative(this.root, root).split('/').includes('node_modules');
      return createPackage(this.disk, root, manifest, isLocal);
    });
  }

  /** Finds the nearest package above a file. */
  findPackage(file: string): Package | undefined {
    const directory = dirname(file);
    if (directory === file) return undefined;
    return getOrCompute(this.#owners, directory, () => this.readPackage(directory) ?? this.findPackage(directory));
  }

  /** Resolves a package name in `from`: to the installed package, else to one of the project that is not linked. */
  dependency(from: Package, name: string): Package | undefined {
    return getOrCompute(this.#dependencies, `${from.root}\0${name}`, () => {
      const range = getDeclaredRange(from, name) ?? '';
      const findSibling = (): Package | undefined => this.localPackages().find((pkg) => pkg.manifest.name === name);
      // pnpm may install a copy of a workspace package, but the source is what people edit.
      if (range.startsWith('workspace:')) return findSibling() ?? this.#findInstalled(from, name);
      const path = /^(?:file|link|portal):(.+)/.exec(range)?.[1];
      let found = this.#findInstalled(from, name);
      if (path !== undefined) found ??= this.findLinkedPackage(from, path);
      return found ?? (from.isLocal ? findSibling() : undefined);
    });
  }

  /** Finds the package at a path that a manifest gives, relative to its own package. */
  findLinkedPackage(from: Package, path: string): Package | undefined {
    return this.readPackage(this.disk.realPath(join(from.root, path, '.')));
  }

  /** Lists the packages of the project that include this one through `ember-addon.paths`. */
  listInRepoHosts(pkg: Package): Package[] {
    const isHost = ({ root, manifest }: Package): boolean =>
      manifest.addon.paths.some((path) => join(root, path, '.') === pkg.root);
    return getOrCompute(this.#inRepoHosts, pkg, () => (pkg.isLocal ? this.localPackages().filter(isHost) : []));
  }

  /** Whether a package may have users outside the project. */
  isPublished(pkg: Package): boolean {
    return !pkg.manifest.isPrivate && this.listInRepoHosts(pkg).length === 0;
  }

  /** Gets the installed version of a declared dependency, else the range that is declared. */
  findVersion(from: Package, name: string): string | undefined {
    const range = getDeclaredRange(from, name);
    return range === undefined ? undefined : (this.dependency(from, name)?.manifest.version ?? range);
  }

  /** Whether a file is in a `public` folder, which a build copies as it is. */
  isPublicAsset(file: string): boolean {
    return (
      file.includes('/public/') &&
      [...file.matchAll(/(?:\/tests\/dummy)?\/public(?=\/)/g)].some(({ index }) => {
        const pkg = this.readPackage(file.slice(0, index));
        return pkg !== undefined && pkg.kind !== 'library';
      })
    );
  }

  /** Whether a lint of a folder meets a file only in a sample project for tests, which nothing installs or builds. */
  isFixtureBelow(folder: string, file: string): boolean {
    if (!isInside(folder, file) || !hasFixtureFolder(relative(folder, file))) return false;
    const pkg = this.findPackage(file);
    // A sample may be a bare source tree, with no package.json of its own.
    if (pkg && isTestFile(pkg, file)) {
      const names = relative(isInside(folder, pkg.root) ? pkg.root : folder, dirname(file)).split('/');
      const start = names.findIndex(hasFixtureFolder);
      if (start !== -1 && names.slice(start).some((name) => ['app', 'addon', 'src'].includes(name))) return true;
    }
    return (
      isInside(folder, this.root) &&
      hasFixtureFolder(relative(folder, dirname(this.root))) &&
      !this.disk.isDirectory(join(this.root, 'node_modules'))
    );
  }

  /** Whether rules report on a file. */
  isChecked(file: string): boolean {
    return getOrCompute(this.#checked, file, () => !this.getSettings(file).excludes(file) && !this.isPublicAsset(file));
  }

  /** Lists the templates, scripts, stylesheets and Markdown pages of a local package, less what git ignores. */
  listFiles(pkg: Package): string[] {
    return this.#walk(pkg).files;
  }

  /** Whether a symbolic link gives a file a second path among the project's own files. */
  hasSecondPath(file: string): boolean {
    const isAt = (path: string): boolean => path === file || isInside(path, file);
    return this.#listInnerLinks().some((link) => isAt(link) || isAt(this.disk.realPath(link)));
  }

  readonly #listInnerLinks = once(() =>
    this.localPackages()
      .flatMap((pkg) => this.#walk(pkg).links)
      .filter((link) => this.findPackage(this.disk.realPath(link))?.isLocal),
  );

  /** Finds the folders that cannot be listed, and so may hold anything. Leaves out those under `trust`. */
  findUnlistedFolders(): string[] {
    return this.localPackages()
      .flatMap((pkg) => this.#walk(pkg).unlisted)
      .filter((folder) => !this.getSettings(folder).isTrusted(folder));
  }

  /** Gets the settings of the nearest `crosscheck.toml` above a file. Throws a `UsageError` if it has a mistake. */
  getSettings(file: string): Settings {
    const settings = this.#findSettings(dirname(this.settingsFile ?? file));
    if (settings instanceof UsageError) throw settings;
    return settings;
  }

  /** Finds the settings for a folder. Caches a mistake too, or the file would be parsed again for each query. */
  #findSettings(directory: string): Settings | UsageError {
    return getOrCompute(this.#settings, directory, () => {
      const path = this.settingsFile ?? join(directory, SETTINGS_FILE);
      if (!this.settingsFile && !this.disk.isFile(path))
        return dirname(directory) === directory
          ? createSettings(this.root, {})
          : this.#findSettings(dirname(directory));
      try {
        return parseSettings(path, this.disk.read(path), this.displayPath(path));
      } catch (error) {
        if (error instanceof UsageError) return error;
        throw error;
      }
    });
  }

  /** Formats a path for messages. An installed file reads the same whichever package manager placed it. */
  displayPath(file: string): string {
    const installedAt = file.lastIndexOf('/node_modules/');
    if (installedAt !== -1 && !this.root.startsWith(file.slice(0, installedAt + '/node_modules/'.length))) {
      return file.slice(installedAt + 1);
    }
    return relative(this.workingDir, file) || '.';
  }

  notifySkipped(file: string, problem: Problem): void {
    this.notify(formatSkippedNotice(this.displayPath(file), problem));
  }

  #walk(pkg: Package): PackageContents {
    return getOrCompute(this.#contents, pkg, () => {
      const { disk } = this;
      const [unlisted, links]: [string[], string[]] = [[], []];
      const listNames = (directory: string): string[] => {
        const problem = disk.getListingProblem(directory);
        if (problem) {
          unlisted.push(directory);
          this.notifySkipped(directory, problem);
        }
        // A hidden folder gives the resolver no names, but its scripts may render components, as Storybook's do.
        const hidden = isInside(pkg.sourceRoot, `${directory}/`) ? [] : disk.listHiddenFolders(directory);
        return [...disk.list(directory), ...hidden.filter((name) => !isToolFolder(name))];
      };
      const accepts = (path: string, isDirectory: boolean): boolean => {
        if (disk.getListedKind(dirname(path), basename(path)) === 'link') links.push(path);
        if (isDirectory)
          return !isOutputFolder(disk, path) && !this.#gitIgnore().ignores(path, true) && !this.readPackage(path);
        const isSource = path.includes('/.', pkg.root.length) ? CODE_FILE.test(path) : this.#isSource(path);
        return isSource && !this.#gitIgnore().ignores(path, false);
      };
      return { files: listFilesBelow(disk, pkg.root, accepts, listNames), unlisted, links };
    });
  }

  /** Whether a file is source. In `public`, only a plain stylesheet is, since the page may link to it. */
  #isSource(file: string): boolean {
    return SOURCE_FILE.test(file) && (/(?<!\.module)\.css$/.test(file) || !this.isPublicAsset(file));
  }

  #findInstalled(from: Package, name: string): Package | undefined {
    for (const directory of walkUpwards(from.root)) {
      if (!this.disk.isDirectory(join(directory, 'node_modules'))) continue;
      const root = join(directory, 'node_modules', name);
      const pkg = this.disk.has(root) ? this.readPackage(this.disk.realPath(root)) : undefined;
      if (pkg) return pkg;
    }
    return undefined;
  }
}
