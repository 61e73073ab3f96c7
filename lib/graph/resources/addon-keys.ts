// A published addon may name keys that only its apps have.
import { outlineOf } from '../../extract/template/outline.ts';
import { remembered, verdict, type Graph } from '../../state/index.ts';
import { isInside } from '../../support/paths.ts';
import { firstPart } from '../../support/text.ts';
import { filesWithTemplates } from '../references/index.ts';
import { publishedAddonOf } from './builds.ts';
import { translationsFor } from './ember-intl.ts';
import { resourceUsesAt } from './uses.ts';

const MAX_LACKING = 2;
const MAX_LACKING_SHARE = 0.02;

/** Each whole key that the templates of a file name, and whether it exists. */
const keysNamedIn = (graph: Graph, file: string): [key: string, isKnown: boolean][] =>
  remembered(graph, `keys named in ${file}`, () =>
    graph.store
      .moduleAt(file)
      .templates.flatMap((template) =>
        outlineOf(template).nodes.flatMap((node) => resourceUsesAt(graph, template, node)),
      )
      .flatMap(({ names }) => names.filter(({ resource, isWhole }) => resource.kind === 'translation' && isWhole))
      .map(({ text }) => [text, translationsFor(graph, file).some(({ keys }) => keys.has(text))]),
  );

/** Whether an addon has nearly all the keys that it names, and so means to have them all. */
const shipsItsKeys = verdict('ships its keys', (graph, root) => {
  const addon = graph.project.packageAt(root);
  const files = filesWithTemplates(graph).filter(
    (file) => addon && isInside(addon.sourceRoot, file) && graph.project.packageOf(file) === addon,
  );
  const named = new Map(files.flatMap((file) => keysNamedIn(graph, file)));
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
  return !hasGroup || !shipsItsKeys(graph, addon.root);
}
