// Finds what a script defines that is like a class, and reads its members.
import { findLibrary } from '../../libraries/index.ts';
import { own } from '../../support/collections.ts';
import { LEFT_OUT, getStringValue, UNKNOWN } from '../expression.ts';
import { createField, createEmptyClass, type ClassFacts, type MemberFacts } from '../facts.ts';
import { findClassDecoration, findMemberDecoration } from './compiled-decorators.ts';
import type { ExpressionReader } from './expressions.ts';
import { evaluateKeys } from './keys.ts';
import {
  listAncestors,
  getCalleeName,
  getKey,
  getParent,
  getPropertyName,
  getReceiver,
  getString,
  unwrap,
  type FunctionNode,
  type Node,
  type NodeOf,
} from './syntax.ts';
import { listBindings } from './tree.ts';
import type { TypeReader } from './types.ts';

export interface ClassSite {
  node: Node;
  form: ClassFacts['form'];
}

function findFormOfCall(call: NodeOf<'CallExpression'>, reader: ExpressionReader): ClassFacts['form'] | undefined {
  if (reader.getIntrinsic(call.callee) === 'template-only') return 'template-only';
  const receiver = getReceiver(call);
  const method = receiver && getCalleeName(call);
  if (method === 'extend') return 'class';
  if (method === 'reopen') return 'reopen';
  return receiver && method === 'create' && reader.getIntrinsic(receiver) === 'mixin' ? 'mixin' : undefined;
}

export function listClassSites(reader: ExpressionReader): ClassSite[] {
  const { tree } = reader;
  const isDeclaredOnly = (declarator: NodeOf<'VariableDeclarator'>): boolean =>
    !declarator.init &&
    (getParent(declarator) as NodeOf<'VariableDeclaration'>).kind === 'const' &&
    'typeAnnotation' in declarator.id &&
    !!declarator.id.typeAnnotation;
  return [
    ...[...tree.all('ClassDeclaration'), ...tree.all('ClassExpression')].map((node): ClassSite => ({
      node,
      form: 'class',
    })),
    ...tree.all('CallExpression').flatMap((node) => {
      const form = findFormOfCall(node, reader);
      return form ? { node, form } : [];
    }),
    ...tree
      .all('VariableDeclarator')
      .filter(isDeclaredOnly)
      .map((node): ClassSite => ({ node, form: 'declared' })),
  ];
}

/** The class whose code a node is part of. In `Base.extend({…})`, `Base` is outside it. */
export function getEnclosingClass(node: Node, sites: ReadonlyMap<Node, ClassFacts>): ClassFacts | undefined {
  let child = node;
  for (const above of listAncestors(node)) {
    if (sites.has(above) && !(above.type === 'CallExpression' && above.callee === child)) return sites.get(above);
    child = above;
  }
  return undefined;
}

/** Notes the function that makes a member: `macro` in `macro('a')`, and in a chain such as `macro('a').readOnly()`. */
function addMacros(
  facts: ClassFacts,
  member: string,
  expression: Node | null | undefined,
  reader: ExpressionReader,
): void {
  let node = expression && unwrap(expression);
  while (node?.type === 'CallExpression')
    node = getReceiver(node)?.type === 'CallExpression' ? getReceiver(node) : node.callee;
  if (node && node !== expression) facts.macros.push({ member, macro: reader.of(node) });
}

function addMemberDecorator(facts: ClassFacts, member: string, expression: Node, reader: ExpressionReader): void {
  // Babel keeps the call of a decorator in a variable.
  const value = reader.of(expression);
  if (expression.type === 'CallExpression') addMacros(facts, member, expression, reader);
  else facts.macros.push({ member, macro: value.kind === 'call' ? value.callee : value });
  const decorated = own(facts.members, member);
  if (decorated) decorated.decorators = [...(decorated.decorators ?? []), value];
}

/** A key that is imported, or one such as `Symbol.iterator`, is taken for a symbol. */
function addBuiltMember(facts: ClassFacts, key: Node, reader: ExpressionReader): void {
  if (reader.of(key).kind === 'import') return;
  for (const each of evaluateKeys(key, reader)) {
    if (typeof each === 'string') facts.members[each] ??= createField(UNKNOWN);
    else facts.built.push({ ...each, side: 'writes' });
  }
}

function readMember(name: string, kind: string, value: Node | null | undefined, reader: ExpressionReader): MemberFacts {
  if (!value) return createField(LEFT_OUT);
  if (kind === 'get') return { form: 'getter', value: reader.readResult(value) };
  if (kind === 'set') return createField(UNKNOWN);
  return { form: kind === 'method' ? kind : 'field', value: reader.readProperty(name, value) };
}

function readObject(facts: ClassFacts, object: NodeOf<'ObjectExpression'>, reader: ExpressionReader): void {
  for (const property of object.properties) {
    const name = property.type === 'Property' ? getKey(property) : undefined;
    if (property.type !== 'Property' || name === undefined) {
      facts.mixins.push(property.type === 'Property' ? UNKNOWN : reader.of(property.argument));
      continue;
    }
    if (property.kind === 'set' && Object.hasOwn(facts.members, name)) continue;
    const isMethod = property.kind === 'init' && reader.of(property.value).kind === 'function';
    facts.members[name] = readMember(name, isMethod ? 'method' : property.kind, property.value, reader);
    addMacros(facts, name, property.value, reader);
  }
}

function readConstructor(facts: ClassFacts, { start, params }: FunctionNode): void {
  facts.constructorAt = start;
  const properties = params.filter((param) => param.type === 'TSParameterProperty');
  for (const { name } of properties.flatMap(listBindings)) facts.members[name] = createField(UNKNOWN);
}

function readBody(facts: ClassFacts, body: NodeOf<'ClassBody'>, reader: ExpressionReader, types: TypeReader): void {
  for (const member of body.body) {
    if (member.type === 'TSIndexSignature') facts.hasIndexSignature = true;
    if (member.type === 'StaticBlock' || member.type === 'TSIndexSignature') continue;
    const name = getKey(member) ?? getStringValue(reader.of(member.key));
    const kind = 'kind' in member ? member.kind : 'field';
    if (name === undefined) addBuiltMember(facts, member.key, reader);
    else if (kind === 'constructor') readConstructor(facts, member.value as FunctionNode);
    if (name === undefined || kind === 'constructor' || (kind === 'set' && Object.hasOwn(facts.members, name)))
      continue;
    const returned =
      kind === 'get' && member.value && 'returnType' in member.value ? member.value.returnType : undefined;
    const type = 'typeAnnotation' in member ? member.typeAnnotation : returned;
    (member.static ? facts.statics : facts.members)[name] = {
      ...readMember(name, kind, member.value, reader),
      ...(type && { type: types.of(type) }),
    };
    if (kind === 'field') addMacros(facts, name, member.value, reader);
    for (const { expression } of member.decorators) addMemberDecorator(facts, name, expression, reader);
  }
}

export function readClass({ node, form }: ClassSite, reader: ExpressionReader, types: TypeReader): ClassFacts {
  const facts = createEmptyClass(form);
  if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') {
    if (node.superClass) facts.base = reader.of(node.superClass);
    facts.decorators = node.decorators.map(({ expression }) => reader.of(expression));
    readBody(facts, node.body, reader, types);
  } else if (node.type === 'CallExpression' && form !== 'template-only') {
    if (form !== 'mixin') facts.base = reader.of(getReceiver(node));
    for (const argument of node.arguments.map(unwrap)) {
      if (argument.type === 'ObjectExpression') readObject(facts, argument, reader);
      else facts.mixins.push(reader.of(argument));
    }
  }
  return facts;
}

/** `Class`, given `Class.prototype`. */
function findHolderOfPrototype(expression: Node | undefined): Node | undefined {
  const node = expression && unwrap(expression);
  return node?.type === 'MemberExpression' && getPropertyName(node) === 'prototype' ? node.object : undefined;
}

/** Whether a call stands alone and may act as a decorator, as `applyMixins(Card, [Paged])` does. One with a key sets only that. */
function mayChangeClass(call: NodeOf<'CallExpression'>, reader: ExpressionReader): boolean {
  const statement = getParent(call);
  if (statement?.type !== 'ExpressionStatement' || getParent(statement)?.type !== 'Program') return false;
  const callee = reader.of(call.callee);
  const isUnknown = callee.kind === 'function' || (callee.kind === 'import' && !findLibrary(callee.source));
  return isUnknown && getString(call.arguments[1]) === undefined;
}

/** Applies `Class.reopenClass({…})`, `Class.name = …`, changes to `Class.prototype` and compiled decorators. */
export function applyLaterChanges(classes: ReadonlyMap<Node, ClassFacts>, reader: ExpressionReader): void {
  const byIndex = [...classes.values()];
  const getClassAt = (node: Node | undefined): ClassFacts | undefined => {
    if (node?.type === 'ThisExpression') return isStaticThis(node) ? getEnclosingClass(node, classes) : undefined;
    const value = reader.of(node);
    return value.kind === 'class' ? byIndex[value.index] : undefined;
  };
  const calls = reader.tree.all('CallExpression');
  for (const node of [...calls, ...reader.tree.all('LogicalExpression')]) {
    const decoration = findClassDecoration(node);
    if (decoration)
      getClassAt(decoration.target)?.decorators.push(...decoration.decorators.map((each) => reader.of(each)));
  }
  for (const call of calls) {
    if (mayChangeClass(call, reader)) getClassAt(call.arguments[0])?.decorators.push(reader.of(call.callee));
    const added = getCalleeName(call) === 'reopenClass' ? reader.of(call.arguments[0]) : UNKNOWN;
    const reopened = added.kind === 'object' && getClassAt(getReceiver(call));
    if (reopened)
      for (const [name, value] of Object.entries(added.entries)) reopened.statics[name] = createField(value);
    const decoration = findMemberDecoration(call);
    const holder = decoration?.target ?? call.arguments[0];
    const patched = getClassAt(findHolderOfPrototype(holder) ?? decoration?.target);
    if (!patched) continue;
    patched.hasLooseCode ||= getEnclosingClass(call, classes) !== patched;
    const [, ...given] = call.arguments.map((argument) => reader.of(argument));
    const name = decoration?.name ?? getStringValue(given[0]);
    if (name === undefined)
      patched.mixins.push(...(getCalleeName(call) === 'assign' ? given : given.map(() => UNKNOWN)));
    else {
      // A compiled field keeps its first value among the arguments of the call.
      const written = own(patched.members, name);
      if (!written || (decoration && written.form === 'field')) patched.members[name] = createField(UNKNOWN);
      for (const decorator of decoration?.decorators ?? []) addMemberDecorator(patched, name, decorator, reader);
    }
  }
  for (const { left, right } of reader.tree.all('AssignmentExpression')) {
    if (left.type !== 'MemberExpression') continue;
    const [name, holder] = [getPropertyName(left), findHolderOfPrototype(left.object)];
    const patched = getClassAt(holder ?? left.object);
    if (!patched) continue;
    if (holder) patched.hasLooseCode = true;
    if (name !== undefined) (holder ? patched.members : patched.statics)[name] = createField(reader.of(right));
    else if (holder) addBuiltMember(patched, left.property, reader);
  }
}

/** Whether `this` here is the class, not an instance of it. */
export function isStaticThis(node: Node): boolean {
  for (const above of listAncestors(node)) {
    if (above.type === 'FunctionExpression' && getParent(above)?.type !== 'MethodDefinition') return false;
    if (above.type === 'StaticBlock') return true;
    if ('static' in above) return above.static;
  }
  return false;
}
