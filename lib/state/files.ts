// The project's own files, across its packages.
import { languageOf } from '../extract/index.ts';
import { filesBelow } from '../project/walk.ts';
import { unique } from '../support/collections.ts';
import { isInside, join } from '../support/paths.ts';
import { unknown, type Graph } from './graph.ts';
import { fileFilter } from './memory/remember.ts';
import type { Module, Template } from './modules.ts';
import { projectQuery, query } from './query.ts';

export const localFiles = projectQuery(({ project }): string[] =>
  project.localPackages().flatMap((pkg) => project.filesOf(pkg)),
);

export const sourceFiles = projectQuery((graph): string[] =>
  localFiles(graph).filter((file) => ![undefined, 'dts'].includes(languageOf(file))),
);

export const localModules = projectQuery((graph): Module[] =>
  sourceFiles(graph).map((file) => graph.store.moduleAt(file)),
);

/** The modules among some files that have a text in them. */
function textSearch(
  name: string,
  filesOf: (graph: Graph) => string[],
  has = (whole: string, text: string): boolean => whole.includes(text),
): (graph: Graph, text: string) => Module[] {
  const filesWith = fileFilter(name, filesOf, ({ project }, file, text) =>
    has(project.disk.read(file).text ?? '', text),
  );
  // An index is named by its text, and no source has a zero byte.
  return query((graph, text: string) =>
    (text.includes('\0') ? [] : filesWith(graph, text)).map((file) => graph.store.moduleAt(file)),
  );
}

/** Spares parsing the many files that cannot hold what a question is about. */
export const modulesMentioning = textSearch('source with', sourceFiles);

/** As `modulesMentioning`, where no letter stands next to the text. */
export const modulesWithWord = textSearch('source with the word', sourceFiles, (whole, word) => {
  for (let at = whole.indexOf(word); at !== -1 && at < whole.length; at = whole.indexOf(word, at + 1))
    if (!/[a-z]/i.test(whole.charAt(at - 1) + whole.charAt(at + word.length))) return true;
  return false;
});

/** As `modulesMentioning`, for the scripts in the `app` folders of apps alone. */
export const appModulesMentioning = textSearch(
  'app script with',
  projectQuery((graph) => {
    const apps = graph.project.localPackages().filter(({ kind }) => kind === 'app');
    return apps
      .flatMap(({ sourceRoot }) => filesBelow(graph.project.disk, sourceRoot))
      .filter((file) => /\.[jt]s$/.test(file));
  }),
);

const LOADED_ON_DEMAND =
  /^(components|templates|routes|controllers|models|helpers|modifiers|serializers|adapters|services|styles|pods)$/;

/** As `modulesMentioning`, less the bulk of an app: the folders that the resolver loads from on demand. */
export const startUpModulesMentioning = textSearch(
  'start-up script with',
  projectQuery((graph) => {
    const { project } = graph;
    const roots = unique(
      project
        .localPackages()
        .flatMap(({ root, sourceRoot }) => [sourceRoot, join(root, 'app'), join(root, 'tests/dummy/app')]),
    );
    return roots.flatMap((root) =>
      filesBelow(project.disk, root, (path, isDirectory) =>
        isDirectory ? !LOADED_ON_DEMAND.test(path.slice(root.length + 1)) : /\.[jt]s$/.test(path),
      ),
    );
  }),
);

/** Documentation sites compile Markdown into templates. A README or a changelog is only prose. */
export const markdownPages = projectQuery((graph): Module[] =>
  localFiles(graph)
    .filter((file) => /\.mdx?$/.test(file) && !/\/[A-Z_-]+\.md$/.test(file))
    .map((file) => graph.store.moduleAt(file)),
);

export const isLocalFile = ({ project }: Graph, file: string): boolean => project.packageOf(file)?.isLocal ?? false;

export const SCRIPT_EXTENSIONS = ['.gjs', '.gts', '.js', '.ts', '.mjs'];

/** The first file that is `stem` with one of the endings. */
export function fileWithStem({ project }: Graph, stem: string, endings: readonly string[]): string | undefined {
  for (const ending of endings) if (project.disk.isFile(stem + ending)) return stem + ending;
  return undefined;
}

export const TREE_EXTENSIONS = [...SCRIPT_EXTENSIONS, '.hbs'];

export const localTemplates = projectQuery((graph): Template[] =>
  localModules(graph).flatMap(({ templates }) => templates),
);

/** Spares parsing the many scripts that hold none. Each way to write one has one of these words. */
export const mayHoldTemplate = ({ project }: Graph, file: string): boolean =>
  file.endsWith('.hbs') || /template|htmlbars/i.test(project.disk.read(file).text ?? '');

export const filesWithTemplates = fileFilter('may hold a template', sourceFiles, mayHoldTemplate);

export const UNLISTED_FOLDER = unknown('a folder cannot be listed');

/** Whether a file that was not found may be hidden from us by a folder that cannot be listed. */
export const isInUnlistedFolder = ({ project }: Graph, path: string): boolean =>
  project.findUnlistedFolders().some((folder) => isInside(folder, path));
