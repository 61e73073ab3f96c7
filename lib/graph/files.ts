// The project's own files, across its packages.
import { languageOf } from '../extract/index.ts';
import type { Graph } from './graph.ts';
import { projectQuery, query } from './query.ts';
import type { Module } from './store.ts';

export const localFiles = projectQuery(({ project }): string[] =>
  project.localPackages().flatMap((pkg) => project.filesOf(pkg)),
);

const sourceFiles = projectQuery((graph): string[] =>
  localFiles(graph).filter((file) => ![undefined, 'dts'].includes(languageOf(file))),
);

export const localModules = projectQuery((graph): Module[] =>
  sourceFiles(graph).map((file) => graph.store.moduleAt(file)),
);

/** Spares parsing the many files that cannot hold what a question is about. */
export const modulesMentioning = query((graph, text: string): Module[] =>
  sourceFiles(graph)
    .filter((file) => graph.project.disk.read(file).text?.includes(text))
    .map((file) => graph.store.moduleAt(file)),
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
