// The project's own files, across its packages.
import { languageOf } from '../extract/index.ts';
import { isInside } from '../support/paths.ts';
import { unknown, type Graph } from './graph.ts';
import type { Module, Template } from './modules.ts';
import { projectQuery } from './query.ts';

export const localFiles = projectQuery(({ project }): string[] =>
  project.localPackages().flatMap((pkg) => project.filesOf(pkg)),
);

export const sourceFiles = projectQuery((graph): string[] =>
  localFiles(graph).filter((file) => ![undefined, 'dts'].includes(languageOf(file))),
);

export const localModules = projectQuery((graph): Module[] =>
  sourceFiles(graph).map((file) => graph.store.moduleAt(file)),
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

export const UNLISTED_FOLDER = unknown('a folder cannot be listed');

/** Whether a file that was not found may be hidden from us by a folder that cannot be listed. */
export const isInUnlistedFolder = ({ project }: Graph, path: string): boolean =>
  project.findUnlistedFolders().some((folder) => isInside(folder, path));
