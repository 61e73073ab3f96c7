// Reads and edits one script. Each edit is by span, so all else keeps its bytes.
import type { ImportDeclaration, ImportDeclarationSpecifier } from 'oxc-parser';
import { NAMESPACE } from '../extract/expression.ts';
import type { TemplateTag } from '../extract/facts.ts';
import { getLanguage } from '../extract/index.ts';
import { parseScript, type Language, type ParsedScript } from '../extract/script/parse.ts';
import { listNodes, listSpecifiers } from '../extract/script/specifiers.ts';
import { getModuleExportName, getParentOrSelf, unwrap, type Node } from '../extract/script/syntax.ts';
import { ScriptTree, type Binding } from '../extract/script/tree.ts';
import { weakQuery, type Module } from '../state/index.ts';
import { unique } from '../support/collections.ts';
import { replace, type Edit } from '../support/edits.ts';
import type { Span } from '../support/lines.ts';
import { listSpansInList, withoutBlocks, withOwnLines } from './spans.ts';

export function getImportedName(specifier: Node): string {
  if (specifier.type === 'ImportSpecifier') return getModuleExportName(specifier.imported);
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : NAMESPACE;
}

/** Whether an identifier names a type, or the value in a `typeof`. */
export function isNameInType(node: Node): boolean {
  const parent = getParentOrSelf(node);
  if (parent.type === 'TSQualifiedName') return parent.left === node && isNameInType(parent);
  return ['TSTypeReference', 'TSTypeQuery', 'TSInterfaceHeritage', 'TSClassImplements'].includes(parent.type);
}

export class ScriptEditor {
  readonly script: ParsedScript;
  #tree: ScriptTree | undefined;
  #nodes: Node[] | undefined;

  /** Throws if the text does not parse. */
  constructor(
    language: Language,
    readonly text: string,
    tags?: TemplateTag[],
  ) {
    this.script = parseScript(language, text, tags);
  }

  /** Undefined for a file that is no script. */
  static open(file: string, text: string): ScriptEditor | undefined {
    const language = getLanguage(file);
    return language && language !== 'hbs' ? new ScriptEditor(language, text) : undefined;
  }

  get tree(): ScriptTree {
    return (this.#tree ??= new ScriptTree(this.script.program));
  }

  /** Every node, types included, linked to its parent. */
  get nodes(): Node[] {
    return (this.#nodes ??= listNodes(this.tree.program));
  }

  get imports(): ImportDeclaration[] {
    return this.script.program.body.filter((node) => node.type === 'ImportDeclaration');
  }

  getText({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** Gives the source and the export that a name is imported from, as `source#name`. */
  findImportId(node: Node): string | undefined {
    const binding = node.type === 'Identifier' ? this.tree.findBinding(node.name, node) : undefined;
    const specifier = binding && getParentOrSelf(binding);
    const statement = specifier && getParentOrSelf(specifier);
    if (!specifier || statement?.type !== 'ImportDeclaration') return undefined;
    return `${statement.source.value}#${getImportedName(specifier)}`;
  }

  /** Finds the statement that makes the default export, and what it exports, through a constant or a class's name. */
  findDefaultExport(): { statement: Node; value: Node } | undefined {
    const statement =
      this.tree.all('ExportDefaultDeclaration')[0] ??
      this.tree.all('ExportSpecifier').find(({ exported }) => getModuleExportName(exported) === 'default');
    if (!statement) return undefined;
    const written = statement.type === 'ExportSpecifier' ? statement.local : unwrap(statement.declaration);
    const binding = written.type === 'Identifier' ? this.tree.findBinding(written.name, written) : undefined;
    const declaration = binding ? getParentOrSelf(binding) : written;
    return {
      statement,
      value: declaration.type === 'VariableDeclarator' ? unwrap(declaration.init ?? written) : declaration,
    };
  }

  /** Lists the places that use a binding, in types too. */
  listReferences(binding: Binding): Binding[] {
    const inTypes = this.nodes.filter(
      (node): node is Binding =>
        node.type === 'Identifier' &&
        node.name === binding.name &&
        isNameInType(node) &&
        this.tree.findBinding(node.name, node) === binding,
    );
    return unique([...this.tree.referencesTo(binding), ...inTypes]);
  }

  /** Gives the edits that rename a variable or an import, and keep the keys and exports that bear its name. */
  renameBinding(binding: Binding, name: string): Edit[] {
    return [binding, ...this.listReferences(binding)].map((node) => {
      const span = { start: node.start, end: node.start + node.name.length };
      const parent = getParentOrSelf(node);
      const holder = parent.type === 'AssignmentPattern' && parent.left === node ? getParentOrSelf(parent) : parent;
      if (holder.type === 'Property' && holder.shorthand) return replace(span, `${node.name}: ${name}`);
      if (parent.type === 'ImportSpecifier' && parent.imported.start === node.start)
        return replace(span, `${node.name} as ${name}`);
      if (parent.type === 'ExportSpecifier' && parent.exported.start === node.start)
        return replace(span, `${name} as ${node.name}`);
      return replace(span, name);
    });
  }

  /** Lists the modules that the script names, also for their types alone. */
  listSources(): string[] {
    return listSpecifiers(this.script.program).map(({ source }) => source);
  }

  /** Lists the names that stand in the script outside its imports and its templates. */
  listUsedNames(): string[] {
    const statements = this.script.program.body.filter(({ type }) => type !== 'ImportDeclaration');
    return statements.flatMap(listNodes).flatMap((node) => (node.type === 'Identifier' ? node.name : []));
  }

  /** Gives the edits that change each module's name to what `rewrite` makes of it. */
  rewriteSources(rewrite: (source: string) => string): Edit[] {
    return listSpecifiers(this.script.program).flatMap(({ source, ...span }) => {
      const updated = rewrite(source);
      return updated === source ? [] : replace(span, updated);
    });
  }

  /** Gives the text without the imports of some names. A module stays imported unless `isInert` says that loading it does nothing. */
  removeImports(names: ReadonlySet<string>, isInert: (source: string) => boolean): string {
    return withoutBlocks(this.text, this.listImportSpans(names, isInert));
  }

  /** Lists what `removeImports` cuts. */
  listImportSpans(names: ReadonlySet<string>, isInert: (source: string) => boolean): Span[] {
    const goes = ({ local }: ImportDeclarationSpecifier): boolean => names.has(local.name);
    return this.imports.flatMap((node): Span[] => {
      const { specifiers, source } = node;
      if (!specifiers.some(goes)) return [];
      if (!specifiers.every(goes)) return this.#listSpecifierSpans(node, goes);
      return [
        isInert(source.value)
          ? withOwnLines(this.text, node)
          : { start: node.start + 'import '.length, end: source.start },
      ];
    });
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

/** Opens a script of the project, once. It must parse. */
export const getEditor = weakQuery(
  (_graph, { file, text, facts }: Module): ScriptEditor =>
    new ScriptEditor(getLanguage(file) as Language, text, facts.tags ?? []),
);
