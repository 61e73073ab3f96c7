// Reads and edits the imports of one script. Each edit is by span, so all else keeps its bytes.
import type { ImportDeclaration, ImportDeclarationSpecifier, Program } from 'oxc-parser';
import { getLanguage } from '../extract/index.ts';
import { parseScript, type Language } from '../extract/script/parse.ts';
import { listNodes, listSpecifiers } from '../extract/script/specifiers.ts';
import { replace, type Edit } from '../support/edits.ts';
import type { Span } from '../support/lines.ts';
import { listSpansInList, withoutBlocks, withOwnLines } from './spans.ts';

export class ScriptEditor {
  readonly #program: Program;

  /** Throws if the text does not parse. */
  constructor(
    language: Language,
    readonly text: string,
  ) {
    this.#program = parseScript(language, text).program;
  }

  /** Undefined for a file that is no script. */
  static open(file: string, text: string): ScriptEditor | undefined {
    const language = getLanguage(file);
    return language && language !== 'hbs' ? new ScriptEditor(language, text) : undefined;
  }

  get #imports(): ImportDeclaration[] {
    return this.#program.body.filter((node) => node.type === 'ImportDeclaration');
  }

  /** Lists the modules that the script names, also for their types alone. */
  listSources(): string[] {
    return listSpecifiers(this.#program).map(({ source }) => source);
  }

  /** Lists the names that stand in the script outside its imports and its templates. */
  listUsedNames(): string[] {
    const statements = this.#program.body.filter(({ type }) => type !== 'ImportDeclaration');
    return statements.flatMap(listNodes).flatMap((node) => (node.type === 'Identifier' ? node.name : []));
  }

  /** Gives the edits that change each module's name to what `rewrite` makes of it. */
  rewriteSources(rewrite: (source: string) => string): Edit[] {
    return listSpecifiers(this.#program).flatMap(({ source, ...span }) => {
      const updated = rewrite(source);
      return updated === source ? [] : replace(span, updated);
    });
  }

  /** Gives the text without the imports of some names. A module stays imported unless `isInert` says that loading it does nothing. */
  removeImports(names: ReadonlySet<string>, isInert: (source: string) => boolean): string {
    const goes = ({ local }: ImportDeclarationSpecifier): boolean => names.has(local.name);
    const spans = this.#imports.flatMap((node): Span[] => {
      const { specifiers, source } = node;
      if (!specifiers.some(goes)) return [];
      if (!specifiers.every(goes)) return this.#listSpecifierSpans(node, goes);
      return [
        isInert(source.value)
          ? withOwnLines(this.text, node)
          : { start: node.start + 'import '.length, end: source.start },
      ];
    });
    return withoutBlocks(this.text, spans);
  }

  /** Lists what to cut from an import that keeps some of its names. */
  #listSpecifierSpans(
    { specifiers, source }: ImportDeclaration,
    goes: (specifier: ImportDeclarationSpecifier) => boolean,
  ): Span[] {
    const [first] = specifiers;
    const named = specifiers.filter(({ type }) => type === 'ImportSpecifier');
    if (!first || named.length === 0) return listSpansInList(specifiers, goes);
    if (named.every(goes)) return [{ start: first.end, end: this.text.lastIndexOf('}', source.start) + 1 }];
    const spans = listSpansInList(named, goes);
    if (first.type === 'ImportSpecifier' || !goes(first)) return spans;
    return [{ start: first.start, end: this.text.indexOf('{', first.end) }, ...spans];
  }
}
