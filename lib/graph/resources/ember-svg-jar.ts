// What we know of ember-svg-jar. The app and each addon that depends on it bring their own options, and share the icons.
import { hasReference } from '../../checker/references/index.ts';
import { listBuildScripts, type Resolver } from '../../checker/resolve/index.ts';
import { findStringValues, getStringValue, type ScriptExpression } from '../../extract/expression.ts';
import type { WrittenOption } from '../../extract/script/build-options.ts';
import { query, type Graph, type Module } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { basename, join, relative, withoutExtension } from '../../support/paths.ts';
import {
  getAppFolder,
  listAddonScriptsSpelling,
  listAddonsInBuild,
  listFoldersOfOption,
  listOptionsSet,
} from './builds.ts';
import {
  findOptionsElsewhere,
  isPlainObject,
  isUnlistable,
  listSvgFiles,
  type IconLibrary,
  type IconSet,
} from './icons.ts';

const withDashes = (name: string): string => name.replace(/[/\\]/g, '-');

/** Lists how the icons are built. The default is inline, and so may be a setting that cannot be read. */
function listStrategies(options: WrittenOption[]): string[] {
  const written = options.map(({ value }) => findStringValues(value));
  return unique(written.length > 0 ? written.flatMap((each) => each ?? ['inline', 'symbol']) : ['inline']);
}

function addJarIcons(
  graph: Graph,
  set: IconSet,
  app: Resolver,
  scripts: Module[],
  publicFolders: (string | undefined)[],
): void {
  const jars = listOptionsSet(graph, scripts, 'svgJar');
  const listOptions = (key: string): typeof jars =>
    listOptionsSet(graph, unique(jars.map(({ module }) => module)), key);
  const sources = listOptions('sourceDirs');
  const stripping = listOptions('stripPath');
  const prefixes = listOptions('prefix').filter(({ above }) => above.includes('symbol'));
  const isOpen = (value: ScriptExpression): boolean =>
    !isPlainObject(value) ||
    (value.kind === 'object' &&
      [value.entries.inline, value.entries.symbol].some((each) => each && !isPlainObject(each)));
  set.unreadable ??=
    [
      ...jars.filter(({ value }) => isOpen(value)),
      ...sources.filter((option) => listFoldersOfOption(option, app).some((folder) => isUnlistable(graph, folder))),
      ...prefixes.filter(({ value }) => value.kind !== 'literal'),
      ...listOptions('idGen'),
    ][0]?.module.file ?? scripts.find((module) => hasReference(graph, module, 'sourceDirs', 'read'))?.file;
  const isShared = ({ above }: WrittenOption): boolean => !above.includes('inline') && !above.includes('symbol');
  for (const strategy of listStrategies(listOptions('strategy'))) {
    const pickForStrategy = (options: typeof jars): typeof jars => {
      const own = options.filter(({ above }) => above.includes(strategy));
      return own.length > 0 ? own : options.filter(isShared);
    };
    const written = pickForStrategy(sources);
    const folders = written.length > 0 ? written.flatMap((option) => listFoldersOfOption(option, app)) : publicFolders;
    const strips = pickForStrategy(stripping).map(({ value }) =>
      value.kind === 'literal' ? Boolean(value.value) : undefined,
    );
    for (const folder of folders.filter((each) => each !== undefined)) {
      set.folders.push(folder);
      for (const file of listSvgFiles(graph, folder)) {
        const paths = [
          ...(strips.length === 0 || strips.some((each) => each !== false) ? [basename(file)] : []),
          ...(strips.some((each) => each !== true) ? [relative(folder, file)] : []),
        ];
        for (const id of paths.map((path) => withDashes(withoutExtension(path))))
          set.icons.set(
            strategy === 'symbol' ? `#${getStringValue(prefixes[0]?.value) ?? ''}${id}`.replace(/\s/g, '-') : id,
            file,
          );
      }
    }
  }
}

export const SVG_JAR: IconLibrary = {
  library: 'ember-svg-jar',

  getIconSet: query((graph, app: Resolver): IconSet => {
    const set: IconSet = {
      icons: new Map(),
      folders: [],
      unreadable: findOptionsElsewhere(graph, app, 'svgJar', ['svgJar']),
    };
    const own = listBuildScripts(graph, app.pkg);
    const trees = listOptionsSet(graph, own, 'public').filter(({ above }) => above.includes('trees'));
    const folders = trees.flatMap((option) => listFoldersOfOption(option, app));
    if (folders.includes(undefined) && listOptionsSet(graph, own, 'sourceDirs').length === 0)
      set.unreadable ??= trees[0]?.module.file;
    addJarIcons(graph, set, app, own, trees.length > 0 ? folders : [join(getAppFolder(app), 'public')]);
    for (const addon of listAddonsInBuild(graph, app)) {
      if (addon.name === 'ember-svg-jar') continue;
      const scripts = listAddonScriptsSpelling(graph, addon, 'svgJar');
      if (scripts.length > 0 || 'ember-svg-jar' in addon.manifest.dependencies)
        addJarIcons(graph, set, app, scripts, [join(addon.root, 'public')]);
    }
    return set;
  }),
  // Where the library makes no symbols, `#name` means one that is on the page by other means.
  getId: (name, { icons }) =>
    name.startsWith('#') && ![...icons.keys()].some((id) => id.startsWith('#')) ? undefined : withDashes(name),
};
