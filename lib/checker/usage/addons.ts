// The files of the project that addons use: those that replace an addon's, and those that an installed one names.
import { getLanguage } from '../../extract/index.ts';
import { isV1Addon, type Package } from '../../project/package.ts';
import { listFilesBelow } from '../../project/walk.ts';
import { isLocalFile, projectQuery, remember, type Graph, type Module } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { dirname, isInside, join } from '../../support/paths.ts';
import { getComponentFile } from '../components/index.ts';
import {
  listAppTreeFiles,
  listLocalResolvers,
  NAME_KINDS,
  getNameOfFile,
  getNameOfPath,
  type Resolver,
} from '../resolve/index.ts';
import { listInvocations, listOptions } from '../evaluation/index.ts';
import { listImportLinks } from './unresolved-imports.ts';
import { getMentions, toPlainName } from './mentions.ts';
import { listMentionedModules, getModulesByName } from './module-uses.ts';

/** The modules of an app or an engine that have the name of something that one of its addons provides. */
function listOverrides(graph: Graph, resolver: Resolver): Module[] {
  const paths = resolver.addons.flatMap((addon) => listAppTreeFiles(graph, addon)).map(([path]) => path);
  return NAME_KINDS.flatMap((kind) =>
    unique(paths.flatMap((path) => getNameOfPath('', kind, path) ?? [])).flatMap((name) =>
      (getModulesByName(graph).get(name.replaceAll('_', '-')) ?? []).filter(
        ({ file }) => isInside(resolver.root, file) && getNameOfFile(graph, file, kind) !== undefined,
      ),
    ),
  );
}

/** What an addon gives to the browser. */
function listRunTimeFiles(graph: Graph, addon: Package): string[] {
  const { disk } = graph.project;
  const shipped = isV1Addon(addon) ? ['app', 'addon'] : [disk.isDirectory(join(addon.root, 'dist')) ? 'dist' : ''];
  return shipped
    .flatMap((folder) => listFilesBelow(disk, join(addon.root, folder)))
    .filter((file) => ![undefined, 'dts'].includes(getLanguage(file)));
}

/** In an addon, a lone word such as `'header'` is hardly the name of a component that it does not have. */
const isLikeName = (text: string): boolean => /\w[-/:]/.test(text);

const CALLS_AND_STRINGS =
  /(?<=<)[A-Z][\w:]*|(?<=\{\{~?#?|\(|(?:component|helper|modifier) \\?['"])[a-z][\w/-]*|(?<=['"`])[\w@.]*[-/:][\w@./:-]*/g;

/** The names, and each start of one that ends in a separator. */
function listStarts(names: string[]): Set<string> {
  return new Set(
    names.flatMap((name) => [name, ...[...name.matchAll(/[-/]/g)].map(({ index }) => name.slice(0, index + 1))]),
  );
}

/** A search of the text, since few of an addon's files name anything of the app. */
function mayName({ project }: Graph, file: string, starts: Set<string>): boolean {
  const isWanted = (word: string): boolean =>
    starts.has(
      toPlainName(word.replace(/^.*\/(helpers|modifiers)\//, ''))
        .replace(/(\/index)?(\.\w+)?$/, '')
        .replaceAll('_', '-'),
    );
  return unique(project.disk.read(file).text?.match(CALLS_AND_STRINGS) ?? []).some(isWanted);
}

function listNamedByInstalled(graph: Graph, module: Module, resolvers: Resolver[]): Module[] {
  const { facts, templates } = module;
  const called = templates
    .filter((template) => !template.facts.isStrict)
    .flatMap((template) => listInvocations(graph, template))
    .flatMap(({ target }) => listOptions(target))
    .flatMap((option) => {
      if (option.kind === 'helper') return option.files;
      return option.kind === 'component'
        ? [option.component.class?.module.file, getComponentFile(option.component)]
        : [];
    });
  const { names, prefixes } = getMentions(graph, module);
  // In the merged tree, an import may lead to a file of the app.
  const paths = [...listImportLinks(facts).map(({ source }) => source), ...facts.strings].flatMap((text) => {
    const path = text.startsWith('.') ? join(dirname(module.file), text) : text;
    const isInTree =
      !text.startsWith('.') || /\/(app|_app_)\//.test(path.slice(graph.project.findPackage(module.file)?.root.length));
    return (
      (isInTree &&
        /(?:^|\/)(?:component|helper|modifier)(?:s\/|:)(?!.*\/(?:component|helper|modifier)s\/)(.+?)(?:\/index)?(?:\.\w+)?$/.exec(
          path,
        )?.[1]) ||
      []
    );
  });
  const mentions = {
    names: [...names.filter(isLikeName), ...paths],
    prefixes: prefixes.filter((prefix) => /[-/]$/.test(prefix)),
    suffixes: [],
    patterns: [],
  };
  return [
    ...called.flatMap((file) => (file !== undefined && isLocalFile(graph, file) ? graph.store.getModule(file) : [])),
    ...listMentionedModules(graph, module, mentions).filter(({ file }) =>
      resolvers.some(({ root }) => isInside(root, file)),
    ),
  ];
}

const getOverrides = projectQuery(
  (graph): Set<Module> => new Set(listLocalResolvers(graph).flatMap((resolver) => listOverrides(graph, resolver))),
);

/** This reads every installed addon, so ask only about what would otherwise be reported. */
export const listModulesUsedByAddons = projectQuery((graph): Module[] =>
  remember(graph, 'used by addons', () => searchAddons(graph).map(({ file }) => file)).map((file) =>
    graph.store.getModule(file),
  ),
);

function searchAddons(graph: Graph): Module[] {
  const resolvers = listLocalResolvers(graph);
  const isOpenToAddons = (module: Module): boolean =>
    !getOverrides(graph).has(module) && resolvers.some(({ root }) => isInside(root, module.file));
  const starts = listStarts(
    [...getModulesByName(graph)].flatMap(([name, modules]) => (modules.some(isOpenToAddons) ? name : [])),
  );
  const installed = unique(resolvers.flatMap(({ addons }) => addons)).filter(
    ({ isLocal, kind }) => !isLocal && kind === 'addon',
  );
  const named = installed.flatMap((addon) => {
    const hosts = resolvers.filter(({ addons }) => addons.includes(addon));
    return listRunTimeFiles(graph, addon)
      .filter((file) => mayName(graph, file, starts))
      .flatMap((file) => listNamedByInstalled(graph, graph.store.getModule(file), hosts));
  });
  return unique([...getOverrides(graph), ...named]);
}
