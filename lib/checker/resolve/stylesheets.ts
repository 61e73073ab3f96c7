// The ways that Sass and Ember's CSS tools add to an ordinary import.
import { isStylesheet } from '../../extract/index.ts';
import { findFileWithStem, projectQuery, type Graph } from '../../state/index.ts';
import { findFirst, unique } from '../../support/collections.ts';
import { basename, dirname, join, toAbsolute } from '../../support/paths.ts';
import { reparse } from '../references/index.ts';
import { listBuildScripts } from './application.ts';
import { findImportedFile } from './imports.ts';
import { listLocalResolvers, listResolvers } from './resolvers.ts';

/** Lists the folders in which Sass looks for an import: those that a build names, and the styles of each addon. */
const listSassLoadPaths = projectQuery((graph): string[] =>
  unique(
    listLocalResolvers(graph).flatMap(({ pkg, addons }) => {
      const options = listBuildScripts(graph, pkg).flatMap((module) =>
        ['includePaths', 'loadPaths'].flatMap(
          (key) => (module.text.includes(key) && reparse(graph, module)?.listOptionsNamed(key)) || [],
        ),
      );
      const named = options.flatMap(({ paths }) =>
        paths.flatMap((each) => (each ? toAbsolute(pkg.root, each.path) : [])),
      );
      return [...named, ...addons.flatMap(({ root }) => [join(root, 'app/styles'), root])].filter((folder) =>
        graph.project.disk.isDirectory(folder),
      );
    }),
  ),
);

/** A build merges the `app/styles` of each addon into the app's, so a relative import may lead into one of them. */
function listMergedPaths(graph: Graph, from: string, source: string): string[] {
  const [, belowStyles] = source.startsWith('.') ? join(dirname(from), source).split('/app/styles/') : [];
  if (belowStyles === undefined) return [];
  return listResolvers(graph, from).flatMap(({ addons }) =>
    addons.map(({ root }) => join(root, 'app/styles', belowStyles)),
  );
}

/** Where an import leads if it starts with the name of a package that the file's own package can import. */
function listInstalledPaths({ project }: Graph, from: string, source: string): string[] {
  const [, name, rest = ''] = /^((?:@[^/]+\/)?[^./][^/]*)(.*)/.exec(source) ?? [];
  const pkg = project.findPackage(from);
  const dependency = name && pkg && project.dependency(pkg, name);
  return dependency ? [dependency.root + rest] : [];
}

/** Finds the file that `@import`, `@use`, `composes` or a script's import means. */
export function resolveStylesheet(
  graph: Graph,
  from: string,
  written: string,
  extensions = ['.css', '.scss'],
): string | undefined {
  const source = written.replace(/^~|^pkg:/, '');
  const endings = [
    '',
    ...extensions,
    ...extensions.flatMap((extension) => [`/index${extension}`, `/_index${extension}`]),
  ];
  const pkg = graph.project.findPackage(from);
  const [, ...belowName] = source.split('/');
  const stems = [
    join(dirname(from), source),
    ...(pkg && !source.startsWith('.')
      ? [
          join(pkg.sourceRoot, ...belowName),
          join(pkg.sourceRoot, 'styles', source),
          // An in-repo addon is built in the folder of its host.
          ...[pkg, ...graph.project.listInRepoHosts(pkg)].map(({ root }) => join(root, source)),
          join(pkg.root, 'node_modules', source),
        ]
      : []),
  ];
  const findAmong = (paths: string[]): string | undefined =>
    findFirst(
      paths.flatMap((stem) => [stem, join(dirname(stem), `_${basename(stem)}`)]),
      (stem) => {
        const file = findFileWithStem(graph, stem, endings);
        return file && isStylesheet(file) ? file : undefined;
      },
    );
  const inLoadPaths = (): string | undefined =>
    from.endsWith('.scss') ? findAmong(listSassLoadPaths(graph).map((folder) => join(folder, source))) : undefined;
  const found =
    findAmong(stems) ??
    findAmong(listMergedPaths(graph, from, source)) ??
    inLoadPaths() ??
    findAmong(listInstalledPaths(graph, from, source)) ??
    findImportedFile(graph, from, source);
  return found && isStylesheet(found) ? found : undefined;
}
