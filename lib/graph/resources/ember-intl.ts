// What we know of ember-intl 3 and later: where its translations are, and how its builds merge them.
import { callsMethod, hasReference, mayCallMethod, reparse } from '../../checker/references/index.ts';
import { getAppResolver, getEngineResolver, listLocalResolvers, type Resolver } from '../../checker/resolve/index.ts';
import { listClassesNamed } from '../../checker/routes/index.ts';
import { findStringValues } from '../../extract/expression.ts';
import { getLanguage } from '../../extract/index.ts';
import { extractTranslations, type TranslationFacts } from '../../extract/translations.ts';
import { declares, getDeclaredRange, type Package } from '../../project/package.ts';
import type { FileText } from '../../project/text.ts';
import { listFilesBelow } from '../../project/walk.ts';
import {
  announce,
  createFileFilter,
  describeTrustRemedy,
  findFileWithStem,
  isLocalFile,
  isTrustedIn,
  prove,
  query,
  unknown,
  type DisabledCheck,
  type Graph,
  type Module,
  type Proof,
  type Unknown,
} from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import { basename, dirname, join, relative, withoutExtension } from '../../support/paths.ts';
import { withIndex } from '../../support/suggest.ts';
import { getFirstPart } from '../../support/text.ts';
import { isAtLeast } from '../../support/versions.ts';
import {
  findPublishedAddon,
  getAppFolder,
  isGeneratedPath,
  listAddonScriptsSpelling,
  listAddonsInBuild,
  listAppsRendering,
  listFoldersOfOption,
  listOptionsSet,
  mayLackAddon,
} from './builds.ts';

/** Named arguments of `t` that are not for the message. */
export const INTL_OPTIONS = ['htmlSafe', 'locale', 'default', 'allowEmpty', 'resilient'];

export interface Translation {
  text: string;
  file: string;
  /** As its file has it, without the namespace of its folder. */
  key: string;
}

export interface Translations {
  app: Resolver;
  /** The folders that were read, the app's last. */
  folders: string[];
  /** By key, then by locale. */
  keys: Map<string, Map<string, Translation>>;
  /** The locales that the project's own files have. */
  locales: Set<string>;
  /** What the keys of each file that cannot be read start with. */
  unreadStarts: string[];
}

export const isTranslationFile = (file: string): boolean => /\.(json|ya?ml)$/.test(file);

const normalizeLocale = (name: string): string => name.replaceAll('_', '-').trim().toLowerCase();

const parsedTranslations = new WeakMap<FileText, TranslationFacts>();

function readTranslationFile({ project }: Graph, file: string): TranslationFacts {
  const content = project.disk.read(file);
  // The disk keeps the same object until the text changes, so an edit elsewhere costs no parse.
  const facts = getOrCompute(parsedTranslations, content, () =>
    content.text === undefined
      ? { messages: new Map(), problem: content.problem }
      : extractTranslations(content.text, file.endsWith('.json')),
  );
  if (facts.problem) project.notifySkipped(file, facts.problem);
  return facts;
}

const listIntlConfigs = query((graph, app: Resolver): Module[] => {
  const { root, manifest } = app.pkg;
  const folder = manifest.addon.configPath ? join(root, manifest.addon.configPath) : join(getAppFolder(app), 'config');
  return [join(folder, 'ember-intl'), join(root, 'ember-intl.config')]
    .flatMap((stem) => findFileWithStem(graph, stem, ['.js', '.mjs', '.cjs']) ?? [])
    .map((file) => graph.store.getModule(file));
});

const listIntlOptions = (graph: Graph, app: Resolver, key: string): ReturnType<typeof listOptionsSet> =>
  listOptionsSet(graph, listIntlConfigs(graph, app), key);

const isSwitchedOn = (graph: Graph, app: Resolver, key: string): boolean =>
  listIntlOptions(graph, app, key).some(({ value }) => value.kind === 'literal' && value.value === true);

const NAMESPACE_OPTIONS = ['wrapTranslationsWithNamespace', 'namespaceKeysByDir'];

const isBuiltByVite = ({ pkg }: Resolver): boolean =>
  declares(pkg, '@ember-intl/vite') && !declares(pkg, '@ember-intl/v1-compat');

/** Lists the folders of an app's translations. A later one overrides those before it. */
function listTranslationFolders(graph: Graph, app: Resolver): string[] {
  const { disk } = graph.project;
  const listFolders = (key: string): string[] =>
    listIntlOptions(graph, app, key).flatMap((option) =>
      listFoldersOfOption(option, app).flatMap((folder) => folder ?? []),
    );
  const inputs = ['inputPath', 'translationsDir'].flatMap(listFolders);
  // An addon that is nearer to the app wins.
  const addons = (isBuiltByVite(app) ? [] : listAddonsInBuild(graph, app)).map(({ root }) => root).reverse();
  const folders = [
    ...[...addons, ...listFolders('addonPaths')].map((root) => join(disk.realPath(root), 'translations')),
    ...(inputs.length > 0 ? inputs : [join(app.pkg.root, 'translations'), join(getAppFolder(app), 'translations')]),
  ];
  return folders.filter((folder, index) => folders.lastIndexOf(folder) === index && disk.isDirectory(folder));
}

export const getTranslations = query((graph, app: Resolver): Translations => {
  const { disk } = graph.project;
  const folders = listTranslationFolders(graph, app);
  const listLocales = (key: string): string[] =>
    listIntlOptions(graph, app, key).flatMap(({ value }) => findStringValues(value)?.map(normalizeLocale) ?? []);
  const isWrapped = NAMESPACE_OPTIONS.some((key) => isSwitchedOn(graph, app, key));
  const [included, excluded] = [listLocales('includeLocales'), listLocales('excludeLocales')];
  const found: Translations = { app, folders, keys: new Map(), locales: new Set(), unreadStarts: [] };
  for (const folder of folders) {
    for (const file of listFilesBelow(disk, folder).filter(isTranslationFile)) {
      const locale = normalizeLocale(getFirstPart(basename(file), '.'));
      if (excluded.includes(locale) || (included.length > 0 && !included.includes(locale))) continue;
      const path = isWrapped ? relative(folder, dirname(file)).replaceAll('/', '.') : '';
      const namespace = isBuiltByVite(app) ? path : path.replaceAll(' ', '_');
      const start = namespace && `${namespace}.`;
      const { messages, problem } = readTranslationFile(graph, file);
      if (problem) found.unreadStarts.push(start);
      if (isLocalFile(graph, file)) found.locales.add(locale);
      for (const [key, text] of messages)
        getOrCompute(found.keys, start + key, () => new Map()).set(locale, { text, file, key });
    }
  }
  return found;
});

const FOLDER_OPTIONS = ['inputPath', 'translationsDir', 'addonPaths'];

function findUnreadableIntlConfig(graph: Graph, app: Resolver): Module | undefined {
  const isBuilt = (module: Module): boolean =>
    module.facts.problem !== undefined ||
    // Its options may come from another file.
    (!hasReference(graph, module, 'inputPath', 'key', 'write') &&
      (module.facts.imports.length > 0 || hasReference(graph, module, 'require', 'global')));
  return [
    ...listIntlConfigs(graph, app).filter(isBuilt),
    ...[
      ...FOLDER_OPTIONS.flatMap((key) => listIntlOptions(graph, app, key)).filter((option) =>
        listFoldersOfOption(option, app).some((folder) => !folder || isGeneratedPath(graph, folder, true)),
      ),
      ...NAMESPACE_OPTIONS.flatMap((key) => listIntlOptions(graph, app, key)).filter(
        ({ value }) => value.kind !== 'literal',
      ),
    ].map(({ module }) => module),
  ][0];
}

function listScriptsOfBuild(graph: Graph, app: Resolver): string[] {
  const { disk } = graph.project;
  const listScripts = (pkg: Package): string[] => {
    if (pkg.name === 'ember-intl' || (!pkg.isLocal && !getDeclaredRange(pkg, 'ember-intl'))) return [];
    const trees = pkg.isLocal
      ? [pkg.sourceRoot, join(pkg.root, 'app')]
      : ['addon', 'app', 'dist'].map((name) => join(pkg.root, name));
    return trees.flatMap((tree) => listFilesBelow(disk, tree));
  };
  return unique([
    ...listFilesBelow(disk, app.root),
    ...[app.pkg, ...listAddonsInBuild(graph, app)].flatMap(listScripts),
  ]).filter((file) => /\.g?[jt]s$/.test(file) && getLanguage(file) !== 'dts');
}

/** Its argument is the root of the app's package. */
const listScriptsThatMaySupply = createFileFilter(
  'may supply translations',
  (graph, root) => {
    const pkg = graph.project.readPackage(root);
    return pkg ? listScriptsOfBuild(graph, getAppResolver(graph, pkg)) : [];
  },
  ({ project }, file) =>
    withoutExtension(file).endsWith('/services/intl') ||
    file.includes('/app/translations/') ||
    mayCallMethod(project.disk.read(file).text ?? '', 'addTranslations'),
);

/** The scripts that give the service messages which are in none of the files that we read. */
function listRunTimeSources(graph: Graph, app: Resolver): string[] {
  const isPublic = ['publicOnly', 'bundleSeparately'].some((key) => isSwitchedOn(graph, app, key));
  const addsOthers = (file: string): boolean => {
    const module = graph.store.getModule(file);
    if (file.includes('test-support') || !callsMethod(graph, module, 'addTranslations')) return false;
    const texts = reparse(graph, module)?.listStrings() ?? [];
    return !texts.some((text) => text.includes('virtual:ember-intl') || (isPublic && text.includes('translations/')));
  };
  const looksUpItself = (file: string): boolean =>
    withoutExtension(file).endsWith('/services/intl') &&
    graph.store
      .getModule(file)
      .facts.classes.some(({ members }) => ['t', 'lookup', 'getTranslation'].some((name) => name in members));
  // Before version 5, the service loads each module of this folder.
  const isLoadedByPlace = (file: string): boolean =>
    file.includes('/app/translations/') && !hasIntlFrom(graph, app, '5.0.0');
  return [
    ...listScriptsThatMaySupply(graph, app.pkg.root).filter(
      (file) => addsOthers(file) || looksUpItself(file) || isLoadedByPlace(file),
    ),
    ...[app.pkg, ...listAddonsInBuild(graph, app)].flatMap((pkg) =>
      pkg.name === 'ember-intl'
        ? []
        : listAddonScriptsSpelling(graph, pkg, 'treeForTranslations').map(({ file }) => file),
    ),
  ];
}

const listDisabledChecksOfApp = query((graph, app: Resolver): DisabledCheck[] => {
  const disable = (file: string, what: string, reason: string): DisabledCheck[] =>
    isTrustedIn(graph, app.pkg, file)
      ? []
      : [
          {
            pkg: app.pkg,
            topics: ['translation'],
            cause: `${graph.project.displayPath(file)} ${what}`,
            remedy: `If every key is in the translation files, ${describeTrustRemedy(graph, app.pkg, file)}.`,
            reason,
          },
        ];
  const config = findUnreadableIntlConfig(graph, app);
  return [
    ...(config
      ? disable(
          config.file,
          'does not say plainly where the translations are',
          'the options of ember-intl cannot be read',
        )
      : []),
    ...listRunTimeSources(graph, app).flatMap((file) =>
      disable(file, 'supplies translations of its own', 'translations arrive at run time'),
    ),
  ].slice(0, 1);
});

export const hasIntlFrom = (graph: Graph, app: Resolver, version: string): boolean =>
  isAtLeast(graph.project.findVersion(app.pkg, 'ember-intl'), version) ??
  listAddonsInBuild(graph, app).some(
    ({ name, manifest }) => name === 'ember-intl' && isAtLeast(manifest.version, version),
  );

const hasKnownIntl = (graph: Graph, app: Resolver): boolean => hasIntlFrom(graph, app, '3.0.0');

/** A message in today's syntax. Before version 5 an apostrophe quoted nothing, and a backslash did. */
export function toCurrentSyntax(graph: Graph, { app }: Translations, message: string): string | undefined {
  if (hasIntlFrom(graph, app, '5.0.0')) return message;
  return message.includes('\\') ? undefined : message.replaceAll("'", "''");
}

export const listAppsWithIntl = (graph: Graph): Resolver[] =>
  listLocalResolvers(graph)
    .filter((app) => app.root !== getEngineResolver(graph, app.pkg).root || app.pkg.kind === 'app')
    .filter((app) => hasKnownIntl(graph, app));

export const listDisabledTranslationChecks = (graph: Graph, pkg: Package): DisabledCheck[] =>
  listAppsWithIntl(graph).flatMap((app) => (app.pkg === pkg ? listDisabledChecksOfApp(graph, app) : []));

/** The translations of each app that may render a file. None where they are not ours to judge. */
export const listTranslationsOfFile = query((graph, file: string): Translations[] => {
  const addon = findPublishedAddon(graph, file);
  // An addon that ships no translations leaves its keys to the app.
  if (addon && !graph.project.disk.isDirectory(join(addon.root, 'translations'))) return [];
  return listAppsRendering(graph, file)
    .filter((app) => hasKnownIntl(graph, app))
    .map((app) => getTranslations(graph, app))
    .filter(({ locales }) => locales.size > 0);
});

const listKeysOfApp = query((_graph, { keys }: Translations) => withIndex([...keys.keys()]));

export const listTranslationKeys = (graph: Graph, all: Translations[]): readonly string[] =>
  all.length === 1 ? listKeysOfApp(graph, all[0]!) : unique(all.flatMap((each) => listKeysOfApp(graph, each)));

export type TranslationSource = 'files' | 'addons' | 'runTime';

/** Proves that the files hold every key with this start. It reads every script, so ask only about a missing key. */
export const proveTranslationsKnown = (
  graph: Graph,
  all: Translations[],
  start: string,
): Proof<TranslationSource> | Unknown =>
  prove({
    files: () =>
      all.some(({ unreadStarts }) =>
        unreadStarts.some((unread) => start.startsWith(unread) || unread.startsWith(start)),
      ) && unknown('a translation file cannot be read'),
    addons: () => all.map(({ app }) => mayLackAddon(graph, app)).find(Boolean),
    runTime: () =>
      announce(
        graph,
        all.flatMap(({ app }) => listDisabledChecksOfApp(graph, app)),
      ),
  });

/** Whether a call that has a `default` may name a key that is missing. Version 7 dropped that option. */
export const hasDefaultOption = (graph: Graph, file: string): boolean =>
  listAppsRendering(graph, file).some((app) => !hasIntlFrom(graph, app, '7.0.0'));

/** Whether the app's own service formats the messages, and so may give each of them more arguments. */
export const mayAddArguments = (graph: Graph, { app }: Translations): boolean =>
  (listClassesNamed(graph, [app], 'service', 'intl') ?? []).some(
    ({ module, facts }) => isLocalFile(graph, module.file) && 'formatMessage' in facts.members,
  );
