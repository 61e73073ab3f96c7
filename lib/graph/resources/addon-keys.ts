// A published addon may name keys that only its apps have.
import { languageOf } from '../../extract/index.ts';
import { outlineOf } from '../../extract/template/outline.ts';
import type { Package } from '../../project/package.ts';
import { query, type Graph } from '../../state/index.ts';
import { isInside } from '../../support/paths.ts';
import { firstPart } from '../../support/text.ts';
import { publishedAddonOf } from './builds.ts';
import { translationsFor } from './ember-intl.ts';
import { resourceUsesAt } from './uses.ts';

const MAX_LACKING = 2;
const MAX_LACKING_SHARE = 0.02;

/** Whether an addon has nearly all the keys that it names, and so means to have them all. */
const shipsItsKeys = query((graph, addon: Package): boolean => {
  const named = new Map<string, boolean>();
  for (const file of graph.project.filesOf(addon)) {
    if (!isInside(addon.sourceRoot, file) || !languageOf(file)) continue;
    for (const template of graph.store.moduleAt(file).templates) {
      const names = outlineOf(template).nodes.flatMap((node) =>
        resourceUsesAt(graph, template, node).flatMap((use) => use.names),
      );
      for (const { resource, text, isWhole } of names)
        if (resource.kind === 'translation' && isWhole)
          named.set(
            text,
            translationsFor(graph, file).some(({ keys }) => keys.has(text)),
          );
    }
  }
  return (
    [...named.values()].filter((isKnown) => !isKnown).length <= Math.max(MAX_LACKING, named.size * MAX_LACKING_SHARE)
  );
});

export function mayComeFromUnseenApp(graph: Graph, file: string, key: string): boolean {
  const addon = publishedAddonOf(graph, file);
  const all = translationsFor(graph, file);
  if (!addon || all.some(({ app }) => app.pkg.kind === 'app')) return false;
  const group = firstPart(key, '.');
  const hasGroup = all.some(({ keys }) => [...keys.keys()].some((each) => firstPart(each, '.') === group));
  return !hasGroup || !shipsItsKeys(graph, addon);
}
