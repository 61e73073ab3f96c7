// The scripts that import a file which is converted.
import { findImportedFile, listResolvers } from '../../checker/resolve/index.ts';
import { listImportLinks } from '../../checker/usage/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { listLocalModules, projectQuery, type Graph, type Module } from '../../state/index.ts';
import { addTo, unique } from '../../support/collections.ts';
import type { Edit } from '../../support/edits.ts';
import { extname, withoutExtension } from '../../support/paths.ts';
import { getEditor, ScriptEditor } from '../script-editor.ts';

export const findImportedFiles = (graph: Graph, { file }: Module, links: { source: string }[]): string[] =>
  unique(links.flatMap(({ source }) => findImportedFile(graph, file, source) ?? []));

/** For each file, the modules of the project that import it. */
const getImporters = projectQuery((graph): Map<string, Module[]> => {
  const importers = new Map<string, Module[]>();
  for (const module of listLocalModules(graph).filter(({ file }) => !file.endsWith('.hbs'))) {
    // An import that is unused, or only of a type, must follow its file too.
    const named = Object.values(module.facts.importedNames).filter((each) => each.kind === 'import');
    for (const file of findImportedFiles(graph, module, [...listImportLinks(module.facts), ...named]))
      addTo(importers, file, module);
  }
  return importers;
});

export const listImporters = (graph: Graph, file: string): Module[] => getImporters(graph).get(file) ?? [];

/** Gives the edits that correct the extension in a script's imports of the files that move. */
export function listExtensionEdits(
  graph: Graph,
  module: Module,
  moves: ReadonlyMap<string, string>,
  editor?: ScriptEditor,
): Edit[] {
  const prefixes = ['.', ...listResolvers(graph, module.file).map(({ modulePrefix }) => `${modulePrefix}/`)];
  const rewrite = (source: string): string => {
    // What another package imports is the built file, which keeps its name.
    if (!getLanguage(source) || !prefixes.some((prefix) => source.startsWith(prefix))) return source;
    const target = moves.get(findImportedFile(graph, module.file, source) ?? '');
    return target ? withoutExtension(source) + extname(target) : source;
  };
  return /\.(js|ts|hbs)['"]/.test(module.text) ? (editor ?? getEditor(graph, module)).rewriteSources(rewrite) : [];
}
