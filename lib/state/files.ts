// The project's own files, across its packages.
import { getLanguage } from '../extract/index.ts';
import { isInside } from '../support/paths.ts';
import { unknown, type Graph } from './graph.ts';
import type { Module, Template } from './modules.ts';
import { projectQuery } from './query.ts';

export const listLocalFiles = projectQuery(({ project }): string[] =>
  project.localPackages().flatMap((pkg) => project.listFiles(pkg)),
);

export const listSourceFiles = projectQuery((graph): string[] =>
  listLocalFiles(graph).filter((file) => ![undefined, 'dts'].includes(getLanguage(file))),
);

export const listLocalModules = projectQuery((graph): Module[] =>
  listSourceFiles(graph).map((file) => graph.store.getModule(file)),
);

/** Documentation sites compile Markdown into templates. A README or a changelog is only prose. */
export const listMarkdownPages = projectQuery((graph): Module[] =>
  listLocalFiles(graph)
    .filter((file) => /\.mdx?$/.test(file) && !/\/[A-Z_-]+\.md$/.test(file))
    .map((file) => graph.store.getModule(file)),
);

export const isLocalFile = ({ project }: Graph, file: string): boolean => project.findPackage(file)?.isLocal ?? false;

export const SCRIPT_EXTENSIONS = ['.gjs', '.gts', '.js', '.ts', '.mjs'];

/** The first file that is `stem` with one of the endings. */
export function findFileWithStem({ project }: Graph, stem: string, endings: readonly string[]): string | undefined {
  for (const ending of endings) if (project.disk.isFile(stem + ending)) return stem + ending;
  return undefined;
}

export const TREE_EXTENSIONS = [...SCRIPT_EXTENSIONS, '.hbs'];

export const listLocalTemplates = projectQuery((graph): Template[] =>
  listLocalModules(graph).flatMap(({ templates }) => templates),
);

export const UNLISTED_FOLDER = unknown('a folder cannot be listed');

/** Whether a file that was not found may be hidden from us by a folder that cannot be listed. */
export const isInUnlistedFolder = ({ project }: Graph, path: string): boolean =>
  project.findUnlistedFolders().some((folder) => isInside(folder, path));
