// Follows the type that declares an argument: to the types that pick the argument, and to other code that relies on it.
import type { Component } from '../../checker/components/index.ts';
import { listOptions, type Member, type Value } from '../../checker/evaluation/index.ts';
import { findImportedFile } from '../../checker/resolve/index.ts';
import { resolveType } from '../../checker/types/index.ts';
import { getLanguage } from '../../extract/index.ts';
import {
  findAncestor,
  getIdentifierName,
  getKey,
  getParentOrSelf,
  getString,
  type Node,
} from '../../extract/script/syntax.ts';
import type { TypeFacts } from '../../extract/type.ts';
import { listLocalFiles, type Graph, type Module } from '../../state/index.ts';
import { parseImportId } from '../import-list.ts';
import { getEditor } from '../script-editor.ts';
import { readScript } from '../signatures/class-code.ts';
import { listTypeNames } from './doc-types.ts';
import { getPlaceOfComponent, type FileOffset } from './obstacles.ts';
import { isComponent } from './scripts.ts';

/** The keys that lead from a signature to its named arguments. */
const PATH_TO_ARGS = ['Args', 'Named'];

const listUnionMembers = (type: Node): Node[] =>
  type.type === 'TSUnionType' ? type.types.flatMap(listUnionMembers) : [type];

/** Splits `a.b` into its two names. Any other name is a head alone. */
function splitName(name: Node): [head: Node, tail?: Node] {
  if (name.type === 'TSQualifiedName') return [name.left, name.right];
  return name.type === 'MemberExpression' ? [name.object, name.property] : [name];
}

function findTypeName(node: Node): Node | undefined {
  if (node.type === 'TSInterfaceHeritage' || node.type === 'TSClassImplements') return node.expression;
  return 'typeName' in node ? node.typeName : undefined;
}

/** Finds what the type on a node describes: the class for `args`, the declaration for a variable, or else the node. */
function findDescribed(node: Node): Node | undefined {
  const parent = getParentOrSelf(node);
  const method = getParentOrSelf(parent);
  const isArgs =
    (node.type === 'PropertyDefinition' && getKey(node) === 'args') ||
    (method.type === 'MethodDefinition' && method.kind === 'constructor' && node.type === 'Identifier');
  if (isArgs) return findAncestor(node, ({ type }) => /^Class(Declaration|Expression)$/.test(type));
  return node.type === 'Identifier' ? parent : node;
}

const getStringOfType = (type: Node): string | undefined =>
  type.type === 'TSLiteralType' ? getString(type.literal) : undefined;

export interface Declarations {
  /** The component, and what a declaration file says that it is. */
  components: Component[];
  /** The members that declare the argument in TypeScript. */
  members: Member[];
  /** The names of the `@typedef`s that lead to it, and where the JSDoc types of the signature start. */
  docs?: { home: Module; names: string[]; starts: number[] };
}

export class TypeUses {
  /** Where a string in a type names the argument. */
  readonly picks: FileOffset[] = [];
  /** Where a type that has the argument describes something else than the component. */
  readonly others: FileOffset[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly name: string,
    private readonly declarations: Declarations,
  ) {
    for (const file of listLocalFiles(graph)) {
      if ([undefined, 'hbs'].includes(getLanguage(file))) continue;
      const module = graph.store.getModule(file);
      if (module.facts.problem) continue;
      if (/ts$/.test(file)) for (const node of getEditor(graph, module).nodes) this.#visit(module, node);
      else if (/@(type|typedef|param|returns?|prop|property|satisfies|extends|augments)\b/.test(module.text))
        this.#visitComments(module);
    }
  }

  #visit(module: Module, node: Node): void {
    const { graph, declarations } = this;
    const isIt = (name: Node): boolean =>
      declarations.components.some((each) =>
        isComponent(graph, module, readScript(graph, module).reader.of(name), each),
      );
    const parent = getParentOrSelf(node);
    if (node.type === 'TSTypeQuery') {
      if (parent.type !== 'TSTypeParameterInstantiation' || !isIt(node.exprName)) return;
      const above = getParentOrSelf(getParentOrSelf(parent));
      for (const keys of [...parent.params, ...(above.type === 'TSIndexedAccessType' ? [above.indexType] : [])])
        this.#pick(module, keys);
    } else if (node.type === 'TSIndexedAccessType') {
      const { objectType: object, indexType: index } = node;
      if (getStringOfType(index) === 'args' && object.type === 'TSTypeReference' && isIt(object.typeName))
        this.#follow(module, node);
    } else if (node.type === 'TSTypeLiteral' || node.type === 'TSInterfaceBody') {
      const isMember = ({ start }: Node): boolean =>
        declarations.members.some(({ file, at }) => file === module.file && at === start);
      if ((node.type === 'TSTypeLiteral' ? node.members : node.body).some(isMember)) this.#follow(module, node);
    } else if (this.#hasArgument(module, this.#readName(module, node))) this.#follow(module, node);
  }

  #visitComments(module: Module): void {
    const { docs } = this.declarations;
    for (const { name, source, start, typeStart } of listTypeNames(getEditor(this.graph, module))) {
      if (module === docs?.home && docs.starts.includes(typeStart)) continue;
      if (this.#hasArgument(module, source ? { kind: 'imported', source, name } : { kind: 'local', name, args: [] }))
        this.others.push({ module, start });
    }
  }

  /** Reads which type a node names, if it is a name in a type. */
  #readName(module: Module, node: Node): TypeFacts | undefined {
    if (node.type === 'TSImportType')
      return { kind: 'imported', source: node.source.value, name: getIdentifierName(node.qualifier) ?? 'default' };
    const written = findTypeName(node);
    if (!written) return undefined;
    const [head, tail] = splitName(written);
    const id = getEditor(this.graph, module).findImportId(head);
    if (id === undefined) return { kind: 'local', name: getIdentifierName(written) ?? '', args: [] };
    const { source, name } = parseImportId(id);
    return { kind: 'imported', source, name: getIdentifierName(tail) ?? name };
  }

  /** Whether a named type has the argument, as its own member or as a signature has it. */
  #hasArgument(module: Module, type: TypeFacts | undefined): boolean {
    const { graph, declarations } = this;
    const { members, docs } = declarations;
    if (type?.kind !== 'local' && type?.kind !== 'imported') return false;
    if (docs?.names.includes(type.name)) {
      const file = type.kind === 'imported' ? findImportedFile(graph, module.file, type.source) : module.file;
      if (file === docs.home.file) return true;
    }
    const has = (value: Value, path: string[]): boolean =>
      listOptions(resolveType(graph, value)).some((option) => {
        if (option.kind !== 'object') return false;
        const own = option.members.get(this.name);
        if (own && members.some(({ file, at }) => file === own.file && at === own.at)) return true;
        return path.some((key, index) => {
          const part = option.members.get(key);
          return part !== undefined && has(part.value, path.slice(index + 1));
        });
      });
    return members.length > 0 && has({ kind: 'type', module, type }, PATH_TO_ARGS);
  }

  /** Goes outwards from a type that has the argument, until that is dropped or it is clear what the type describes. */
  #follow(module: Module, node: Node): void {
    const parent = getParentOrSelf(node);
    const generic = getParentOrSelf(parent);
    const isOutside = (keys: Node): boolean =>
      listUnionMembers(keys).every(
        (key) => getStringOfType(key) !== undefined && !PATH_TO_ARGS.includes(getStringOfType(key)!),
      );
    if (parent.type === 'TSIndexedAccessType' && parent.objectType === node) {
      this.#pick(module, parent.indexType);
      if (isOutside(parent.indexType)) return;
    } else if (parent.type === 'TSTypeParameterInstantiation' && parent.params[0] === node && parent.params[1]) {
      const type = this.#readName(module, generic);
      const [name, isPicked] = [type && 'name' in type && type.name, this.#pick(module, parent.params[1])];
      if (name === 'Omit' ? isPicked : name === 'Pick' && !isPicked && isOutside(parent.params[1])) return;
    }
    // The uses of a declared type are visited in their turn, provided that the checker can see the argument in it.
    const isDeclaration = parent.type === 'TSTypeAliasDeclaration' || parent.type === 'TSInterfaceDeclaration';
    const isFine = isDeclaration
      ? this.#hasArgument(module, { kind: 'local', name: parent.id.name, args: [] })
      : this.#isSignature(module, parent);
    if (isFine) return;
    const isInType =
      parent.type === 'TSPropertySignature'
        ? PATH_TO_ARGS.includes(getKey(parent) ?? '')
        : /^TS(?!.*(Declaration|Expression|Signature|Function\w*|Implements)$)/.test(parent.type);
    if (isInType) this.#follow(module, parent);
    else this.others.push({ module, start: node.start });
  }

  /** Whether a type that stands on this node is that of the component or of its `args`. */
  #isSignature(module: Module, node: Node): boolean {
    const holder = findDescribed(node);
    if (!holder || !/^(Class\w+|VariableDeclarator|CallExpression|TS(As|Satisfies)Expression)$/.test(holder.type))
      return false;
    return this.declarations.components
      .map((each) => getPlaceOfComponent(this.graph, each))
      .some((place) => place.module === module && holder.start <= place.start && place.start < holder.end);
  }

  /** Notes where some keys name the argument, and says whether they do. */
  #pick(module: Module, keys: Node): boolean {
    const found = listUnionMembers(keys).filter((key) => getStringOfType(key) === this.name);
    this.picks.push(...found.map(({ start }) => ({ module, start: start + 1 })));
    return found.length > 0;
  }
}
