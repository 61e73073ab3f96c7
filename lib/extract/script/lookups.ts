// The strings that a script gives to a function which may look them up, as in `this.intl.t('saved')`.
import { findExport, isLookupMethod, LINKING_METHODS } from '../../libraries/index.ts';
import { getStringValue, getSubexpressions, type ScriptExpression } from '../expression.ts';
import type { ClassFacts, LookupFacts, WrittenName } from '../facts.ts';
import { getEnclosingClass } from './classes.ts';
import { ExpressionReader } from './expressions.ts';
import {
  findProperty,
  getCalleeName,
  getKey,
  getParentOrSelf,
  getReceiver,
  getString,
  unwrap,
  type Node,
  type NodeOf,
} from './syntax.ts';

type GivenName = WrittenName & Pick<LookupFacts, 'constant' | 'isPrefix'>;

function isConstant(value: ScriptExpression): boolean {
  if (value.kind === 'member' || value.kind === 'item') return getSubexpressions(value).some(isConstant);
  return value.kind === 'import' || value.kind === 'object';
}

function listNames(argument: Node, reader: ExpressionReader): GivenName[] {
  const node = unwrap(argument);
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].flatMap((branch) => listNames(branch, reader));
  if (node.type === 'LogicalExpression') return listNames(node.right, reader);
  const value = reader.of(node);
  const prefix = value.kind === 'text' ? getStringValue(value.parts[0]) : undefined;
  if (prefix) return [{ name: prefix, isPrefix: true, start: node.start, end: node.end, isSpeltOut: false }];
  const name = getStringValue(value);
  if (name === undefined)
    return isConstant(value)
      ? [{ name: '', constant: value, start: node.start, end: node.end, isSpeltOut: false }]
      : [];
  const isSpeltOut = getString(node) !== undefined && node.end - node.start === name.length + 2;
  return [
    isSpeltOut
      ? { name, start: node.start + 1, end: node.end - 1, isSpeltOut }
      : { name, start: node.start, end: node.end, isSpeltOut },
  ];
}

/** Reads the name of the member that a decorator or a macro stands on, which names the service if nothing else does. */
function listMemberName(use: Node): WrittenName[] {
  const parent = getParentOrSelf(use);
  const member = parent.type === 'Decorator' ? getParentOrSelf(parent) : parent;
  if (member.type !== 'Property' && member.type !== 'PropertyDefinition') return [];
  const name = getKey(member);
  return name === undefined ? [] : [{ name, start: member.key.start, end: member.key.end, isSpeltOut: false }];
}

function readOptions(node: Node | undefined, reader: ExpressionReader): LookupFacts['options'] {
  if (!node) return undefined;
  const value = reader.of(node);
  if (value.kind !== 'object') return { keys: [], literals: {}, isOpen: true };
  return {
    keys: Object.keys(value.entries),
    literals: Object.fromEntries(
      Object.entries(value.entries).flatMap(([key, entry]) => (entry.kind === 'literal' ? [[key, entry.value]] : [])),
    ),
    isOpen: value.rest !== undefined || unwrap(node).type !== 'ObjectExpression',
  };
}

const listProperties = (node: Node | undefined): NodeOf<'Property'>[] => {
  const object = node && unwrap(node);
  return object?.type === 'ObjectExpression' ? object.properties.filter((each) => each.type === 'Property') : [];
};

function readInverse(options: Node | undefined, reader: ExpressionReader): Pick<LookupFacts, 'inverse'> {
  const value = findProperty(options, 'inverse');
  return value && getString(value) ? { inverse: listNames(value, reader)[0] } : {};
}

/** Reads the arguments that follow the name of a route. */
function readTransition(args: Node[], reader: ExpressionReader): Pick<LookupFacts, 'models' | 'queryParams'> {
  const params = findProperty(args.at(-1), 'queryParams');
  const given = params ? args.slice(0, -1) : args;
  return {
    models: given.some(({ type }) => type === 'SpreadElement') ? undefined : given.map((each) => reader.of(each)),
    queryParams: listProperties(params).flatMap((property) => {
      const [name, { start, end }] = [getKey(property), property.key];
      const isSpeltOut = property.key.type === 'Identifier' && !property.shorthand;
      // To clear a param that does not exist does no harm.
      const value = reader.of(property.value);
      const isCleared = value.kind === 'literal' && value.value === null;
      return name === undefined || isCleared ? [] : { name, start, end, isSpeltOut };
    }),
  };
}

export function readLookups(reader: ExpressionReader, classes: ReadonlyMap<Node, ClassFacts>): LookupFacts[] {
  const byIndex = [...classes.values()];
  const read = (use: Node, callee: Node, [first, ...rest]: Node[]): LookupFacts[] => {
    const macro = findExport(reader.importId(callee))?.member?.kind;
    const method = (getReceiver({ callee }) && getCalleeName({ callee })) ?? '';
    if (!isLookupMethod(method) && macro !== 'service' && macro !== 'relationship') return [];
    const names = first ? listNames(first, reader) : macro === 'service' ? listMemberName(use) : [];
    // With a choice of routes, a model or a param may be meant for only one of them.
    const isTransition = LINKING_METHODS.includes(method) && names.length === 1;
    const facts = getEnclosingClass(use, classes);
    return names.map((name) => ({
      ...name,
      callee: reader.of(callee),
      options: readOptions(rest[0], reader),
      ...(macro === 'relationship' && readInverse(rest[0], reader)),
      ...(isTransition && readTransition(rest, reader)),
      owner: facts && byIndex.indexOf(facts),
    }));
  };
  return [
    ...reader.tree.all('CallExpression').flatMap((call) => read(call, call.callee, call.arguments)),
    ...reader.tree
      .all('Decorator')
      .flatMap(({ expression }) => (expression.type === 'Identifier' ? read(expression, expression, []) : [])),
  ];
}
