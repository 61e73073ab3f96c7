// The strings that a script gives to a function which may look them up, as in `this.intl.t('saved')`.
import { findExport, isLookupMethod } from '../../libraries/index.ts';
import { getStringValue, getSubexpressions, type ScriptExpression } from '../expression.ts';
import type { ClassFacts, LookupFacts } from '../facts.ts';
import { getEnclosingClass } from './classes.ts';
import { ExpressionReader } from './expressions.ts';
import { getCalleeName, getKey, getParentOrSelf, getReceiver, getString, unwrap, type Node } from './syntax.ts';

type WrittenName = Pick<LookupFacts, 'name' | 'constant' | 'isPrefix' | 'start' | 'end' | 'isSpeltOut'>;

function isConstant(value: ScriptExpression): boolean {
  if (value.kind === 'member' || value.kind === 'item') return getSubexpressions(value).some(isConstant);
  return value.kind === 'import' || value.kind === 'object';
}

function listNames(argument: Node, reader: ExpressionReader): WrittenName[] {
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
  if (value.kind !== 'object') return { keys: [], isOpen: true };
  return {
    keys: Object.keys(value.entries),
    isOpen: value.rest !== undefined || unwrap(node).type !== 'ObjectExpression',
  };
}

export function readLookups(reader: ExpressionReader, classes: ReadonlyMap<Node, ClassFacts>): LookupFacts[] {
  const byIndex = [...classes.values()];
  const read = (use: Node, callee: Node, [first, second]: Node[]): LookupFacts[] => {
    const macro = findExport(reader.importId(callee))?.member?.kind;
    const isMethod = getReceiver({ callee }) !== undefined && isLookupMethod(getCalleeName({ callee }) ?? '');
    if (!isMethod && macro !== 'service' && macro !== 'relationship') return [];
    const names = first ? listNames(first, reader) : macro === 'service' ? listMemberName(use) : [];
    const facts = getEnclosingClass(use, classes);
    return names.map((name) => ({
      ...name,
      callee: reader.of(callee),
      options: readOptions(second, reader),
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
