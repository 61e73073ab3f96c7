// The imports of a script: which files they name, and which of them a removal leaves unused.

import { findImportedFile, resolveImport } from '../../checker/resolve/index.ts';
import { getModuleRole, needsReference } from '../../checker/usage/index.ts';
import type { ModuleFacts } from '../../extract/facts.ts';
import { extractModule, getLanguage } from '../../extract/index.ts';
import { findLibrary } from '../../libraries/index.ts';
import type { Graph, Module } from '../../state/index.ts';
import { ScriptEditor } from '../script-editor.ts';

/** Lists the files that a script imports, also by imports that no build follows: of types, or of unused names. */
export function listFilesImportedBy(graph: Graph, { file, text, facts }: Module): string[] {
  const sources = (!facts.problem && ScriptEditor.open(file, text)?.listSources()) || [];
  return sources
    .flatMap((source) => [resolveImport(graph, file, source), resolveImport(graph, file, source, 'type')])
    .flatMap((target) => (target.kind === 'file' ? target.file : []));
}

function isInert(graph: Graph, file: string, source: string): boolean {
  if (source.startsWith('@ember/') || findLibrary(source)?.isPure) return true;
  const target = findImportedFile(graph, file, source);
  return (
    target !== undefined &&
    getLanguage(target) !== undefined &&
    needsReference(getModuleRole(graph, graph.store.getModule(target)))
  );
}

const listNamesInScope = ({ templates }: ModuleFacts): string[] => templates.flatMap(({ scope }) => Object.keys(scope));

/** Removes the imports that only a removed part of a template used. `text` is that of the module, less that part. */
export function withoutFreedImports(graph: Graph, { file, facts }: Module, text: string): string {
  const [language, editor] = [getLanguage(file), ScriptEditor.open(file, text)];
  if (!language || !editor) return text;
  const stillUsed = new Set([...listNamesInScope(extractModule(language, text)), ...editor.listUsedNames()]);
  const freed = new Set(listNamesInScope(facts).filter((name) => !stillUsed.has(name)));
  return editor.removeImports(freed, (source) => isInert(graph, file, source));
}
