// The ways that Sass and Ember's CSS tools add to an ordinary import.
import { isStylesheet } from '../../extract/index.ts';
import { findFileWithStem, type Graph } from '../../state/index.ts';
import { basename, dirname, join } from '../../support/paths.ts';
import { findImportedFile } from './imports.ts';

/** The file that `@import`, `@use`, `composes` or a script's import means. */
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
  const file = stems
    .flatMap((stem) => [stem, join(dirname(stem), `_${basename(stem)}`)])
    .map((stem) => findFileWithStem(graph, stem, endings))
    .find((each) => each && isStylesheet(each));
  const found = file ?? findImportedFile(graph, from, source);
  return found && isStylesheet(found) ? found : undefined;
}
