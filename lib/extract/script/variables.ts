// What a variable holds: what it is declared with, and what is assigned to it later.
import { KEEPS_ITEMS } from '../../libraries/index.ts';
import { getOnlyItem, unique } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { createMemberPath, LEFT_OUT, UNKNOWN, type ScriptExpression } from '../expression.ts';
import { isRedecoration } from './compiled-decorators.ts';
import { getGrownList, holdsLiteral, isGivenAway, isOnlyRead } from './mutations.ts';
import {
  getCalleeName,
  getIdentifierName,
  getKey,
  getOutermostWrapper,
  getParentOrSelf,
  getReceiver,
  isFunction,
  unwrap,
  type FunctionNode,
  type Node,
  type NodeOf,
} from './syntax.ts';
import type { Binding, ScriptTree } from './tree.ts';
import { isWritten, takesThis } from './uses.ts';

/** What a variable needs of the reader of expressions. */
interface Reader {
  tree: ScriptTree;
  of(node: Node | null | undefined): ScriptExpression;
  withType(value: ScriptExpression, type: Node | null | undefined): ScriptExpression;
  readItem(list: Node): ScriptExpression;
  getMemberAround(node: Node): string | undefined;
}

const MAX_WRITES = 8;
/** Methods of a list that give each item to their callback first. */
const VISITS_ITEMS = new Set(words('forEach map flatMap filter find some every reject'));

export function createEither(options: ScriptExpression[]): ScriptExpression {
  if (options.length === 0) return LEFT_OUT;
  return (
    getOnlyItem(unique(options)) ??
    (options.every(({ kind }) => kind === 'unknown') ? UNKNOWN : { kind: 'either', options })
  );
}

/** Gives the items of `await Promise.all([…])`, where each has its own place. */
function getAwaitedPromises(expression: Node | null): (Node | null)[] {
  const node = expression && unwrap(expression);
  const call = (node?.type === 'AwaitExpression' || node?.type === 'YieldExpression') && node.argument;
  if (!call || call.type !== 'CallExpression' || getCalleeName(call) !== 'all') return [];
  const [list] = call.arguments;
  return list?.type !== 'ArrayExpression' || list.elements.some((item) => item?.type === 'SpreadElement')
    ? []
    : list.elements;
}

function readParameter(reader: Reader, owner: FunctionNode, pattern: Node): ScriptExpression {
  const index = owner.params.findIndex((param) => param === pattern) - (takesThis(owner) ? 1 : 0);
  const use = getParentOrSelf(owner);
  const receiver = use.type === 'CallExpression' && use.arguments[0] === owner ? getReceiver(use) : undefined;
  const method = use.type === 'CallExpression' ? (getCalleeName(use) ?? '') : '';
  if (receiver && method === 'then' && index === 0) return { kind: 'await', of: reader.of(receiver) };
  // The accumulator is mostly the literal that it starts as.
  const start =
    use.type === 'CallExpression' && method === 'reduce' && index === 0 ? reader.of(use.arguments[1]) : UNKNOWN;
  if (start.kind === 'object') return { ...start, isMutated: true };
  const isItem = method === 'reduce' ? index === 1 : index === 0 && VISITS_ITEMS.has(method);
  if (receiver && isItem) return { kind: 'item', of: reader.of(receiver) };
  const isMethod = use.type === 'MethodDefinition' || use.type === 'Property';
  const member = isMethod ? reader.getMemberAround(pattern) : undefined;
  return {
    kind: 'parameter',
    of: owner.start,
    index,
    ...(isMethod && member === getKey(use) && { method: member }),
  };
}

/** Reads what a name, or a pattern around it, is first given. */
export function readDeclaration(reader: Reader, pattern: Node): ScriptExpression {
  const holder = getParentOrSelf(pattern);
  if (isFunction(holder)) return readParameter(reader, holder, pattern);
  if (holder.type === 'Property') {
    const key = getKey(holder);
    return key === undefined ? UNKNOWN : createMemberPath(readDeclaration(reader, getParentOrSelf(holder)), [key]);
  }
  if (holder.type === 'ArrayPattern') {
    const declarator = getParentOrSelf(holder);
    const promises = declarator.type === 'VariableDeclarator' ? getAwaitedPromises(declarator.init) : [];
    const promise = promises[holder.elements.findIndex((element) => element === pattern)];
    if (promise) return { kind: 'await', of: reader.of(promise) };
    const list = readDeclaration(reader, holder);
    return list.kind === 'unknown' || list.kind === 'parameter' ? UNKNOWN : { kind: 'item', of: list };
  }
  if (holder.type !== 'VariableDeclarator') return UNKNOWN;
  const loop = getParentOrSelf(getParentOrSelf(holder));
  if (loop.type === 'ForOfStatement') return reader.readItem(loop.right);
  if (loop.type === 'ForInStatement') return { kind: 'key', of: reader.of(loop.right) };
  return holder.init ? reader.of(holder.init) : LEFT_OUT;
}

/** Reads the lists whose items are added to a variable's own, as in `rows = rows.concat(more).sort()`. Undefined for any other value. */
function readJoinedLists(reader: Reader, variable: Node, value: Node): ScriptExpression[] | undefined {
  const node = unwrap(value);
  if (node.type === 'Identifier') return node.name === getIdentifierName(variable) ? [] : undefined;
  const receiver = node.type === 'CallExpression' ? getReceiver(node) : undefined;
  const inner = receiver && readJoinedLists(reader, variable, receiver);
  if (!inner || node.type !== 'CallExpression') return undefined;
  const method = getCalleeName(node) ?? '';
  if (method !== 'concat') return KEEPS_ITEMS.has(method) ? inner : undefined;
  const callee = createMemberPath({ kind: 'array', items: [] }, [method]);
  return [...inner, { kind: 'call', callee, args: node.arguments.map((each) => reader.of(each)) }];
}

function readWrite(reader: Reader, use: Node, first: ScriptExpression): ScriptExpression[] {
  const change = getParentOrSelf(use);
  if (change.type !== 'AssignmentExpression' || !['=', '||=', '??=', '&&='].includes(change.operator)) return [UNKNOWN];
  if (isRedecoration(change)) return [];
  // A string has `slice` and `concat` too.
  const mayBeText = first.kind === 'literal' || first.kind === 'text';
  return (mayBeText ? undefined : readJoinedLists(reader, use, change.right)) ?? [reader.of(change.right)];
}

function isGrown(use: Node): boolean {
  const call = getParentOrSelf(getParentOrSelf(use));
  return call.type === 'CallExpression' && getGrownList(call) === unwrap(use);
}

/** Reads a list that only `push` adds to, with the items that it gets. */
function readPushedItems(reader: Reader, list: ScriptExpression, uses: Node[]): ScriptExpression | undefined {
  const calls = uses
    .filter(isGrown)
    .map((use) => getParentOrSelf(getParentOrSelf(use)))
    .filter((call) => call.type === 'CallExpression');
  const isPush = (call: NodeOf<'CallExpression'>): boolean =>
    ['push', 'pushObject', 'unshift'].includes(getCalleeName(call) ?? '');
  const isKept = (use: Node): boolean =>
    isGrown(use) || isOnlyRead(use) || getParentOrSelf(use).type === 'ReturnStatement';
  if (list.kind !== 'array' || calls.length === 0 || !calls.every(isPush) || !uses.every(isKept)) return undefined;
  return {
    ...list,
    items: [...list.items, ...calls.flatMap((call) => call.arguments.map((item) => reader.of(item)))],
    isShared: true,
  };
}

const isResultOfCall = (value: ScriptExpression): boolean =>
  (value.kind === 'await' ? value.of : value).kind === 'call';

const markCall = (value: ScriptExpression): ScriptExpression =>
  value.kind === 'await' ? { ...value, of: markCall(value.of) } : { ...value, isShared: true };

/** Reads a variable that is neither an import nor the name of a class or a function. */
export function readVariable(reader: Reader, binding: Binding): ScriptExpression {
  const uses = reader.tree.referencesTo(binding).map(getOutermostWrapper);
  const writes = uses.filter(isWritten);
  if (writes.length > MAX_WRITES) return UNKNOWN;
  const first = readDeclaration(reader, binding);
  const all = [first, ...writes.flatMap((use) => readWrite(reader, use, first))];
  // A variable that is never given a value is declared for one that comes from elsewhere.
  const given = all.filter((each) => each !== LEFT_OUT);
  const annotation = (binding as { typeAnnotation?: Node | null }).typeAnnotation;
  const value = reader.withType(given.length > 0 ? createEither(given) : UNKNOWN, annotation);

  const isMutated = holdsLiteral(value) && uses.some(isGivenAway);
  const pushed = isMutated ? undefined : readPushedItems(reader, value, uses);
  if (pushed) return pushed;
  // What is added to a member under another name is an assignment to that member.
  if (isMutated || (value.kind !== 'member' && uses.some(isGrown))) return { ...value, isMutated: true };

  if (uses.some(isGivenAway) && isResultOfCall(value)) return markCall(value);

  const isShared =
    value.kind !== 'call' && holdsLiteral(value) && !uses.every((use) => isWritten(use) || isOnlyRead(use));
  return isShared ? { ...value, isShared } : value;
}
