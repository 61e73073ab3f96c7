// What rules usually read of a project. ESLint needs the key of its cache before any rule has run.
import { readFolder } from '../../project/disk.ts';
import type { Package } from '../../project/package.ts';
import type { Project } from '../../project/project.ts';
import { listFilesBelow, GitIgnore, isOutputFolder } from '../../project/walk.ts';
import { unique } from '../../support/collections.ts';
import { toAbsolute, isInside, join, relative, walkUpwards } from '../../support/paths.ts';

export interface UsualInputs {
  /** Those whose text matters. */
  files: Set<string>;
  /** Files and folders of which only the name matters, such as images. */
  names: Set<string>;
  /** Those in which a name that comes or goes shows in the two sets above. */
  folders: Set<string>;
}

const READ_FILES = /\.(hbs|g?[jt]s|[cm][jt]s|s?css|sass|less|mdx?|html|svg|json5?|ya?ml|toml|patch)$/;
const READ_AT_TOP = /\.(hbs|[cmg]?[jt]s|s?css)$|^index\.html$/;
const SETTINGS =
  /^(package(-lock)?\.json|[jt]sconfig.*\.json|yarn\.lock|pnpm-.*\.yaml|bun\.lock|crosscheck\.toml|crosscheck-baseline\.json|\.gitignore|\.ember-cli|\.editorconfig|\.?prettier.*|.*\.config\.[cm]?[jt]s)$/;
/** What npm, pnpm and Yarn have in fact installed. */
const INSTALL_RECORDS = ['.package-lock.json', '.pnpm/lock.yaml', '.yarn-integrity', '.yarn-state.yml'];
/** A build takes in these folders whole, also the generated files that git ignores. */
const BUILT_FROM = /^(app|addon|src|config|public|translations|vendor)(\/|$)/;
/** Hidden folders that tools write to, as against those such as `.storybook`. */
const WRITTEN_BY_TOOLS = /^\.(git|hg|svn|jj|yarn|pnpm-store)$|cache/;

/** Lists the report and the cache that this command writes. They must not make the next run start again. */
function listOutputsOfEslint(): string[] {
  const words = process.argv.slice(2).flatMap((word) => word.split(/(?<=^--?[\w-]+)=/));
  return words
    .filter((_word, index) => ['-o', '--output-file', '--cache-location'].includes(words[index - 1] ?? ''))
    .map((path) => toAbsolute(path));
}

function addPackage(inputs: UsualInputs, project: Project, pkg: Package, gitIgnore: GitIgnore): void {
  const { disk } = project;
  const outputs = listOutputsOfEslint();
  const isBuiltFrom = (place: string): boolean =>
    // An app imports what an addon has built.
    BUILT_FROM.test(place) || (pkg.kind !== 'app' && /^(dist|declarations)(\/|$)/.test(place));

  const visit = (path: string, isDirectory: boolean): boolean => {
    const place = relative(pkg.root, path);
    if (outputs.some((output) => output === path || (isInside(path, output) && gitIgnore.ignores(path, isDirectory))))
      return false;
    if (isDirectory && !isBuiltFrom(place) && isOutputFolder(disk, path)) return false;
    inputs.names.add(path);
    if (!isBuiltFrom(place) && gitIgnore.ignores(path, isDirectory)) return false;
    if (!isDirectory) {
      // The other files beside `package.json` are often reports and logs.
      if ((place.includes('/') ? READ_FILES : READ_AT_TOP).test(place)) inputs.files.add(path);
      return false;
    }
    if (project.readPackage(path) && project.localPackages().some(({ root }) => root === path)) return false;
    enter(path);
    return true;
  };

  /** Takes in the hidden entries of a folder, which `listFilesBelow` leaves out. */
  const enter = (folder: string): void => {
    inputs.folders.add(folder);
    for (const [name, kind] of [...readFolder(folder).entries].filter(([each]) => each.startsWith('.')).sort()) {
      const path = join(folder, name);
      if (kind !== 'directory') {
        if (SETTINGS.test(name)) inputs.files.add(path);
      } else if (!WRITTEN_BY_TOOLS.test(name) && !gitIgnore.ignores(path, true) && visit(path, true)) {
        listFilesBelow(disk, path, visit);
      }
    }
  };

  enter(pkg.root);
  listFilesBelow(disk, pkg.root, visit);
}

/** Lists the sources of the project's packages, the settings in and above them, and what is installed. */
export function listUsualInputs(project: Project): UsualInputs {
  const { disk, root } = project;
  const inputs: UsualInputs = { files: new Set(), names: new Set(), folders: new Set() };
  const dependencies = project.localPackages().flatMap((pkg) => {
    const { dependencies, devDependencies, peerDependencies, optionalDependencies } = pkg.manifest;
    return Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies, ...optionalDependencies }).flatMap(
      (name) => project.dependency(pkg, name) ?? [],
    );
  });
  for (const pkg of dependencies) inputs.files.add(join(pkg.root, 'package.json'));
  const packages = unique([...project.localPackages(), ...dependencies.filter(({ isLocal }) => isLocal)]);
  const gitIgnore = new GitIgnore(disk, root);
  for (const pkg of packages)
    addPackage(inputs, project, pkg, isInside(root, `${pkg.root}/`) ? gitIgnore : new GitIgnore(disk, pkg.root));
  for (const folder of unique(packages.flatMap((pkg) => [...walkUpwards(pkg.root)]))) {
    inputs.folders.add(folder);
    const settings = [...readFolder(folder).entries.keys()].sort().filter((name) => SETTINGS.test(name));
    const names = [...settings, ...INSTALL_RECORDS.map((name) => `node_modules/${name}`)];
    for (const file of names.map((name) => join(folder, name))) if (disk.isFile(file)) inputs.files.add(file);
  }
  return inputs;
}
