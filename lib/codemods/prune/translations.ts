// Removes the translation keys that nothing spells, from every locale or from none.
import { listInvocations } from '../../checker/evaluation/index.ts';
import { getString } from '../../extract/template/nodes.ts';
import {
  getTranslations,
  listAppsWithIntl,
  listUnusedResources,
  type Translation,
  type Translations,
} from '../../graph/resources/index.ts';
import { listLocalModules, listLocalTemplates, type Graph } from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import { findClosest, withIndex } from '../../support/suggest.ts';
import type { PruneItem, PruneState, Pruning } from './kinds.ts';
import { listStuckKeys, withoutKeys } from './translation-files.ts';

interface DeadKey extends PruneItem {
  places: Translation[];
}

function groupByFile(dead: readonly DeadKey[]): Map<string, Map<string, DeadKey>> {
  const files = new Map<string, Map<string, DeadKey>>();
  for (const item of dead.filter(({ reason }) => !reason))
    for (const { file, key } of item.places) getOrCompute(files, file, () => new Map()).set(key, item);
  return files;
}

/** The keys that look dead only because a template or a script misspells them. */
function listKeysMeantByTypos(graph: Graph, apps: readonly Translations[]): string[] {
  const keys = new Set(apps.flatMap((app) => [...app.keys.keys()]));
  const getGroup = (key: string): string => key.slice(0, key.lastIndexOf('.') + 1);
  const groups = new Set([...keys].map(getGroup));
  const inTemplates = listLocalTemplates(graph)
    .flatMap((template) => listInvocations(graph, template))
    .flatMap(({ name, positionals }) => (name === 't' ? (getString(positionals[0]) ?? []) : []));
  const inScripts = listLocalModules(graph)
    .flatMap(({ facts }) => facts.strings)
    .filter((text) => getGroup(text) !== '' && getGroup(text) !== text && groups.has(getGroup(text)));
  const known = withIndex([...keys]);
  return unique([...inTemplates, ...inScripts]).flatMap((text) =>
    keys.has(text) ? [] : (findClosest(text, known) ?? []),
  );
}

export function pruneTranslations(graph: Graph, { getGuardReason }: PruneState): Pruning {
  const apps = listAppsWithIntl(graph).map((app) => getTranslations(graph, app));
  const unused = apps.length > 0 ? listUnusedResources(graph).filter(({ kind }) => kind === 'translation') : [];
  const meantByTypos = unused.length > 0 ? listKeysMeantByTypos(graph, apps) : [];
  const items = unused.map(({ name, file }): DeadKey => ({
    name,
    file,
    reason: meantByTypos.includes(name) ? 'a key with a typo may mean it' : getGuardReason({ name, file }),
    search: { names: [name] },
    places: apps
      .map(({ keys }) => [...(keys.get(name)?.values() ?? [])])
      .filter((places) => places.some((place) => place.file === file))
      .flat(),
  }));
  const texts = new Map<string, string>();
  // A key that must stay in one locale stays in all, which may hold up another.
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    texts.clear();
    for (const [file, dead] of groupByFile(items)) {
      const [text, keys] = [graph.project.disk.read(file).text ?? '', [...dead.keys()]];
      const rest = withoutKeys(file, text, keys);
      if (rest !== undefined) texts.set(file, rest);
      const stuck = rest === undefined ? listStuckKeys(file, text, keys) : [];
      for (const item of stuck.flatMap((key) => dead.get(key) ?? [])) {
        item.reason = `it shares a list, a line or an anchor with other keys in ${graph.project.displayPath(file)}`;
        hasChanged = true;
      }
    }
  }
  return { items, texts };
}
