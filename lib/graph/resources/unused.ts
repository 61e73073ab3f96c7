// The translation keys and icons that nothing in the project spells, whole or as part of a built name.
import { getLanguage } from '../../extract/index.ts';
import { getIdentifierName } from '../../extract/script/syntax.ts';
import { findNodes, getOutline, getParent } from '../../extract/template/outline.ts';
import { getDeclaredRange } from '../../project/package.ts';
import { listFilesBelow } from '../../project/walk.ts';
import {
  isLocalFile,
  listLocalFiles,
  listLocalModules,
  listMarkdownPages,
  projectQuery,
  query,
  type Graph,
  type Module,
} from '../../state/index.ts';
import { getOrCompute, once } from '../../support/collections.ts';
import { basename, join } from '../../support/paths.ts';
import {
  fitsAfterHead,
  fitsPattern,
  hasFixedWord,
  listEnds,
  listStarts,
  tidyPatterns,
  toPattern,
} from '../../support/patterns.ts';
import { findModulesWithWord, reparse } from '../../checker/references/index.ts';
import { isTestModule, listLocalResolvers, type Resolver } from '../../checker/resolve/index.ts';
import { evaluate, expandText, getFixedText, getHelper, type ValueNode } from '../../checker/evaluation/index.ts';
import { listAddonsInBuild, getAppFolder, findPublishedAddon } from './builds.ts';
import { listAppsWithIntl, getTranslations } from './ember-intl.ts';
import type { IconLibrary } from './icons.ts';
import { MEDIA_FILE } from './public-files.ts';
import { ICON_LIBRARIES } from './uses.ts';

export interface UnusedResource {
  kind: 'translation' | 'icon';
  name: string;
  file: string;
}

const getSpellingsInProject = projectQuery((graph) => {
  const whole = new Set<string>();
  const patterns: string[] = [];
  for (const { file, facts, templates } of [...listLocalModules(graph), ...listMarkdownPages(graph)]) {
    // What does not parse may use any of its words.
    if (facts.problem || templates.some((template) => !template.facts.tree))
      for (const word of graph.project.disk.skim(file)?.split(/[^\w./#-]+/) ?? []) whole.add(word);
    for (const text of facts.strings) whole.add(text);
    patterns.push(...facts.stringPatterns);
    for (const template of templates) {
      for (const node of getOutline(template).nodes) {
        const value = node.type === 'AttrNode' ? node.value : node;
        if (node.type !== 'AttrNode' && !['Literal', 'MustacheStatement', 'SubExpression'].includes(node.type))
          continue;
        for (const parts of expandText(evaluate(graph, template, value as ValueNode))) {
          const texts = parts.map(getFixedText);
          if (texts.includes(undefined)) patterns.push(toPattern(texts));
          else whole.add(texts.join(''));
        }
      }
    }
  }
  return {
    whole,
    starts: new Set(listStarts(patterns)),
    ends: new Set(listEnds(patterns)),
    patterns: tidyPatterns(patterns),
  };
});

function isSpeltInProject(graph: Graph, name: string): boolean {
  const { whole, starts, ends, patterns } = getSpellingsInProject(graph);
  for (let at = 1; at < name.length; at += 1) {
    const [start, end] = [name.slice(0, at), name.slice(at)];
    // A group's name may be kept in a constant, and joined to the rest elsewhere.
    const isGroup = whole.has(start) && (start.endsWith('.') || (start.includes('.') && end.startsWith('.')));
    if (isGroup || (start.length > 1 && starts.has(start)) || (end.length > 1 && ends.has(end))) return true;
  }
  const mayForm = (pattern: string): boolean =>
    hasFixedWord(pattern)
      ? fitsPattern(name, pattern)
      : pattern.startsWith('*.') && fitsAfterHead(name, pattern, whole);
  return whole.has(name) || patterns.some(mayForm);
}

/** Lists the keys of a module's objects, enums and hashes, which `each-in` or `Object.keys` may turn into strings. */
const listObjectKeys = query((graph, module: Module): string[] => {
  const script = reparse(graph, module);
  return [
    ...(script?.listLiteralKeys().flat() ?? []),
    ...(script?.listNodes(['TSEnumMember']) ?? []).flatMap(
      (node) => ('id' in node && getIdentifierName(node.id)) || [],
    ),
    ...module.templates.flatMap((template) =>
      findNodes(template, 'HashPair')
        .filter((pair) => getHelper(graph, template, getParent(template, pair))?.name === 'hash')
        .map(({ key }) => key),
    ),
  ];
});

const isObjectKey = (graph: Graph, name: string): boolean =>
  !name.includes('.') &&
  findModulesWithWord(graph, name).some(
    (module) => !isTestModule(graph, module) && listObjectKeys(graph, module).includes(name),
  );

const isOursAlone = (graph: Graph, file: string): boolean =>
  isLocalFile(graph, file) && !findPublishedAddon(graph, file) && !graph.project.getSettings(file).excludes(file);

/** The code of the installed addons that may ask the app for a name. */
const listTextsOfAddonsUsing = (graph: Graph, app: Resolver, library: string): string[] =>
  listAddonsInBuild(graph, app)
    .filter((addon) => !addon.isLocal && addon.name !== library && getDeclaredRange(addon, library))
    .flatMap(({ root }) =>
      ['addon', 'app', 'dist'].flatMap((tree) => listFilesBelow(graph.project.disk, join(root, tree))),
    )
    .flatMap((file) => (getLanguage(file) && graph.project.disk.read(file).text) || []);

const isQuotedIn = (texts: string[], start: string): boolean =>
  texts.some((text) => ['"', "'", '`'].some((quote) => text.includes(quote + start)));

function listUnusedKeys(graph: Graph, app: Resolver): UnusedResource[] {
  const texts = once(() => listTextsOfAddonsUsing(graph, app, 'ember-intl'));
  const groups = new Map<string, boolean>();
  const isAddonsGroup = (start: string): boolean => getOrCompute(groups, start, () => isQuotedIn(texts(), start));
  return [...getTranslations(graph, app).keys].flatMap(([name, byLocale]) => {
    const files = [...byLocale.values()].map(({ file }) => file);
    const file = files.find((each) => basename(each).startsWith('en')) ?? files[0];
    const isUnused = file && files.every((each) => isOursAlone(graph, each)) && !isSpeltInProject(graph, name);
    return isUnused && !isObjectKey(graph, name) && !isAddonsGroup(name.slice(0, name.indexOf('.') + 1) || name)
      ? { kind: 'translation', name, file }
      : [];
  });
}

function listUnusedIcons(graph: Graph, app: Resolver, library: IconLibrary): UnusedResource[] {
  if (!listAddonsInBuild(graph, app).some(({ name }) => name === library.library)) return [];
  const { icons, unreadable } = library.getIconSet(graph, app);
  if (unreadable) return [];
  const { disk } = graph.project;
  const pages = [join(app.root, 'index.html'), join(getAppFolder(app), 'index.html')].filter((file) =>
    disk.isFile(file),
  );
  const served = listFilesBelow(disk, join(getAppFolder(app), 'public')).filter((file) => !MEDIA_FILE.test(file));
  const texts = [...listLocalFiles(graph), ...pages, ...served].flatMap((file) => disk.read(file).text ?? []);
  const ofAddons = listTextsOfAddonsUsing(graph, app, library.library);
  const { whole, starts } = getSpellingsInProject(graph);
  const named = new Set([...whole].map((text) => library.getId(text, { icons, folders: [] })));
  const folders = [...starts].filter((start) => start.length > 1 && start.includes('/'));
  // The same file may be shown by its URL, from a stylesheet or a manifest too.
  const isUsed = ([name, file]: [string, string]): boolean =>
    named.has(name) ||
    isSpeltInProject(graph, name) ||
    isObjectKey(graph, name) ||
    isQuotedIn(ofAddons, name) ||
    folders.some((start) => file.includes(start)) ||
    texts.some((text) => text.includes(basename(file)));
  const used = new Set(
    [...icons].filter((icon) => !isOursAlone(graph, icon[1]) || isUsed(icon)).map(([, file]) => file),
  );
  return [...icons].flatMap(([name, file]) => (used.has(file) ? [] : { kind: 'icon', name, file }));
}

export function listUnusedResources(graph: Graph): UnusedResource[] {
  if (graph.project.findUnlistedFolders().length > 0) return [];
  const found = [
    ...listAppsWithIntl(graph).flatMap((app) => listUnusedKeys(graph, app)),
    ...listLocalResolvers(graph)
      .filter(({ pkg }) => pkg.kind === 'app')
      .flatMap((app) => ICON_LIBRARIES.flatMap((library) => listUnusedIcons(graph, app, library))),
  ];
  // One file may be an icon under several names.
  const getKey = ({ kind, file, name }: UnusedResource): string => (kind === 'icon' ? file : `${file} ${name}`);
  return [...new Map(found.map((each) => [getKey(each), each])).values()];
}
