// Finds what a script defines that is like a class, and reads its members.
import { stringValueOf, UNKNOWN, type ClassFacts, type JsValue } from '../facts.ts';
import {
  ancestorsOf,
  calleeNameOf,
  keyOf,
  parentOf,
  propertyOf,
  receiverOf,
  soleResultOf,
  unwrapped,
  type Node,
  type NodeOf,
} from './syntax.ts';
import type { Values } from './values.ts';

const TEMPLATE_ONLY = new Set([
  '@ember/component/template-only#default',
  '@ember/component/template-only#templateOnlyComponent',
]);

export interface ClassSite {
  node: Node;
  form: ClassFacts['form'];
}

function formOfCall(call: NodeOf<'CallExpression'>, values: Values): ClassFacts['form'] | undefined {
  if (TEMPLATE_ONLY.has(values.importId(call.callee) ?? '')) return 'template-only';
  const receiver = receiverOf(call);
  const method = receiver && calleeNameOf(call);
  if (method === 'extend') return 'class';
  if (method === 'reopen') return 'reopen';
  return receiver && method === 'create' && values.importId(receiver) === '@ember/object/mixin#default'
    ? 'mixin'
    : undefined;
}

export function classSitesIn(values: Values): ClassSite[] {
  const { tree } = values;
  const isDeclaredOnly = (declarator: NodeOf<'VariableDeclarator'>): boolean =>
    !declarator.init &&
    (parentOf(declarator) as NodeOf<'VariableDeclaration'>).kind === 'const' &&
    'typeAnnotation' in declarator.id &&
    !!declarator.id.typeAnnotation;
  return [
    ...[...tree.all('ClassDeclaration'), ...tree.all('ClassExpression')].map((node): ClassSite => ({
      node,
      form: 'class',
    })),
    ...tree.all('CallExpression').flatMap((node) => {
      const form = formOfCall(node, values);
      return form ? { node, form } : [];
    }),
    ...tree
      .all('VariableDeclarator')
      .filter(isDeclaredOnly)
      .map((node): ClassSite => ({ node, form: 'declared' })),
  ];
}

/** The class whose code a node is part of. In `Base.extend({…})`, `Base` is outside it. */
export function enclosingClass(node: Node, sites: ReadonlyMap<Node, ClassFacts>): ClassFacts | undefined {
  let child = node;
  for (const above of ancestorsOf(node)) {
    if (sites.has(above) && !(above.type === 'CallExpression' && above.callee === child)) return sites.get(above);
    child = above;
  }
  return undefined;
}

function addMacros(facts: ClassFacts, member: string, expression: Node | null | undefined, values: Values): void {
  let node = expression && unwrapped(expression);
  // Also the first call of a chain, as in `macro('a').readOnly()`.
  while (node?.type === 'CallExpression')
    node = receiverOf(node)?.type === 'CallExpression' ? receiverOf(node) : node.callee;
  if (node && node !== expression) facts.macros.push({ member, macro: values.of(node) });
}

function readObject(facts: ClassFacts, object: NodeOf<'ObjectExpression'>, values: Values): void {
  for (const property of object.properties) {
    const name = property.type === 'Property' ? keyOf(property) : undefined;
    if (property.type !== 'Property' || name === undefined) {
      facts.mixins.push(UNKNOWN);
      continue;
    }
    facts.members[name] = values.of(property.kind === 'get' ? soleResultOf(property.value) : property.value);
    addMacros(facts, name, property.value, values);
  }
}

function readBody(facts: ClassFacts, body: NodeOf<'ClassBody'>, values: Values): void {
  for (const member of body.body) {
    if (member.type === 'StaticBlock') continue;
    const name =
      member.type === 'TSIndexSignature' ? undefined : (keyOf(member) ?? stringValueOf(values.of(member.key)));
    if (member.type === 'TSIndexSignature' || name === undefined) continue;
    const kind = 'kind' in member ? member.kind : 'field';
    if (kind === 'constructor' || (kind === 'set' && Object.hasOwn(facts.members, name))) continue;
    const value: JsValue = values.of(kind === 'get' ? soleResultOf(member.value ?? undefined) : member.value);
    (member.static ? facts.statics : facts.members)[name] = value;
    if (kind === 'field') addMacros(facts, name, member.value, values);
    for (const { expression } of member.decorators) {
      if (expression.type === 'CallExpression') addMacros(facts, name, expression, values);
      else facts.macros.push({ member: name, macro: values.of(expression) });
    }
  }
}

export function classFactsOf({ node, form }: ClassSite, values: Values): ClassFacts {
  const facts: ClassFacts = {
    form,
    mixins: [],
    members: {},
    statics: {},
    decorators: [],
    macros: [],
    args: [],
    reads: [],
    writes: [],
  };
  if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') {
    if (node.superClass) facts.base = values.of(node.superClass);
    facts.decorators = node.decorators.map(({ expression }) => values.of(expression));
    readBody(facts, node.body, values);
  } else if (node.type === 'CallExpression' && form !== 'template-only') {
    if (form !== 'mixin') facts.base = values.of(receiverOf(node));
    for (const argument of node.arguments.map(unwrapped)) {
      if (argument.type === 'ObjectExpression') readObject(facts, argument, values);
      else facts.mixins.push(values.of(argument));
    }
  }
  return facts;
}

/** `Class`, given `Class.prototype`. */
function holderOfPrototype(expression: Node | undefined): Node | undefined {
  const node = expression && unwrapped(expression);
  return node?.type === 'MemberExpression' && propertyOf(node) === 'prototype' ? node.object : undefined;
}

/** Applies `Class.reopenClass({…})`, `Class.name = …` and changes to `Class.prototype` to classes of this module. */
export function applyLaterChanges(classes: ClassFacts[], values: Values): void {
  const classAt = (node: Node | undefined): ClassFacts | undefined => {
    const value = values.of(node);
    return value.kind === 'class' ? classes[value.index] : undefined;
  };
  for (const call of values.tree.all('CallExpression')) {
    const added = calleeNameOf(call) === 'reopenClass' ? values.of(call.arguments[0]) : UNKNOWN;
    if (added.kind === 'object') Object.assign(classAt(receiverOf(call))?.statics ?? {}, added.entries);
    const patched = classAt(holderOfPrototype(call.arguments[0]));
    const [, ...given] = patched ? call.arguments.map((argument) => values.of(argument)) : [];
    const name = stringValueOf(given[0]);
    if (patched && name !== undefined) patched.members[name] ??= UNKNOWN;
    else patched?.mixins.push(...given.map(() => UNKNOWN));
  }
  for (const { left, right } of values.tree.all('AssignmentExpression')) {
    const name = left.type === 'MemberExpression' ? propertyOf(left) : undefined;
    if (left.type !== 'MemberExpression' || name === undefined) continue;
    const holder = holderOfPrototype(left.object);
    const target = holder ? classAt(holder)?.members : classAt(left.object)?.statics;
    if (target) target[name] = values.of(right);
  }
}
