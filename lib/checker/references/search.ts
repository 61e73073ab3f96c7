// Chooses the files to parse by a search of their text. No verdict may rest on this alone.
import { getLanguage } from '../../extract/index.ts';
import type { Package } from '../../project/package.ts';
import { listFilesBelow } from '../../project/walk.ts';
import { createFileFilter, projectQuery, query, listSourceFiles, type Graph, type Module } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { join } from '../../support/paths.ts';

/** The modules among some files that have a text in them. */
function createTextSearch(
  name: string,
  listFiles: (graph: Graph) => string[],
  has = (whole: string, text: string): boolean => whole.includes(text),
): (graph: Graph, text: string) => Module[] {
  const filesWith = createFileFilter(name, listFiles, ({ project }, file, text) =>
    has(project.disk.read(file).text ?? '', text),
  );
  // An index is named by its text, and no source has a zero byte.
  return query((graph, text: string) =>
    (text.includes('\0') ? [] : filesWith(graph, text)).map((file) => graph.store.getModule(file)),
  );
}

const SPACE = 32;

/** Whether a text may call a method of a name, however it is laid out: the name follows a dot, a quote or a comment. */
export function mayCallMethod(text: string, name: string): boolean {
  for (let at = text.indexOf(name); at !== -1; at = text.indexOf(name, at + 1)) {
    if (/[\w$]/.test(text.charAt(at - 1) + text.charAt(at + name.length))) continue;
    let end = at;
    while (end > 0 && text.charCodeAt(end - 1) <= SPACE) end -= 1;
    if (/[.'"`/]/.test(text.charAt(end - 1))) return true;
    // A line comment may stand between the dot and the name.
    if (text.lastIndexOf('\n', at) >= end && text.slice(text.lastIndexOf('\n', end - 1) + 1, end).includes('//'))
      return true;
  }
  return false;
}

export const findPossibleCallers = createTextSearch('source that may call', listSourceFiles, mayCallMethod);

/** Spares parsing the many files that cannot hold what a question is about. */
export const findModulesWithText = createTextSearch('source with', listSourceFiles);

/** As `findModulesWithText`, where no letter stands next to the text. */
export const findModulesWithWord = createTextSearch('source with the word', listSourceFiles, (whole, word) => {
  for (let at = whole.indexOf(word); at !== -1 && at < whole.length; at = whole.indexOf(word, at + 1))
    if (!/[a-z]/i.test(whole.charAt(at - 1) + whole.charAt(at + word.length))) return true;
  return false;
});

/** As `findPossibleCallers`, for the scripts in the `app` folders of apps alone. */
export const findPossibleCallersInApps = createTextSearch(
  'app script with',
  projectQuery((graph) => {
    const apps = graph.project.localPackages().filter(({ kind }) => kind === 'app');
    return apps
      .flatMap(({ sourceRoot }) => listFilesBelow(graph.project.disk, sourceRoot))
      .filter((file) => /\.[jt]s$/.test(file));
  }),
  mayCallMethod,
);

const LOADED_ON_DEMAND =
  /^(components|templates|routes|controllers|models|helpers|modifiers|serializers|adapters|services|styles|pods)$/;

/** As `findPossibleCallers`, less the bulk of an app: the folders that the resolver loads from on demand. */
export const findPossibleCallersAtStartUp = createTextSearch(
  'start-up script with',
  projectQuery((graph) => {
    const { project } = graph;
    const roots = unique(
      project
        .localPackages()
        .flatMap(({ root, sourceRoot }) => [sourceRoot, join(root, 'app'), join(root, 'tests/dummy/app')]),
    );
    return roots.flatMap((root) =>
      listFilesBelow(project.disk, root, (path, isDirectory) =>
        isDirectory ? !LOADED_ON_DEMAND.test(path.slice(root.length + 1)) : /\.[jt]s$/.test(path),
      ),
    );
  }),
  mayCallMethod,
);

/** Spares parsing the many scripts that hold none. Each way to write one has one of these words. */
export const mayHoldTemplate = ({ project }: Graph, file: string): boolean =>
  file.endsWith('.hbs') || /template|htmlbars/i.test(project.disk.read(file).text ?? '');

export const listFilesWithTemplates = createFileFilter('may hold a template', listSourceFiles, mayHoldTemplate);

const listShippedFiles = query(({ project }, { root }: Package): string[] =>
  listFilesBelow(project.disk, root).filter((file) => ![undefined, 'dts'].includes(getLanguage(file))),
);

/** The modules that have some text, in each installed package that one of `near` is in. */
export const findInstalledModulesInReach = (graph: Graph, near: Iterable<Module>, text: string): Module[] =>
  unique([...near].flatMap(({ file }) => graph.project.findPackage(file) ?? []))
    .filter(({ isLocal }) => !isLocal)
    .flatMap((pkg) => listShippedFiles(graph, pkg))
    .filter((file) => graph.project.disk.read(file).text?.includes(text))
    .map((file) => graph.store.getModule(file));

/** Those, and the project's own. */
export const findModulesInReach = (graph: Graph, near: Iterable<Module>, text: string): Module[] => [
  ...findInstalledModulesInReach(graph, near, text),
  ...findModulesWithText(graph, text),
];
