// The scripts that import a file which is converted.
import { findImportedFile, listResolvers } from '../../checker/resolve/index.ts';
import { getLanguage } from '../../extract/index.ts';
import { listLocalModules, projectQuery, type Graph, type Module } from '../../state/index.ts';
import { addTo, unique } from '../../support/collections.ts';
import type { Edit } from '../../support/edits.ts';
import { extname, withoutExtension } from '../../support/paths.ts';
import { getEditor, ScriptEditor } from '../script-editor.ts';

/** For each file, the modules of the project that import it. */
const getImporters = projectQuery((graph): Map<string, Module[]> => {
  const importers = new Map<string, Module[]>();
  for (const module of listLocalModules(graph).filter(({ file }) => !file.endsWith('.hbs'))) {
    const { imports, importedNames, exports, starExports } = module.facts;
    const named = [...imports, ...Object.values(importedNames), ...Object.values(exports)].flatMap((each) =>
      'source' in each ? each.source : [],
    );
    for (const file of unique(
      [...named, ...starExports].flatMap((source) => findImportedFile(graph, module.file, source) ?? []),
    ))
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
