// What we know of ember-inline-svg. It names an icon by its path below one of the folders in `svg.paths`.
import type { WrittenOption } from '../../extract/script/build-options.ts';
import { query } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { join, relative, withoutExtension } from '../../support/paths.ts';
import { usesMemberOf } from '../../checker/references/index.ts';
import { listBuildScripts, type Resolver } from '../../checker/resolve/index.ts';
import {
  listAddonScriptsSpelling,
  listAddonsInBuild,
  getAppFolder,
  listFoldersOfOption,
  listOptionsSet,
} from './builds.ts';
import {
  isPlainObject,
  isUnlistable,
  findOptionsElsewhere,
  listSvgFiles,
  type IconLibrary,
  type IconSet,
} from './icons.ts';

export const INLINE_SVG: IconLibrary = {
  library: 'ember-inline-svg',

  getIconSet: query((graph, app: Resolver): IconSet => {
    const scripts = [
      ...listBuildScripts(graph, app.pkg),
      ...listAddonsInBuild(graph, app).flatMap((addon) =>
        addon.name === 'ember-inline-svg'
          ? []
          : listAddonScriptsSpelling(graph, addon, 'svg').filter((module) =>
              usesMemberOf(graph, module, 'options', 'svg'),
            ),
      ),
    ];
    const written = listOptionsSet(graph, scripts, 'paths').filter(({ above }) => above.includes('svg'));
    const folders =
      written.length > 0
        ? written.flatMap((option) => listFoldersOfOption(option, app))
        : [join(app.pkg.root, 'public'), join(getAppFolder(app), 'public')];
    const hidesPaths = ({ value }: WrittenOption): boolean =>
      !isPlainObject(value) || (value.kind === 'object' && 'paths' in value.entries && written.length === 0);
    const unreadable = [
      ...listOptionsSet(graph, scripts, 'svg')
        .filter(hidesPaths)
        .map(({ module }) => module),
      ...(folders.some((folder) => isUnlistable(graph, folder)) ? written.map(({ module }) => module) : []),
      ...scripts.filter((module) => usesMemberOf(graph, module, 'svg', 'paths')),
    ][0]?.file;
    const known = unique(folders.filter((folder) => folder !== undefined));
    const icons = known.flatMap((folder) =>
      listSvgFiles(graph, folder).map((file): [string, string] => [
        withoutExtension(relative(folder, file)).replaceAll('.', '/'),
        file,
      ]),
    );
    return {
      icons: new Map(icons),
      folders: known,
      unreadable: unreadable ?? findOptionsElsewhere(graph, app, 'svg', ['svg', 'paths']),
    };
  }),
  getId: (name) => name.replace(/^\/|\.svg$/g, '').replaceAll('.', '/'),
};
