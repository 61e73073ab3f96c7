// The last guard: a search of all text files for each name that is about to go. It finds what the map does not read.
import { isStylesheet, getLanguage } from '../../extract/index.ts';
import { getString } from '../../extract/template/nodes.ts';
import { findNodes } from '../../extract/template/outline.ts';
import { reparse } from '../../checker/references/index.ts';
import { dasherize, tagToName } from '../../checker/resolve/index.ts';
import { listAppsWithIntl, getTranslations } from '../../graph/resources/index.ts';
import { hasBrokenTemplate, listKnownModules, listImportLinks } from '../../checker/usage/index.ts';
import type { Graph } from '../../state/index.ts';
import { once } from '../../support/collections.ts';
import { basename } from '../../support/paths.ts';
import type { PruneItem } from './kinds.ts';

/** They list names that are gone, and names of packages. */
const RECORD_FILE =
  /^(change(log|s)|history|releases?)\b|^(\.lint-todo|crosscheck-baseline\.json|yarn\.lock|package-lock\.json|pnpm-lock\.yaml)$|\.(map|svg)$/i;

const TOKEN = /[\w@$:./-]+/g;
const SOURCE_ENDING = /(\/(index|component|template))?(\.(hbs|[cmg]?[jt]s))?[.:/]*$/;

/** Whether a lone word stands in a sentence, where it is hardly a name. */
function isInSentence(text: string, start: number, token: string): boolean {
  const [before, after] = [
    text.slice(Math.max(0, start - 3), start),
    text.slice(start + token.length, start + token.length + 2),
  ];
  return (
    /^[A-Za-z][a-z]*[.:]?$/.test(token) &&
    !/(<|\{\{#?)$/.test(before) &&
    (/[\w,] $/.test(before) || /^,? \w/.test(after))
  );
}

/** Whether a run of name characters is a name in any spelling, or a path that ends in it. */
function isSpellingOf(token: string, name: string): boolean {
  const written = token.replace(/^(\w+:(?!:)|@|args\.|\/)/, '').replace(SOURCE_ENDING, '');
  const [plain, wanted] = [dasherize(written.replaceAll('::', '/')), dasherize(name)];
  return (
    plain === wanted || tagToName(written) === name || (/^\.|components\//.test(plain) && plain.endsWith(`/${wanted}`))
  );
}

const hasName = (text: string, names: readonly string[]): boolean =>
  [...text.matchAll(TOKEN)].some(
    ({ 0: token, index }) => names.some((name) => isSpellingOf(token, name)) && !isInSentence(text, index, token),
  );

/**
 * Gives the parts of a file that the map cannot explain. Of a script or a template that it has parsed, those are the
 * strings: it knows what a call, a comment or an import means.
 */
function getUnexplainedText(graph: Graph, file: string, text: string): string {
  const module = getLanguage(file) && graph.store.getModule(file);
  if (!module || !listKnownModules(graph).has(module) || module.facts.problem || hasBrokenTemplate(module)) return text;
  const imported = new Set(listImportLinks(module.facts).map(({ source }) => source));
  const inScript =
    reparse(graph, module)
      ?.listStrings()
      .filter((each) => !imported.has(each)) ?? [];
  const inTemplates = module.templates.flatMap((template) =>
    findNodes(template, 'Literal').flatMap((node) => getString(node) ?? []),
  );
  return [...inScript, ...inTemplates].join('\n');
}

/** The last word of a name, in lower case, which each of its spellings contains. */
const getLastWord = (name: string): string =>
  dasherize(name)
    .match(/[a-z\d]+/g)
    ?.at(-1) ?? '';

/** Finds a file that may use each item, by a name that the map cannot explain. `files` are those to search. */
export function findUnexplainedMentions<Item extends PruneItem>(
  graph: Graph,
  files: readonly string[],
  items: readonly Item[],
): Map<Item, string> {
  const { disk } = graph.project;
  const found = new Map<Item, string>();
  // The map reads stylesheets and translations whole, and neither can call anything.
  const translations = new Set(
    listAppsWithIntl(graph).flatMap((app) =>
      [...getTranslations(graph, app).keys.values()].flatMap((byLocale) =>
        [...byLocale.values()].map(({ file }) => file),
      ),
    ),
  );
  for (const file of items.length > 0 ? files : []) {
    if (RECORD_FILE.test(basename(file)) || isStylesheet(file) || translations.has(file)) continue;
    const text = disk.read(file).problem?.kind === 'not-text' ? undefined : disk.skim(file);
    if (text === undefined) continue;
    const lowerCase = text.toLowerCase();
    const mayHave = (names: readonly string[]): boolean => names.some((name) => lowerCase.includes(getLastWord(name)));
    const unexplained = once(() => getUnexplainedText(graph, file, text));
    for (const item of items) {
      const { names = [], context } = item.search ?? {};
      if (found.has(item) || !mayHave(names) || (context && !mayHave(context))) continue;
      if (hasName(unexplained(), names) && (!context || hasName(text, context))) found.set(item, file);
    }
  }
  return found;
}
