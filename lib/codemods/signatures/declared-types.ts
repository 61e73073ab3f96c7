// Copies a type that a person has written, so that another file can use it.
import type { TSSignature } from 'oxc-parser';
import type { Member } from '../../checker/evaluation/index.ts';
import { findDefinitions, type RouteSelf } from '../../checker/inference/index.ts';
import { findImportedFile, getFileLocation, resolveExport, type ClassDefinition } from '../../checker/resolve/index.ts';
import { NAMESPACE } from '../../extract/expression.ts';
import { listNodes } from '../../extract/script/specifiers.ts';
import {
  getIdentifierName,
  getKey,
  getParentOrSelf,
  isFunction,
  listAncestors,
  type FunctionNode,
  type Node,
  type NodeOf,
  isConstCast,
} from '../../extract/script/syntax.ts';
import { isLocalFile, type Graph, type Module, type Template } from '../../state/index.ts';
import { convertCase } from '../../support/cases.ts';
import { getOnlyItem } from '../../support/collections.ts';
import { basename, withoutExtension } from '../../support/paths.ts';
import { parseImportId } from '../import-list.ts';
import { getEditor, isNameInType } from '../script-editor.ts';
import { spanHolds } from '../spans.ts';
import { findTypeParameters } from './class-code.ts';
import {
  createFunctionType,
  createGlobalName,
  isSpelt,
  createType,
  toParts,
  UNDEFINED,
  uniteTypes,
  type Type,
  type TypeName,
  type TypePart,
} from './type.ts';

/** An alias may refer to itself. */
const MAX_ALIASES = 3;

/** Finds the name under which a file of the project exports a class or a template. */
export function findExportName(graph: Graph, holder: ClassDefinition | Template): TypeName | undefined {
  const { module, facts } = holder;
  if (!isLocalFile(graph, module.file)) return undefined;
  const name = Object.keys(module.facts.exports).find((each) => {
    const definition = resolveExport(graph, module, each);
    return (definition.kind === 'template' ? definition.template : definition) === holder;
  });
  if (name === undefined) return undefined;
  const stem = basename(withoutExtension(module.file).replace(/\/(index|component)$/, ''));
  const local = name === 'default' ? (facts.name ?? convertCase(stem, 'PascalCase') ?? 'Imported') : name;
  return { from: { file: module.file }, name, local };
}

/** Gives the type of an instance of an exported class. Only `any` as its arguments takes each one of a generic class. */
export function findInstanceType(graph: Graph, definition: ClassDefinition, suffix = ''): Type {
  const found = findExportName(graph, definition);
  if (!found) return undefined;
  const name = { ...found, local: found.local.endsWith(suffix) ? found.local : found.local + suffix };
  const params = findTypeParameters(graph, definition);
  return params ? [{ parts: [name, `<${params.map(() => 'any').join(', ')}>`], isOpaque: true }] : createType(name);
}

function findImportedName(graph: Graph, module: Module, id: string, local: string): TypeName[] | undefined {
  const { source, name } = parseImportId(id);
  const file = findImportedFile(graph, module.file, source, 'type');
  if (name === NAMESPACE) return undefined;
  if (file && isLocalFile(graph, file) && getFileLocation(graph, file))
    return [{ from: { file: file.replace(/\.d\.ts$/, '.js') }, name, local }];
  return source.startsWith('.') || !isLocalFile(graph, module.file) ? undefined : [{ from: { source }, name, local }];
}

/** Finds what a name stands for if it is a type that no other file can import, and so must be spelt out. */
function findPrivateAlias(graph: Graph, module: Module, node: Node): Node | undefined {
  const name = getIdentifierName(node) ?? '';
  if (Object.hasOwn(module.facts.exports, name) && isLocalFile(graph, module.file)) return undefined;
  const declaration = getEditor(graph, module)
    .nodes.filter((each) => each.type === 'TSTypeAliasDeclaration' || each.type === 'TSInterfaceDeclaration')
    .find(({ id }) => id.name === name);
  if (!declaration || declaration.typeParameters) return undefined;
  if (declaration.type === 'TSTypeAliasDeclaration') return declaration.typeAnnotation;
  return declaration.extends.length === 0 ? declaration.body : undefined;
}

/** Gives what stands for a name in a type. Undefined if no other file can name it. */
function translateName(
  graph: Graph,
  module: Module,
  node: NodeOf<'Identifier'>,
  depth: number,
): TypePart[] | undefined {
  const editor = getEditor(graph, module);
  const { name } = node;
  if (
    listAncestors(node).some(
      (above) => 'typeParameters' in above && above.typeParameters?.params.some((each) => each.name.name === name),
    )
  )
    return undefined;
  const id = editor.findImportId(node);
  if (id) return findImportedName(graph, module, id, name);
  const declaration = editor.nodes.find(
    (each) =>
      /^(TS(Interface|TypeAlias|Enum)|Class|Function)Declaration$|^VariableDeclarator$/.test(each.type) &&
      'id' in each &&
      getIdentifierName(each.id) === name,
  );
  if (!declaration) return [createGlobalName(name)];
  const statement = getParentOrSelf(
    declaration.type === 'VariableDeclarator' ? getParentOrSelf(declaration) : declaration,
  );
  const isDefault = statement.type === 'ExportDefaultDeclaration' || editor.findDefaultExport()?.value === declaration;
  if (isLocalFile(graph, module.file) && (isDefault || Object.hasOwn(module.facts.exports, name)))
    return [{ from: { file: module.file }, name: isDefault ? 'default' : name, local: name }];
  const alias = depth < MAX_ALIASES ? findPrivateAlias(graph, module, node) : undefined;
  const type = alias && copyType(graph, module, alias, depth + 1);
  return type && (type.length > 1 || type[0]?.call ? ['(', ...toParts(type), ')'] : toParts(type));
}

function copyText(graph: Graph, module: Module, node: Node, depth: number): TypePart[] | undefined {
  const { text, script } = getEditor(graph, module);
  const inner = listNodes(node);
  // It is joined into one line, where a comment or a missing semicolon would break it.
  const isLoose = (each: Node): boolean =>
    listMembers(each)
      .slice(0, -1)
      .some(({ end }) => !';,'.includes(text.charAt(end - 1)));
  if (inner.some((each) => each.type === 'TSThisType' || each.type === 'TSImportType' || isLoose(each)))
    return undefined;
  if (script.comments.some((each) => spanHolds(node, each.start))) return undefined;
  const names = inner
    .filter((each) => each.type === 'Identifier')
    .filter(isNameInType)
    .sort((left, right) => left.start - right.start);
  const parts: TypePart[] = [];
  let at = node.start;
  for (const name of names) {
    const translated = translateName(graph, module, name, depth);
    if (!translated) return undefined;
    parts.push(text.slice(at, name.start), ...translated);
    at = name.end;
  }
  return [...parts, text.slice(at, node.end)]
    .filter(Boolean)
    .map((part) => (typeof part === 'string' ? part.replace(/\s+/g, ' ').replace(/; }/g, ' }') : part));
}

const returnsValue = (node: FunctionNode): boolean =>
  node.body?.type !== 'BlockStatement' ||
  listNodes(node.body).some(
    (each) => each.type === 'ReturnStatement' && each.argument && listAncestors(each).find(isFunction) === node,
  );

function copyParameter(graph: Graph, module: Module, param: Node, index: number): TypePart[] | undefined {
  const inner = param.type === 'AssignmentPattern' ? param.left : param;
  const annotation = 'typeAnnotation' in inner ? inner.typeAnnotation : undefined;
  const name =
    inner.type === 'RestElement'
      ? `...${getIdentifierName(inner.argument) ?? 'rest'}`
      : (getIdentifierName(inner) ?? `value${index + 1}`);
  const label = `${name}${inner !== param || ('optional' in inner && inner.optional) ? '?' : ''}: `;
  if (annotation) {
    const type = copyType(graph, module, annotation);
    return type && [label, ...toParts(type)];
  }
  // TypeScript infers the type of a default, and takes a bare parameter for `any`.
  const first = param.type === 'AssignmentPattern' ? param.right : undefined;
  const literal = first?.type === 'UnaryExpression' && first.operator === '-' ? first.argument : first;
  const fallback = literal?.type === 'Literal' ? typeof literal.value : 'any';
  return [label, (fallback === 'object' ? 'any' : fallback) + (inner.type === 'RestElement' ? '[]' : '')];
}

/** Gives the type of a function, a method or a function type. */
export function copyFunction(
  graph: Graph,
  module: Module,
  node: FunctionNode | NodeOf<'TSFunctionType' | 'TSMethodSignature'>,
): Type {
  const params = node.params
    .filter((param) => getIdentifierName(param) !== 'this')
    .map((param, index) => copyParameter(graph, module, param, index));
  if (!params.every((param) => param !== undefined) || node.typeParameters) return undefined;
  if (node.returnType) return createFunctionType(params, toParts(copyType(graph, module, node.returnType)));
  const result = isFunction(node) && !returnsValue(node) ? 'void' : 'unknown';
  return createFunctionType(params, [isFunction(node) && node.async ? `Promise<${result}>` : result]);
}

function listMembers(node: Node): TSSignature[] {
  if (node.type === 'TSInterfaceBody') return node.body;
  return node.type === 'TSTypeLiteral' ? node.members : [];
}

function findItemNode(node: Node): Node | undefined {
  if (node.type === 'TSArrayType') return node.elementType;
  if (node.type === 'TSTypeOperator' && node.operator === 'readonly') return findItemNode(node.typeAnnotation);
  const isArray =
    node.type === 'TSTypeReference' && ['Array', 'ReadonlyArray'].includes(getIdentifierName(node.typeName) ?? '');
  return isArray ? node.typeArguments?.params[0] : undefined;
}

export function copyType(graph: Graph, module: Module, node: Node, depth = 0): Type {
  switch (node.type) {
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
      return copyType(graph, module, node.typeAnnotation, depth);
    case 'TSUnionType':
      return uniteTypes(node.types.map((each) => copyType(graph, module, each, depth)));
    case 'TSFunctionType':
      return copyFunction(graph, module, node);
    case 'TSAnyKeyword':
    case 'TSUnknownKeyword':
      return undefined;
  }
  const alias =
    node.type === 'TSTypeReference' && depth < MAX_ALIASES ? findPrivateAlias(graph, module, node.typeName) : undefined;
  if (alias) return copyType(graph, module, alias, depth + 1);
  const parts = copyText(graph, module, node, depth);
  const item = findItemNode(node);
  const getMember = (name: string): Type =>
    copyMember(
      graph,
      module,
      listMembers(node).find((each) => 'key' in each && getKey(each) === name),
    );
  return parts && [{ parts, item: item && copyType(graph, module, item, depth), getMember }];
}

/** Gives the type that is written on a member of a class or of an interface. */
function copyMember(graph: Graph, module: Module, node: Node | undefined): Type {
  if (node?.type === 'TSMethodSignature') return copyFunction(graph, module, node);
  if (node?.type === 'MethodDefinition') {
    if (node.kind !== 'get') return copyFunction(graph, module, node.value);
    return node.value.returnType ? copyType(graph, module, node.value.returnType) : undefined;
  }
  if (node?.type !== 'PropertyDefinition' && node?.type !== 'TSPropertySignature') return undefined;
  if (node.typeAnnotation)
    return uniteTypes([copyType(graph, module, node.typeAnnotation), node.optional ? UNDEFINED : []]);
  const value = 'value' in node ? node.value : undefined;
  if (value?.type === 'TSAsExpression' && !isConstCast(value)) return copyType(graph, module, value.typeAnnotation);
  if (value?.type === 'NewExpression' && value.typeArguments) {
    const name = value.callee.type === 'Identifier' ? translateName(graph, module, value.callee, 0) : undefined;
    const rest = copyText(graph, module, value.typeArguments, 0);
    return name && rest && createType(...name, ...rest);
  }
  return value && isFunction(value) ? copyFunction(graph, module, value) : undefined;
}

export function findClassMemberType(graph: Graph, module: Module, name: string): Type {
  const { tree } = getEditor(graph, module);
  const members = [...tree.all('PropertyDefinition'), ...tree.all('MethodDefinition')].filter(
    (each) => getKey(each) === name && !each.static && !('kind' in each && each.kind === 'set'),
  );
  return copyMember(graph, module, getOnlyItem(members));
}

export function findInterfaceMemberType(graph: Graph, { file, at, isOptional }: Member): Type {
  if (file === undefined) return undefined;
  const module = graph.store.getModule(file);
  const node = getEditor(graph, module).nodes.find(({ start, type }) => start === at && type.endsWith('Signature'));
  const written = copyMember(graph, module, node);
  // `Partial` and `Required` overrule what is written.
  if (isOptional) return uniteTypes([written, UNDEFINED]);
  return node && 'optional' in node && node.optional ? written?.filter((each) => !isSpelt(each, 'undefined')) : written;
}

/** Gives the type of a route's model as the result of its hook, which TypeScript works out. */
export function findModelType(graph: Graph, route: RouteSelf): Type {
  const hasHook = findDefinitions(graph, route, 'model').length > 0;
  const type = hasHook && route.definition ? findInstanceType(graph, route.definition, 'Route') : undefined;
  return type && createType('Awaited<ReturnType<', ...toParts(type), "['model']>>");
}
