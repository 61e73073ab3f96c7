// The imports of a script: which files they name, and which of them a removal leaves unused.
import { Visitor, type ImportDeclaration } from 'oxc-parser';
import type { ModuleFacts } from '../../extract/facts.ts';
import { extractModule, getLanguage } from '../../extract/index.ts';
import { parseScript, type ParsedScript } from '../../extract/script/parse.ts';
import { findImportedFile, resolveImport } from '../../checker/resolve/index.ts';
import { needsReference, getModuleRole } from '../../checker/usage/index.ts';
import { findLibrary } from '../../libraries/index.ts';
import type { Graph, Module } from '../../state/index.ts';
import type { Span } from '../../support/lines.ts';
import { spanHolds, listSpansInList, withoutBlocks, withOwnLines } from './spans.ts';

function findParsed(file: string, text: string): ParsedScript | undefined {
  const language = getLanguage(file);
  return language && language !== 'hbs' ? parseScript(language, text) : undefined;
}

/** Also by imports that no build follows, of types or of names that are never used. */
export function listFilesImportedBy(graph: Graph, { file, text, facts }: Module): string[] {
  const program = facts.problem ? undefined : findParsed(file, text)?.program;
  const sources: string[] = [];
  const add = ({ source }: { source: { value: string } | null }): void => void (source && sources.push(source.value));
  if (program)
    new Visitor({
      ImportDeclaration: add,
      ExportNamedDeclaration: add,
      ExportAllDeclaration: add,
      TSImportType: add,
    }).visit(program);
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
    needsReference(getModuleRole(graph, graph.store.moduleAt(target)))
  );
}

const namesInScope = ({ templates }: ModuleFacts): string[] => templates.flatMap(({ scope }) => Object.keys(scope));

/** `text` is that of the module, less something in its templates. */
export function withoutFreedImports(graph: Graph, { file, facts }: Module, text: string): string {
  const [language, program] = [getLanguage(file), findParsed(file, text)?.program];
  if (!language || !program) return text;
  const stillUsed = new Set(namesInScope(extractModule(language, text)));
  const imports = program.body.filter((node): node is ImportDeclaration => node.type === 'ImportDeclaration');
  new Visitor({
    Identifier: ({ name, start }) => void (imports.some((node) => spanHolds(node, start)) || stillUsed.add(name)),
  }).visit(program);
  const freed = new Set(namesInScope(facts).filter((name) => !stillUsed.has(name)));
  const spans = imports.flatMap((node): Span[] => {
    const { specifiers, source } = node;
    const goes = ({ local }: (typeof specifiers)[number]): boolean => freed.has(local.name);
    const [first] = specifiers;
    if (!first || !specifiers.some(goes)) return [];
    // Any other module may do something as it loads, so it stays imported.
    if (specifiers.every(goes))
      return [
        isInert(graph, file, source.value)
          ? withOwnLines(text, node)
          : { start: node.start + 'import '.length, end: source.start },
      ];
    const named = specifiers.filter(({ type }) => type === 'ImportSpecifier');
    if (named.length === 0) return listSpansInList(specifiers, goes);
    if (named.every(goes)) return [{ start: first.end, end: text.lastIndexOf('}', source.start) + 1 }];
    const ofDefault =
      first.type !== 'ImportSpecifier' && goes(first)
        ? [{ start: first.start, end: text.indexOf('{', first.end) }]
        : [];
    return [...ofDefault, ...listSpansInList(named, goes)];
  });
  return withoutBlocks(text, spans);
}
