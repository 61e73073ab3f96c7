// Hands each use of an instance to the class whose code it is in.
import { getOrCompute } from '../../support/collections.ts';
import type { ClassFacts, InstanceUse } from '../facts.ts';
import { getEnclosingClass, isStaticThis } from './classes.ts';
import type { ExpressionReader } from './expressions.ts';
import { InstanceReader } from './instance-use.ts';
import { evaluateKeys } from './keys.ts';
import {
  contains,
  findAncestor,
  getCalleeName,
  getParent,
  getPropertyName,
  getString,
  isFunction,
  listAncestors,
  type FunctionNode,
  type Node,
} from './syntax.ts';

const NAMES_NO_KEY = new Set(['service', 'inject', 'classNames', 'tagName']);

/** Whether a string is given to the macro in `defineProperty(this, 'name', or('a', 'b'))`. */
function isKeyOfDefinedProperty(literal: Node): boolean {
  if (getParent(literal)?.type !== 'CallExpression') return false;
  const around = findAncestor(
    literal,
    (node) => isFunction(node) || (node.type === 'CallExpression' && getCalleeName(node) === 'defineProperty'),
  );
  const macro = around?.type === 'CallExpression' ? around.arguments[2] : undefined;
  return macro !== undefined && contains(macro, literal);
}

/** Whether a string is given to a macro or a decorator, as in `alias('model.name')`. */
function isDependentKey(literal: Node): boolean {
  let call: Node | undefined;
  for (const above of listAncestors(literal)) {
    if (isFunction(above)) return false;
    if (above.type !== 'CallExpression') continue;
    if (!call && NAMES_NO_KEY.has(getCalleeName(above) ?? '')) return false;
    if (getCalleeName(above) === 'extend' || getCalleeName(above) === 'create') break;
    call = above;
  }
  return call !== undefined;
}

function isComputedKey(literal: Node): boolean {
  const call = getParent(literal);
  return (
    call?.type === 'CallExpression' && ['computed', 'alias', 'reads', 'readOnly'].includes(getCalleeName(call) ?? '')
  );
}

/** Whether a variable is what a decorator passes to its callback, as in `@localCopy((it) => it.args.text)`. */
function isDecoratorsInstance(node: Node, { tree }: ExpressionReader): boolean {
  const binding = node.type === 'Identifier' ? tree.findBinding(node.name, node) : undefined;
  const callback = binding && getParent(binding);
  if (!callback || !isFunction(callback) || callback.params[0] !== binding) return false;
  return listAncestors(callback).some(({ type }) => type === 'Decorator');
}

/** Whether a constructor takes something out of `arguments` or a rest parameter, and does not just pass them on. */
function picksFromArguments(constructor: FunctionNode, { tree }: ExpressionReader): boolean {
  const [first] = constructor.params;
  const gathered = first?.type === 'RestElement' && first.argument.type === 'Identifier' ? first.argument : undefined;
  return (
    (gathered !== undefined && tree.referencesTo(gathered).some((use) => getParent(use)?.type !== 'SpreadElement')) ||
    tree
      .all('Identifier')
      .some(
        (use) => use.name === 'arguments' && getParent(use)?.type === 'MemberExpression' && contains(constructor, use),
      )
  );
}

export function readInstanceUses(
  sites: ReadonlyMap<Node, ClassFacts>,
  looseUse: InstanceUse,
  expressions: ExpressionReader,
): void {
  const readers = new Map<InstanceUse, InstanceReader>();
  const getReader = (use: InstanceUse): InstanceReader =>
    getOrCompute(readers, use, () => new InstanceReader(use, expressions));
  const getReaderAt = (node: Node): InstanceReader => getReader(getEnclosingClass(node, sites) ?? looseUse);

  for (const node of expressions.tree.all('ThisExpression')) {
    if (!isStaticThis(node)) getReaderAt(node).at('instance', node);
  }
  for (const member of expressions.tree.all('MemberExpression')) {
    if (getPropertyName(member) === 'args' && isDecoratorsInstance(member.object, expressions))
      getReaderAt(member).at('args', member);
  }
  for (const literal of expressions.tree.all('Literal')) {
    const key = getString(literal);
    if (key === undefined) continue;
    if (key.startsWith('args.') || isComputedKey(literal) || isDependentKey(literal) || isKeyOfDefinedProperty(literal))
      getReaderAt(literal).readKey(key);
  }
  for (const built of [...expressions.tree.all('TemplateLiteral'), ...expressions.tree.all('BinaryExpression')]) {
    const keys = isComputedKey(built) || isKeyOfDefinedProperty(built) ? evaluateKeys(built, expressions) : [];
    // Only a fixed first name counts, as in `model.${field}`.
    for (const key of keys) if (typeof key === 'string' || key.start.includes('.')) getReaderAt(built).readKey(key);
  }
  for (const method of expressions.tree.all('MethodDefinition')) {
    if (method.kind !== 'constructor') continue;
    const [, args] = method.value.params;
    if (args) getReaderAt(method).into('args', args.type === 'TSParameterProperty' ? args.parameter : args);
    if (picksFromArguments(method.value, expressions)) getReaderAt(method).readKey('args');
  }
  for (const reader of readers.values()) reader.finish();
}
