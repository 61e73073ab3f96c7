// A published addon may name keys that only its apps have.
import { remember, createCachedTest, type Graph } from '../../state/index.ts';
import { isInside } from '../../support/paths.ts';
import { getFirstPart } from '../../support/text.ts';
import { listFilesWithTemplates } from '../../checker/references/index.ts';
import { findPublishedAddon } from './builds.ts';
import { listTranslationsOfFile } from './ember-intl.ts';
import { listResourceNames } from './uses.ts';

const MAX_LACKING = 2;
const MAX_LACKING_SHARE = 0.02;

/** Each whole key that the templates of a file name, and whether it exists. */
const listKeysNamed = (graph: Graph, file: string): [key: string, isKnown: boolean][] =>
  remember(graph, `keys named in ${file}`, () =>
    graph.store
      .getModule(file)
      .templates.flatMap((template) => listResourceNames(graph, template))
      .filter(({ resource, isWhole }) => resource.kind === 'translation' && isWhole)
      .map(({ text }) => [text, listTranslationsOfFile(graph, file).some(({ keys }) => keys.has(text))]),
  );

/** Whether an addon has nearly all the keys that it names, and so means to have them all. */
const shipsItsKeys = createCachedTest('ships its keys', (graph, root) => {
  const addon = graph.project.readPackage(root);
  const files = listFilesWithTemplates(graph).filter(
    (file) => addon && isInside(addon.sourceRoot, file) && graph.project.findPackage(file) === addon,
  );
  const named = new Map(files.flatMap((file) => listKeysNamed(graph, file)));
  return (
    [...named.values()].filter((isKnown) => !isKnown).length <= Math.max(MAX_LACKING, named.size * MAX_LACKING_SHARE)
  );
});

export function mayComeFromUnseenApp(graph: Graph, file: string, key: string): boolean {
  const addon = findPublishedAddon(graph, file);
  const all = listTranslationsOfFile(graph, file);
  if (!addon || all.some(({ app }) => app.pkg.kind === 'app')) return false;
  const group = getFirstPart(key, '.');
  const hasGroup = all.some(({ keys }) => [...keys.keys()].some((each) => getFirstPart(each, '.') === group));
  return !hasGroup || !shipsItsKeys(graph, addon.root);
}
