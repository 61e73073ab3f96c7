// Small questions about oxc's ESTree nodes.
import type { Node } from 'oxc-parser';

export type { Node };
export type NodeOf<Type extends Node['type']> = Node extends infer Candidate
  ? Candidate extends { type: infer Types }
    ? Type extends Types
      ? Candidate
      : never
    : never
  : never;

const TRANSPARENT = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'ChainExpression',
]);

export const getParent = (node: Node): Node | undefined => node.parent ?? undefined;

/** The expression inside any casts. */
export function unwrap(node: Node): Node {
  return TRANSPARENT.has(node.type) ? unwrap((node as { expression: Node }).expression) : node;
}

export const isConstCast = ({ typeAnnotation }: NodeOf<'TSAsExpression' | 'TSTypeAssertion'>): boolean =>
  typeAnnotation.type === 'TSTypeReference' && getIdentifierName(typeAnnotation.typeName) === 'const';

/** Finds the outermost cast in an expression that gives it another type. `as const` does not. */
export function findCast(node: Node): NodeOf<'TSAsExpression' | 'TSTypeAssertion'> | undefined {
  if (!TRANSPARENT.has(node.type)) return undefined;
  if ((node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion') && !isConstCast(node)) return node;
  return findCast((node as { expression: Node }).expression);
}

/** The expression with the casts around it, whose parent is what really uses it. */
export function getOutermostWrapper(node: Node): Node {
  const parent = getParent(node);
  return parent && TRANSPARENT.has(parent.type) ? getOutermostWrapper(parent) : node;
}

/** Finds the nearest node above one that passes a test. */
export function findAncestor(node: Node, test: (above: Node) => boolean): Node | undefined {
  for (let above = node.parent; above; above = above.parent) if (test(above)) return above;
  return undefined;
}

/** Nearest first. */
export function listAncestors(node: Node): Node[] {
  const ancestors: Node[] = [];
  for (let above = node.parent; above; above = above.parent) ancestors.push(above);
  return ancestors;
}

export function getString(node: Node | null | undefined): string | undefined {
  const inner = node && unwrap(node);
  if (inner?.type === 'Literal') return typeof inner.value === 'string' ? inner.value : undefined;
  if (inner?.type !== 'TemplateLiteral' || inner.expressions.length > 0) return undefined;
  return inner.quasis[0]?.value.cooked ?? undefined;
}

/** The fixed start of a string that is built at run time. */
export function getFixedPrefix(node: Node | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral' && node.expressions.length > 0) return node.quasis[0]?.value.cooked ?? undefined;
  if (node?.type !== 'BinaryExpression' || node.operator !== '+') return undefined;
  return getString(node.left) ?? getFixedPrefix(node.left);
}

export function getIdentifierName(node: Node | null | undefined): string | undefined {
  return node?.type === 'Identifier' ? node.name : getString(node);
}

/** The key of a property or member, unless it is worked out at run time. */
export function getKey(node: { key: Node; computed: boolean }): string | undefined {
  if (node.key.type === 'PrivateIdentifier') return `#${node.key.name}`;
  return node.computed ? getString(node.key) : getIdentifierName(node.key);
}

export function getPropertyName(node: NodeOf<'MemberExpression'>): string | undefined {
  return getKey({ key: node.property, computed: node.computed });
}

/** The identifiers that stand for an import under another name, each with the name of the export. `ScriptTree` fills it. */
export const renamedImports = new WeakMap<Node, string>();

/** Gives `name` for `name()` and `object.name()`. An import goes by the name under which it is exported. */
export function getCalleeName(call: { callee: Node }): string | undefined {
  const callee = unwrap(call.callee);
  if (callee.type === 'MemberExpression') return getPropertyName(callee);
  return renamedImports.get(callee) ?? getIdentifierName(callee);
}

export function getReceiver(call: { callee: Node }): Node | undefined {
  const callee = unwrap(call.callee);
  return callee.type === 'MemberExpression' ? callee.object : undefined;
}

/** Finds the value of a key in an object literal. Of two with one key, the last wins. */
export function findProperty(object: Node | undefined, key: string): Node | undefined {
  const inner = object && unwrap(object);
  if (inner?.type !== 'ObjectExpression') return undefined;
  const properties = inner.properties.filter((each) => each.type === 'Property');
  return properties.findLast((property) => getKey(property) === key)?.value;
}

export type FunctionNode = NodeOf<'FunctionExpression' | 'FunctionDeclaration' | 'ArrowFunctionExpression'>;

export const isFunction = (node: Node): node is FunctionNode =>
  node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration' || node.type === 'ArrowFunctionExpression';

/** The expression that a function of one statement returns. */
export function findSoleResult(node: Node | undefined): Node | undefined {
  if (!node || !isFunction(node) || !node.body) return undefined;
  if (node.body.type !== 'BlockStatement') return node.body;
  const [only, ...others] = node.body.body;
  return only?.type === 'ReturnStatement' && others.length === 0 ? (only.argument ?? undefined) : undefined;
}

export const contains = (outer: Node, inner: Node): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** The program stands for its own parent, and uses nothing. */
export const getParentOrSelf = (node: Node): Node => node.parent ?? node;

/** A name in an import or an export, which may be written as a string. */
export const getModuleExportName = (node: NodeOf<'ExportSpecifier'>['local']): string =>
  node.type === 'Identifier' ? node.name : node.value;

export const isGlobCall = (call: NodeOf<'CallExpression'>): boolean =>
  getReceiver(call)?.type === 'MetaProperty' && ['glob', 'globEager'].includes(getCalleeName(call) ?? '');

/** Whether a node is a specifier of an import that TypeScript erases. */
export const isTypeImport = (specifier: Node): boolean =>
  [specifier, getParentOrSelf(specifier)].some((node) => 'importKind' in node && node.importKind === 'type');
