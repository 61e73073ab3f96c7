// What an object, a Map or a Set holds that starts empty and that only one file can reach, as a cache does.
import type { ScriptExpression } from '../expression.ts';
import { holdsLiteral } from './mutations.ts';
import {
  getCalleeName,
  getIdentifierName,
  getKey,
  getOutermostWrapper,
  getParentOrSelf,
  getPropertyName,
  unwrap,
  type Node,
} from './syntax.ts';
import type { ScriptTree } from './tree.ts';
import { isWritten } from './uses.ts';
import { createEither } from './variables.ts';

export type TableKind = 'object' | 'Map' | 'Set';

export interface Table {
  kind: TableKind;
  /** Any one of the values that it is given. */
  value: ScriptExpression;
}

const READING_METHODS = ['get', 'has', 'delete', 'clear', 'size', 'keys', 'values', 'entries', 'forEach'];
const ADDING_METHODS = { Map: 'set', Set: 'add' };

function getKindOfEmpty(init: Node | null | undefined): TableKind | undefined {
  const node = init && unwrap(init);
  if (node?.type === 'ObjectExpression') return node.properties.length === 0 ? 'object' : undefined;
  const name = node?.type === 'NewExpression' && node.arguments.length === 0 && getIdentifierName(node.callee);
  return name === 'Map' || name === 'Set' ? name : undefined;
}

/** Finds the first value and all uses of a variable that is not exported, or of a private field. */
function findHolder(tree: ScriptTree, node: Node): { init: Node | null; listUses(): readonly Node[] } | undefined {
  if (node.type === 'Identifier') {
    const binding = tree.findBinding(node.name, node);
    const declarator = binding && getParentOrSelf(binding);
    if (!binding || declarator?.type !== 'VariableDeclarator') return undefined;
    const isExported = getParentOrSelf(getParentOrSelf(declarator)).type === 'ExportNamedDeclaration';
    return isExported ? undefined : { init: declarator.init, listUses: () => tree.referencesTo(binding) };
  }
  if (node.type !== 'MemberExpression' || node.property.type !== 'PrivateIdentifier') return undefined;
  const name = getPropertyName(node);
  const [field, other] = tree.all('PropertyDefinition').filter((each) => getKey(each) === name);
  const listUses = (): Node[] => tree.all('MemberExpression').filter((each) => getPropertyName(each) === name);
  return field && !other ? { init: field.value, listUses } : undefined;
}

/** Lists what one use puts in a table. Undefined if it lets other code do so. */
function listStored(reference: Node, kind: TableKind): Node[] | undefined {
  const node = getOutermostWrapper(reference);
  const use = getParentOrSelf(node);
  if (use.type === 'AssignmentExpression')
    return use.left === node && getKindOfEmpty(use.right) === kind ? [] : undefined;
  if (use.type === 'CallExpression')
    return ['keys', 'values', 'from'].includes(getCalleeName(use) ?? '') ? [] : undefined;
  if (use.type !== 'MemberExpression' || use.object !== node)
    return ['BinaryExpression', 'SpreadElement', 'ForOfStatement', 'ForInStatement'].includes(use.type)
      ? []
      : undefined;
  const outer = getParentOrSelf(use);
  if (kind === 'object') {
    if (!isWritten(use) || outer.type === 'UnaryExpression') return [];
    return outer.type === 'AssignmentExpression' && /^(\?\?|\|\|)?=$/.test(outer.operator) ? [outer.right] : undefined;
  }
  if (READING_METHODS.includes(getPropertyName(use) ?? '')) return [];
  // The call gives the table back, so it must stand alone.
  const isAdding =
    getPropertyName(use) === ADDING_METHODS[kind] && getParentOrSelf(outer).type === 'ExpressionStatement';
  return isAdding && outer.type === 'CallExpression' ? outer.arguments.slice(-1) : undefined;
}

/** Undefined unless a node names a table, all of whose values can be listed. */
export function readTable(tree: ScriptTree, node: Node, read: (node: Node) => ScriptExpression): Table | undefined {
  const holder = findHolder(tree, unwrap(node));
  const kind = getKindOfEmpty(holder?.init);
  const stored = kind && holder?.listUses().map((use) => listStored(use, kind));
  if (!kind || !stored?.every((each) => each !== undefined) || stored.flat().length === 0) return undefined;
  // Whoever takes a literal out may add to it.
  const values = stored.flat().map(read);
  const isLiteral = (value: ScriptExpression): boolean =>
    value.kind !== 'call' && value.kind !== 'await' && holdsLiteral(value);
  return {
    kind,
    value: createEither(values.map((value) => (isLiteral(value) ? { ...value, isMutated: true } : value))),
  };
}
