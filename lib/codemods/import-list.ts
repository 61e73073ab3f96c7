// The imports that a codemod adds to a script, each under a name that nothing else there has.
import type { ImportDeclaration } from 'oxc-parser';
import { findImportedFile } from '../checker/resolve/index.ts';
import { getParentOrSelf, isTypeImport, type Node } from '../extract/script/syntax.ts';
import type { Graph } from '../state/index.ts';
import { groupBy } from '../support/collections.ts';
import { insert, replace, type Edit } from '../support/edits.ts';
import { getLastPart, words } from '../support/text.ts';
import { getImportedName, isNameInType, ScriptEditor } from './script-editor.ts';
import { getNextLine } from './spans.ts';

export interface Import {
  source: string;
  /** The name of the export. */
  name: string;
  isType?: boolean;
  /** It is of the project's own, and so stands after those of packages. */
  isLocal?: boolean;
}

/** Takes `source#name`. */
export const parseImportId = (id: string): Import => ({
  source: id.slice(0, id.lastIndexOf('#')),
  name: getLastPart(id, '#'),
});

/** JavaScript's reserved words, and the globals that a reader would not expect an import to hide. */
const RESERVED = new Set(
  words(`arguments await break case catch class const continue debugger default delete do else enum eval export extends
    false finally for function if implements import in instanceof interface let new null package private protected public
    return static super switch this throw true try typeof undefined var void while with yield
    Array Boolean Date Error Function JSON Map Math Number Object Promise Set String Symbol`),
);

const getRank = ({ source, isLocal }: Import): number => (isLocal ? 2 : Number(!/^@(ember|glimmer)\//.test(source)));

const printSpecifier = ([local, { name }]: [string, Import]): string =>
  name === local ? local : `${name} as ${local}`;

export class ImportList {
  readonly #added = new Map<string, Import>();
  readonly #reserved = new Set<string>();
  /** Imports of a type alone that must now give the value too. */
  readonly #promoted = new Set<ImportDeclaration>();
  /** The imports that the codemod removes. */
  readonly #removed = new Set<string>();

  /** `sites` are the places from which the new names must be seen. `identify` makes equal the sources of one file. */
  constructor(
    private readonly editor: ScriptEditor,
    private readonly identify: (source: string) => string,
    private readonly sites: Node[] = [editor.tree.program],
  ) {}

  /** Keeps names from being given to an import. */
  reserve(names: Iterable<string>): void {
    for (const name of names) this.#reserved.add(name);
  }

  /** Removes an import, which frees its name. */
  remove(local: string): void {
    this.#removed.add(local);
  }

  /** Takes the first of some names that is free, or else numbers the last. */
  takeName(names: readonly string[]): string {
    let name = names.find((each) => this.#isFree(each));
    for (let count = 2; name === undefined; count += 1)
      if (this.#isFree(`${names.at(-1)}${count}`)) name = `${names.at(-1)}${count}`;
    this.#reserved.add(name);
    return name;
  }

  /** Gives the local name of an import: one that the script has already, or else a new one from `names`. */
  add(wanted: Import, names: readonly string[]): string {
    const isSame = ({ source, name }: Import): boolean =>
      name === wanted.name && this.identify(source) === this.identify(wanted.source);
    const known = [...this.#added].find(([, each]) => isSame(each))?.[0] ?? this.#reuse(isSame, wanted.isType === true);
    if (known !== undefined) return known;
    const local = this.takeName(names);
    this.#added.set(local, wanted);
    return local;
  }

  /** Gives the edits that add and remove the imports. */
  listEdits(): Edit[] {
    const { editor } = this;
    const edits = [
      ...editor.listImportSpans(this.#removed, () => true).map((span) => replace(span, '')),
      ...[...this.#promoted].map(({ start, specifiers }) => this.#withoutTypeKeyword(start, specifiers[0]!.start)),
    ];
    const sorted = [...this.#added].sort(
      ([, left], [, right]) =>
        getRank(left) - getRank(right) || Number(left.source > right.source) - Number(left.source < right.source),
    );
    const groups = groupBy(sorted, ([local, { source, name, isType }]) =>
      name === 'default' ? local : `${isType} ${source}`,
    );
    const lines = [...groups.values()].flatMap((group) => {
      const merged = this.#mergeIntoExisting(group);
      if (merged) edits.push(merged);
      return merged ? [] : this.#printStatement(group);
    });
    if (lines.length === 0) return edits;
    const last = editor.imports.at(-1);
    if (!last) return [...edits, insert(0, `${lines.join('')}\n`)];
    return [...edits, insert(getNextLine(editor.text, last.end), lines.join(''))];
  }

  #withoutTypeKeyword(start: number, end: number): Edit {
    return replace({ start, end }, this.editor.getText({ start, end }).replace(/type\s*/, ''));
  }

  #isFree(name: string): boolean {
    if (RESERVED.has(name) || this.#reserved.has(name) || !/^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name)) return false;
    if (this.#removed.has(name) || !this.editor.text.includes(name)) return true;
    const { tree, nodes } = this.editor;
    const isGlobal = (node: Node): boolean => tree.findBinding(name, node) === undefined;
    const isType = (node: Node): boolean =>
      isNameInType(node) || /^TS(Interface|TypeAlias)Declaration$/.test(getParentOrSelf(node).type);
    return (
      this.sites.every(isGlobal) &&
      !tree.all('Identifier').some((node) => node.name === name && isGlobal(node)) &&
      !nodes.some((node) => node.type === 'Identifier' && node.name === name && isType(node))
    );
  }

  #reuse(isSame: (other: Import) => boolean, isType: boolean): string | undefined {
    const { tree, imports } = this.editor;
    for (const statement of imports) {
      for (const specifier of statement.specifiers) {
        const { local } = specifier;
        if (!isSame({ source: statement.source.value, name: getImportedName(specifier) })) continue;
        // What a template means by a name does not matter to a type.
        if ((!isType && this.#reserved.has(local.name)) || this.#removed.has(local.name)) continue;
        if (this.sites.some((site) => tree.findBinding(local.name, site) !== local)) continue;
        if (isType || !isTypeImport(specifier)) return local.name;
        if (statement.importKind !== 'type' || statement.specifiers.length > 1) continue;
        this.#promoted.add(statement);
        return local.name;
      }
    }
    return undefined;
  }

  #mergeIntoExisting(group: [string, Import][]): Edit | undefined {
    const [, { source, name, isType = false }] = group[0]!;
    const last = this.editor.imports
      .filter(({ specifiers }) => !specifiers.some(({ local }) => this.#removed.has(local.name)))
      .find(
        (each) => each.source.value === source && (each.importKind === 'type') === isType && !this.#promoted.has(each),
      )
      ?.specifiers.at(-1);
    const names = group.map(printSpecifier).sort().join(', ');
    if (name === 'default' || !last) return undefined;
    if (last.type === 'ImportSpecifier') return insert(last.end, `, ${names}`);
    return last.type === 'ImportDefaultSpecifier' && !isType ? insert(last.end, `, { ${names} }`) : undefined;
  }

  #printStatement(group: [string, Import][]): string {
    const [local, { source, name, isType }] = group[0]!;
    const quote = this.editor.imports[0]?.source.raw?.[0] ?? "'";
    const names = name === 'default' ? local : `{ ${group.map(printSpecifier).sort().join(', ')} }`;
    return `import ${isType ? 'type ' : ''}${names} from ${quote}${source}${quote};\n`;
  }
}

/** Creates the list for a script that is, or will be, at `file`. */
export const createImportList = (graph: Graph, file: string, editor: ScriptEditor, sites?: Node[]): ImportList =>
  new ImportList(editor, (source) => findImportedFile(graph, file, source) ?? source, sites);
