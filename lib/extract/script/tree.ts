import { addTo, getOrCompute } from '../../support/collections.ts';
import { oxc } from '../../support/libraries.ts';
import {
  getModuleExportName,
  getParent,
  getParentOrSelf,
  isFunction,
  isTypeImport,
  listAncestors,
  renamedImports,
  type FunctionNode,
  type Node,
  type NodeOf,
} from './syntax.ts';

/** The identifier that declares a name. Its parent says what the name stands for. */
export type Binding = NodeOf<'Identifier'>;

const BLOCK_SCOPES = new Set([
  'Program',
  'BlockStatement',
  'StaticBlock',
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'SwitchStatement',
  'TSModuleBlock',
]);
const TYPE_POSITIONS = new Set([
  'TSTypeAnnotation',
  'TSTypeParameterInstantiation',
  'TSTypeParameterDeclaration',
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSClassImplements',
]);

export function listBindings(pattern: Node | null | undefined): Binding[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) =>
        listBindings(property.type === 'Property' ? property.value : property),
      );
    case 'ArrayPattern':
      return pattern.elements.flatMap(listBindings);
    case 'AssignmentPattern':
      return listBindings(pattern.left);
    case 'RestElement':
      return listBindings(pattern.argument);
    case 'TSParameterProperty':
      return listBindings(pattern.parameter);
    default:
      return [];
  }
}

/** Whether an identifier is a key or a label, and so names no variable. */
function isMereName(key: string, parent: Node): boolean {
  if (key === 'key' || key === 'property') return !(parent as { computed?: boolean }).computed;
  return key === 'label' || key === 'imported' || key === 'exported' || key === 'meta';
}

/** TypeScript merges a namespace, an enum and an overload with their namesakes, and `var` may repeat itself. */
function areInConflict(...bindings: Binding[]): boolean {
  const declarations = bindings.map(getParentOrSelf);
  const isVar = (node: Node): boolean => (getParentOrSelf(node) as { kind?: string }).kind === 'var';
  return !declarations.some((node) => node.type.startsWith('TS') || isTypeImport(node)) && !declarations.every(isVar);
}

/** A script's syntax tree after one walk: linked to parents, listed by type, and with its scopes known. */
export class ScriptTree {
  /** The top-level names that are declared twice, which does not compile. */
  readonly redeclared = new Set<string>();
  readonly #byType = new Map<string, Node[]>();
  readonly #variables = new Map<string, Binding[]>();
  readonly #references = new Map<string, Map<Binding | undefined, Binding[]>>();
  readonly #scopes = new Map<Node, Map<string, Binding>>();

  readonly #keys = oxc().visitorKeys;

  constructor(readonly program: NodeOf<'Program'>) {
    this.#visit(program, false);
    for (const { source, specifiers } of this.all('ImportDeclaration')) {
      // A bundler gives short names to what its own files export, and the telling one where it imports them.
      if (!source.value.startsWith('.')) for (const specifier of specifiers) this.#noteRenaming(specifier);
    }
  }

  /** The nodes of one type outside type annotations. For `Identifier`, only those that name a variable. */
  all<Type extends Node['type']>(type: Type): NodeOf<Type>[] {
    return (this.#byType.get(type) ?? []) as NodeOf<Type>[];
  }

  findBinding(name: string, from: Node): Binding | undefined {
    for (let scope: Node | undefined = from; scope; scope = getParent(scope)) {
      const binding = this.#scopes.get(scope)?.get(name);
      if (binding) return binding;
    }
    return undefined;
  }

  referencesTo(binding: Binding): readonly Binding[] {
    // All variables of a name at once, since a minified file has thousands that share one.
    const byBinding = getOrCompute(this.#references, binding.name, () => {
      const references = new Map<Binding | undefined, Binding[]>();
      for (const node of this.#variables.get(binding.name) ?? []) {
        const declared = this.findBinding(node.name, node);
        if (declared !== node) getOrCompute(references, declared, () => []).push(node);
      }
      return references;
    });
    return byBinding.get(binding) ?? [];
  }

  #noteRenaming(specifier: Node): void {
    if (specifier.type !== 'ImportSpecifier') return;
    const name = getModuleExportName(specifier.imported);
    if (name === specifier.local.name || name === 'default') return;
    for (const use of this.referencesTo(specifier.local)) renamedImports.set(use, name);
  }

  #visit(node: Node, isInType: boolean): void {
    if (!isInType) {
      addTo(this.#byType, node.type, node);
      if (node.type === 'Identifier') addTo(this.#variables, node.name, node);
      this.#declare(node);
    }
    for (const key of this.#keys[node.type] ?? []) {
      const value = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
      if (!value) continue;
      if (!Array.isArray(value)) this.#visitChild(node, key, value, isInType);
      else for (const child of value) if (child) this.#visitChild(node, key, child, isInType);
    }
  }

  #visitChild(node: Node, key: string, child: Node, isInType: boolean): void {
    child.parent = node;
    if (child.type === 'Identifier' && isMereName(key, node)) return;
    this.#visit(child, isInType || key === 'typeAnnotation' || TYPE_POSITIONS.has(child.type));
  }

  #declare(node: Node): void {
    switch (node.type) {
      case 'VariableDeclaration': {
        const scope = this.#scopeAround(node, node.kind === 'var');
        for (const declarator of node.declarations) this.#bind(scope, declarator.id);
        return;
      }
      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier':
        return this.#bind(this.program, node.local);
      case 'FunctionDeclaration':
      case 'TSDeclareFunction':
      case 'ClassDeclaration':
      case 'TSEnumDeclaration':
      case 'TSModuleDeclaration':
      case 'TSImportEqualsDeclaration':
        this.#bind(this.#scopeAround(node, false), node.id);
        break;
      case 'FunctionExpression':
      case 'ClassExpression':
        this.#bind(node, node.id);
        break;
      case 'CatchClause':
        return this.#bind(node, node.param);
    }
    if (isFunction(node)) for (const param of node.params) this.#bind(node, param);
  }

  #scopeAround(node: Node, isHoisted: boolean): Node {
    for (const above of listAncestors(node))
      if (isHoisted ? isFunction(above) : BLOCK_SCOPES.has(above.type)) return above;
    return this.program;
  }

  #bind(scope: Node, pattern: Node | null | undefined): void {
    const bindings = listBindings(pattern);
    for (const binding of bindings) {
      const names = getOrCompute(this.#scopes, scope, () => new Map<string, Binding>());
      const earlier = names.get(binding.name);
      if (earlier && scope === this.program && areInConflict(earlier, binding)) this.redeclared.add(binding.name);
      // A value may have the name of a type that is imported.
      if (!earlier || !isTypeImport(getParentOrSelf(binding))) names.set(binding.name, binding);
    }
  }
}

export const listFunctions = (tree: ScriptTree): FunctionNode[] => [
  ...tree.all('FunctionDeclaration'),
  ...tree.all('FunctionExpression'),
  ...tree.all('ArrowFunctionExpression'),
];

export const findFunctionAt = (tree: ScriptTree, at: number): FunctionNode | undefined =>
  listFunctions(tree).find(({ start }) => start === at);
