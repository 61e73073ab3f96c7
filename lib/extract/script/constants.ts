// The type that TypeScript gives to a constant or to an enum's object, for `typeof`.
import { OTHER_TYPE, type TypeFacts, type TypeMember } from '../type.ts';
import {
  getCalleeName,
  getKey,
  getIdentifierName,
  getParentOrSelf,
  getReceiver,
  getString,
  isConstCast,
  unwrap,
  type Node,
  type NodeOf,
} from './syntax.ts';

/** What reads the types and the names that a constant refers to. */
interface TypeSource {
  of(node: Node): TypeFacts;
  ofValue(node: Node): TypeFacts;
}

const MAX_DEPTH = 4;

export function findLiteralType(node: Node): Extract<TypeFacts, { kind: 'literal' }> | undefined {
  if (node.type === 'UnaryExpression' && node.operator === '-') {
    const value = findLiteralType(node.argument)?.value;
    return typeof value === 'number' ? { kind: 'literal', value: -value } : undefined;
  }
  const value = node.type === 'Literal' ? node.value : getString(node);
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
    ? { kind: 'literal', value }
    : undefined;
}

/** Whether `getTypeOfConstant` may have something to say. */
export function isTypedConstant(node: Node): boolean {
  if (node.type !== 'VariableDeclarator') return node.type === 'TSEnumDeclaration';
  const statement = getParentOrSelf(node);
  if (node.id.type !== 'Identifier' || statement.type !== 'VariableDeclaration' || statement.kind !== 'const')
    return false;
  if (node.id.typeAnnotation) return true;
  const value = node.init && unwrap(findFrozen(node.init) ?? node.init);
  return (
    value?.type === 'ObjectExpression' || value?.type === 'ArrayExpression' || Boolean(value && findLiteralType(value))
  );
}

export function getTypeOfConstant(node: Node, types: TypeSource): TypeFacts {
  if (node.type === 'TSEnumDeclaration') return getObjectOfEnum(node, types);
  if (node.type !== 'VariableDeclarator') return OTHER_TYPE;
  if (node.id.typeAnnotation) return types.of(node.id.typeAnnotation);
  return node.init ? (findLiteralType(node.init) ?? inferred(node.init, types, false, 0)) : OTHER_TYPE;
}

function getObjectOfEnum({ body, declare }: NodeOf<'TSEnumDeclaration'>, types: TypeSource): TypeFacts {
  let next = declare ? undefined : 0;
  const members = body.members.map(({ id, initializer }): TypeMember => {
    const counted: TypeFacts = next === undefined ? OTHER_TYPE : { kind: 'literal', value: next };
    const type = initializer ? inferred(initializer, types, true, 0) : counted;
    next = type.kind === 'literal' && typeof type.value === 'number' ? type.value + 1 : undefined;
    const name = getIdentifierName(id) ?? '';
    // A template cannot name a member, so an enum that only lists words takes those words too.
    const isWord = !declare && body.members.every((member) => !member.initializer);
    return {
      name,
      isOptional: false,
      type: isWord ? { kind: 'union', parts: [{ kind: 'literal', value: name }, type] } : type,
    };
  });
  return { kind: 'object', members, isOpen: false };
}

function findFrozen(node: Node): Node | undefined {
  const isFreeze =
    node.type === 'CallExpression' &&
    getCalleeName(node) === 'freeze' &&
    getIdentifierName(getReceiver(node)) === 'Object';
  return isFreeze ? node.arguments[0] : undefined;
}

/** Outside `as const` a literal stands for any value of its kind, so only the keys of objects are kept. */
function inferred(node: Node | null, types: TypeSource, isConst: boolean, depth: number): TypeFacts {
  if (!node || depth > MAX_DEPTH) return OTHER_TYPE;
  const inner = (part: Node | null): TypeFacts => inferred(part, types, isConst, depth + 1);
  switch (node.type) {
    case 'TSAsExpression':
      return isConstCast(node) ? inferred(node.expression, types, true, depth) : types.of(node.typeAnnotation);
    case 'TSSatisfiesExpression':
      return inferred(node.expression, types, isConst, depth);
    case 'CallExpression':
      return inferred(findFrozen(node) ?? null, types, isConst, depth);
    case 'ArrayExpression': {
      if (!isConst) return OTHER_TYPE;
      const parts = node.elements.map((item): TypeFacts =>
        item?.type === 'SpreadElement'
          ? { kind: 'indexed', object: inner(item.argument), key: { kind: 'primitive', name: 'number' } }
          : inner(item),
      );
      const hasSpread = node.elements.some((item) => item?.type === 'SpreadElement');
      return hasSpread ? { kind: 'list', of: { kind: 'union', parts } } : { kind: 'tuple', parts };
    }
    case 'ObjectExpression': {
      const members = node.properties.flatMap((property): TypeMember | [] => {
        if (property.type !== 'Property') return [];
        const name = getKey(property);
        return name === undefined
          ? []
          : { name, isOptional: false, type: isConst ? inner(property.value) : OTHER_TYPE };
      });
      return members.length < node.properties.length ? OTHER_TYPE : { kind: 'object', members, isOpen: false };
    }
    default:
      return isConst ? (findLiteralType(node) ?? types.ofValue(node)) : OTHER_TYPE;
  }
}
