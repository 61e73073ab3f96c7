// What a function returns, and what it does to a class that is its first argument.
import { getStringValue, UNKNOWN, type ScriptExpression } from '../expression.ts';
import type { ExpressionReader } from './expressions.ts';
import {
  getCalleeName,
  contains,
  getParentOrSelf,
  getPropertyName,
  getReceiver,
  getOutermostWrapper,
  type FunctionNode,
  type Node,
  type NodeOf,
} from './syntax.ts';
import { getEnclosingFunction, isOnlyTested, isWritten, takesThis } from './uses.ts';

export type ClassChange =
  | { kind: 'members' | 'statics'; name: string; value: ScriptExpression }
  | { kind: 'template' | 'mixin' | 'decorator'; value: ScriptExpression }
  /** A use of the class that is not understood. */
  | { kind: 'other' };

export interface Factory {
  /** Less those that are plainly undefined. */
  results: ScriptExpression[];
  changes: ClassChange[];
}

const OTHER: ClassChange = { kind: 'other' };

function listChangesByCall(
  call: NodeOf<'CallExpression'>,
  given: Node,
  side: 'members' | 'statics',
  reader: ExpressionReader,
): ClassChange[] {
  const name = getCalleeName(call);
  const [first, ...rest] = call.arguments.map((each) => reader.of(each));
  if (first && reader.getIntrinsic(call.callee) === 'set-template') return [{ kind: 'template', value: first }];
  if ([name, getCalleeName({ callee: getReceiver(call) ?? call })].includes('isPrototypeOf')) return [];
  if (call.arguments[0] !== given) return [OTHER];
  const key = getStringValue(rest[0]);
  if (name === 'defineProperty' && key !== undefined) return [{ kind: side, name: key, value: UNKNOWN }];
  if (side === 'members') return name === 'assign' ? rest.map((value) => ({ kind: 'mixin', value })) : [OTHER];
  return rest.length === 0 ? [{ kind: 'decorator', value: reader.of(call.callee) }] : [OTHER];
}

function listChangesByMember(
  member: NodeOf<'MemberExpression'>,
  side: 'members' | 'statics',
  reader: ExpressionReader,
): ClassChange[] {
  const name = getPropertyName(member);
  const outer = getOutermostWrapper(member);
  const use = getParentOrSelf(outer);
  if (name === undefined) return [OTHER];
  if (use.type === 'AssignmentExpression' && use.left === outer)
    return [{ kind: side, name, value: use.operator === '=' ? reader.of(use.right) : UNKNOWN }];
  if (name === 'prototype') return listChanges(member, 'members', reader);
  if (use.type !== 'CallExpression' || use.callee !== outer) {
    // A list of bindings, or the `actions`, may be added to in place.
    return side === 'members' &&
      use.type === 'MemberExpression' &&
      !['call', 'apply', 'name'].includes(getPropertyName(use) ?? '')
      ? [OTHER]
      : [];
  }
  if (name === 'reopen') return use.arguments.map((each) => ({ kind: 'mixin', value: reader.of(each) }));
  return name === 'extend' || name === 'proto' || name === 'toString' ? [] : [OTHER];
}

/** `side` tells the class itself from its prototype. */
function listChanges(expression: Node, side: 'members' | 'statics', reader: ExpressionReader): ClassChange[] {
  const node = getOutermostWrapper(expression);
  const use = getParentOrSelf(node);
  if (use.type === 'MemberExpression' && use.object === node) return listChangesByMember(use, side, reader);
  if (use.type === 'CallExpression') return listChangesByCall(use, node, side, reader);
  if (use.type === 'VariableDeclarator' && use.id.type === 'Identifier' && use.init === node)
    return reader.tree
      .referencesTo(use.id)
      .flatMap((each) => (contains(use, each) ? OTHER : listChanges(each, side, reader)));
  const isHarmless = [
    'ReturnStatement',
    'ArrowFunctionExpression',
    'ClassDeclaration',
    'ClassExpression',
    'TemplateLiteral',
  ].includes(use.type);
  return isHarmless || isOnlyTested(node, use) ? [] : [OTHER];
}

/** Undefined if a parameter is given another value, so that its uses do not stand for the argument. */
export function readFactory(node: FunctionNode, reader: ExpressionReader): Factory | undefined {
  const { tree } = reader;
  const uses = node.params.map((param) => (param.type === 'Identifier' ? tree.referencesTo(param) : undefined));
  if (!node.body || takesThis(node) || uses.some((each) => each?.some(isWritten))) return undefined;
  const returned =
    node.body.type === 'BlockStatement'
      ? tree.all('ReturnStatement').flatMap((each) => (getEnclosingFunction(each) === node && each.argument) || [])
      : [node.body];
  const usesArguments = tree
    .all('Identifier')
    .some((each) => each.name === 'arguments' && getEnclosingFunction(each) === node);
  const [first = uses.length === 0 ? [] : undefined] = uses;
  return {
    results: returned.map((each) => reader.of(each)).filter(({ kind }) => kind !== 'literal'),
    changes: first && !usesArguments ? first.flatMap((each) => listChanges(each, 'statics', reader)) : [OTHER],
  };
}
