// The places where the code of a class reads a member: of its own instance, of what it gets from there, or of an import.
import { bindsMethod, findExport, findLibrary, KEYED_LIST_METHODS } from '../../libraries/index.ts';
import { groupBy, own } from '../../support/collections.ts';
import {
  createMemberPath,
  getImportId,
  printExpression,
  startsAtInstance,
  type ScriptExpression,
} from '../expression.ts';
import type { ClassFacts, MemberRead, OwnArgument } from '../facts.ts';
import type { ExpressionReader } from './expressions.ts';
import { findContext } from './functions.ts';
import {
  getCalleeName,
  getKey,
  getOutermostWrapper,
  getParentOrSelf,
  getReceiver,
  getString,
  isFunction,
  type Node,
  type NodeOf,
} from './syntax.ts';
import { isWritten, takesThis } from './uses.ts';
import { readDeclaration } from './variables.ts';

const THIS: ScriptExpression = { kind: 'this' };

/** These are read often and are seldom wrong, so their holders are not worth working out. */
const BUILT_IN_NAMES = new Set(
  [Array, String, Promise].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype)),
);

/** Gives the entry or the field that holds a function: directly, as an action, or through a macro of a library. */
function getHolder(node: Node, reader: ExpressionReader): Node {
  let holder = getParentOrSelf(node);
  if (holder.type === 'CallExpression' && findExport(reader.importId(holder.callee))?.member)
    while (holder.type === 'CallExpression' || holder.type === 'MemberExpression') holder = getParentOrSelf(holder);
  const outer = getParentOrSelf(getParentOrSelf(holder));
  return holder.type === 'Property' && outer.type === 'Property' && getKey(outer) === 'actions' ? outer : holder;
}

/** Gives the index of the class that a field, a method or an entry of `extend({…})` gives its instances. */
function findClassOfMember(member: Node, reader: ExpressionReader): number | undefined {
  const isOfInstance = member.type === 'Property' || ('static' in member && !member.static);
  const owner = isOfInstance ? reader.definitions.get(getParentOrSelf(getParentOrSelf(member))) : undefined;
  return owner?.kind === 'class' ? owner.index : undefined;
}

/** Finds the class whose instance `this` is at a node. A function deeper in a member may be called with any other. */
function findClassOfThis(node: Node, reader: ExpressionReader): number | undefined {
  const context = findContext(node);
  if (!context || (isFunction(context) && takesThis(context))) return undefined;
  return findClassOfMember(isFunction(context) ? getHolder(context, reader) : context, reader);
}

function getUse(node: Node): MemberRead['use'] {
  const use = getParentOrSelf(node);
  if (use.type === 'LogicalExpression' && use.operator !== '&&') return 'alternative';
  if (use.type === 'UnaryExpression' && use.operator === 'typeof') return 'test';
  if (use.type === 'MemberExpression' && use.object === node && !use.optional) return 'member';
  if (use.type !== 'CallExpression' || use.callee !== node) return undefined;
  return use.optional ? 'test' : 'call';
}

/** Reads each name of a path in a string. What follows `@each`, `[]` or a brace is left out. */
function readPathInString(literal: Node | undefined, holder: ScriptExpression, owner: number): MemberRead[] {
  const text = getString(literal);
  if (!literal || text === undefined || literal.end - literal.start !== text.length + 2) return [];
  const names: string[] = [];
  const reads: MemberRead[] = [];
  for (const name of text.split('.')) {
    if (!/^[A-Za-z_$][\w$]*$/.test(name)) break;
    const start = (reads.at(-1)?.end ?? literal.start) + 1;
    reads.push({ holder: createMemberPath(holder, names), name, start, end: start + name.length, owner });
    names.push(name);
  }
  return reads;
}

/** Reads the keys that a macro is given, as in `alias('book.title')`. */
function readDependentKeys(call: NodeOf<'CallExpression'>, reader: ExpressionReader): MemberRead[] {
  const { takesKeys } = findExport(reader.importId(call.callee)) ?? {};
  if (!takesKeys) return [];
  let member = getParentOrSelf(call);
  while (['Decorator', 'MemberExpression', 'CallExpression'].includes(member.type)) member = getParentOrSelf(member);
  const owner = findClassOfMember(member, reader);
  const keys = call.arguments.slice(0, takesKeys === 'first' ? 1 : undefined);
  return owner === undefined
    ? []
    : keys.flatMap((key) => readPathInString(key, THIS, owner)).map((read) => ({ ...read, use: 'dependency' }));
}

/** Reads the key in `book.get('title')`, `get(book, 'title')` and `books.sortBy('title')`. */
function readKeyOfCall(call: NodeOf<'CallExpression'>, reader: ExpressionReader): MemberRead[] {
  const [method, receiver] = [getCalleeName(call) ?? '', getReceiver(call)];
  const isOfItems = KEYED_LIST_METHODS.has(method);
  const isGet = receiver ? method === 'get' : reader.getIntrinsic(call.callee) === 'get';
  const [object, key] = receiver ? [receiver, ...call.arguments] : call.arguments;
  const owner = isGet || (receiver && isOfItems) ? findClassOfThis(call, reader) : undefined;
  if (owner === undefined || !object) return [];
  const reads = readPathInString(key, isOfItems ? reader.readItem(object) : reader.of(object), owner);
  return reads.map((read, index) => (receiver && isGet && index === 0 ? { ...read, isKeyOfGet: true } : read));
}

/** Whether a member is of `this`, or is a param of a route, and so no method of a list or a string, as `sort` may be. */
function isOwnName(member: NodeOf<'MemberExpression'>, reader: ExpressionReader): boolean {
  const { object } = member;
  const value = object.type === 'Identifier' && getUse(member) !== 'call' ? reader.of(object) : undefined;
  return object.type === 'ThisExpression' || (value?.kind === 'parameter' && value.method === 'model');
}

function readMember(member: NodeOf<'MemberExpression'>, reader: ExpressionReader): MemberRead[] {
  const [{ property }, node] = [member, getOutermostWrapper(member)];
  if (member.computed || property.type !== 'Identifier' || isWritten(node)) return [];
  if (BUILT_IN_NAMES.has(property.name) && !isOwnName(member, reader)) return [];
  const { name, start, end } = property;
  const owner = findClassOfThis(member, reader);
  return owner === undefined ? [] : [{ holder: reader.of(member.object), name, start, end, owner, use: getUse(node) }];
}

function readPattern(pattern: NodeOf<'ObjectPattern'>, reader: ExpressionReader): MemberRead[] {
  const owner = findClassOfThis(pattern, reader);
  if (owner === undefined) return [];
  return pattern.properties.flatMap((entry) => {
    if (entry.type !== 'Property' || entry.computed || entry.key.type !== 'Identifier') return [];
    const { name, start, end } = entry.key;
    const use = entry.value.type === 'AssignmentPattern' ? 'test' : undefined;
    return { holder: readDeclaration(reader, pattern), name, start, end, owner, use, isShorthand: entry.shorthand };
  });
}

/** As in `COLOURS.late`. What a library declares, and what a call gives, are left out. */
const isPartOfImport = (holder: ScriptExpression): boolean =>
  holder.kind === 'member' ? isPartOfImport(holder.object) : holder.kind === 'import' && !findLibrary(holder.source);

/** Lists the reads whose holder may be known, in the order of the text. One that is assigned to is not read. */
export function listMemberReads(reader: ExpressionReader): MemberRead[] {
  const { tree } = reader;
  const tested = tree
    .all('BinaryExpression')
    .flatMap(({ operator, left }) => (operator === 'in' && getString(left)) || []);
  return [
    ...tree.all('MemberExpression').flatMap((member) => readMember(member, reader)),
    ...tree.all('ObjectPattern').flatMap((pattern) => readPattern(pattern, reader)),
    ...tree
      .all('CallExpression')
      .flatMap((call) => [...readKeyOfCall(call, reader), ...readDependentKeys(call, reader)]),
  ]
    .filter(({ holder }) => startsAtInstance(holder) || isPartOfImport(holder))
    .map((read): MemberRead => (tested.includes(read.name) ? { ...read, use: 'test' } : read))
    .sort((left, right) => left.start - right.start);
}

const isOwnPart = (holder: ScriptExpression): boolean =>
  holder.kind === 'this' || (holder.kind === 'member' && holder.object.kind === 'this' && holder.name === 'args');

/** Picks the read that stands for all those of one member. */
function pickRead(alike: MemberRead[]): MemberRead[] {
  const read = alike.find(({ use }) => use !== 'alternative' && use !== 'dependency') ?? alike[0];
  // As in `form.reset && form.reset()`.
  const isTested = alike.some(({ use }) => use === 'test') || (!read?.use && alike.some(({ use }) => use === 'call'));
  return read ? [isTested ? { ...read, use: 'test' } : read] : [];
}

/** Whether a value is the params of a route's `model` hook, whose type is only what someone wrote there. */
const isRouteParams = (holder: ScriptExpression): boolean =>
  holder.kind === 'parameter' && holder.method === 'model' && holder.index === 0;

/** Lists the reads of a route's params, less the type that they are given. TypeScript checks all else in its own files. */
function listReadsInTyped(reader: ExpressionReader): MemberRead[] {
  if (!reader.tree.all('MethodDefinition').some((method) => getKey(method) === 'model')) return [];
  return listMemberReads(reader).flatMap((read) =>
    isRouteParams(read.holder) ? { ...read, holder: { ...read.holder, declaredType: undefined } } : [],
  );
}

/** Lists one read of each member of a value other than the instance and its `args`, and one call of each own member that may be no method. */
export function listDistinctReads(reader: ExpressionReader, classes: ClassFacts[], isTyped: boolean): MemberRead[] {
  const mayBeData = ({ members, macros }: ClassFacts, name: string): boolean =>
    own(members, name)?.form === 'getter' ||
    macros.some(({ member, macro }) => member === name && !bindsMethod(getImportId(macro)));
  const mayCallData = ({ holder, name, owner, use }: MemberRead): boolean =>
    holder.kind === 'this' && use === 'call' && mayBeData(classes[owner]!, name);
  const reads = isTyped
    ? listReadsInTyped(reader)
    : listMemberReads(reader).filter((read) => !isOwnPart(read.holder) || mayCallData(read));
  const groups = groupBy(reads, ({ owner, holder, name }) => `${owner} ${printExpression(holder)}.${name}`);
  return [...groups.values()].flatMap(pickRead);
}

/** Lists what a class passes to those parameters of its own methods from which some of `reads` take a member. */
export function listOwnArguments(reader: ExpressionReader, reads: MemberRead[]): OwnArgument[] {
  const parameters = reads.flatMap(({ holder }) => (holder.kind === 'parameter' ? holder : []));
  if (parameters.length === 0) return [];
  return reader.tree.all('CallExpression').flatMap((call) => {
    const method = getReceiver(call)?.type === 'ThisExpression' ? getCalleeName(call) : undefined;
    const owner = method === undefined ? undefined : findClassOfThis(call, reader);
    if (method === undefined || owner === undefined || call.arguments.some(({ type }) => type === 'SpreadElement'))
      return [];
    return call.arguments.flatMap((argument, index) =>
      parameters.some((each) => each.method === method && each.index === index)
        ? { method, index, owner, value: reader.of(argument) }
        : [],
    );
  });
}
