// Whether a script may change an array or an object after it is written down.
import { words } from '../../support/text.ts';
import type { ScriptExpression } from '../expression.ts';
import {
  getCalleeName,
  getKey,
  getParentOrSelf,
  getPropertyName,
  getReceiver,
  getString,
  unwrap,
  getOutermostWrapper,
  type Node,
  type NodeOf,
} from './syntax.ts';
import type { ScriptTree } from './tree.ts';
import { isWritten } from './uses.ts';

/** Functions and methods that give an object one property, by its key. */
export const SETS_ONE = new Set(words('set trySet toggleProperty incrementProperty decrementProperty defineProperty'));
/** Those that give it the keys of other objects. */
export const SETS_MANY = new Set(words('setProperties assign merge deepMerge defineProperties mixin'));
const ADDS_ITEMS = new Set(
  words(`push unshift splice fill pushObject pushObjects addObject addObjects unshiftObject unshiftObjects insertAt
    setObjects`),
);
/** Functions that leave a literal as they got it, and those that do not give it back either. */
const READING_FUNCTIONS = new Set(
  words('hash all allSettled resolve freeze A get stringify keys values entries log isEmpty isPresent isArray Set'),
);
const KEEPS_NO_REFERENCE = new Set(words('keys getProperties setProperties all allSettled isEmpty isPresent isArray'));
const READING_METHODS = new Set(
  words('forEach map flatMap filter find some every slice sort reverse reduce includes indexOf join concat'),
);

/** The `replace` of a string takes two arguments, and that of Ember's arrays the items as a third. */
export const addsItems = (call: NodeOf<'CallExpression'>): boolean =>
  ADDS_ITEMS.has(getCalleeName(call) ?? '') || (getCalleeName(call) === 'replace' && call.arguments[2] !== undefined);

/** Whether a value is given to a function that may fill it. */
export function isGivenAway(use: Node): boolean {
  const call = getParentOrSelf(use);
  if (call.type !== 'CallExpression' && call.type !== 'NewExpression') return false;
  const name = getCalleeName(call) ?? '';
  const isCopiedFrom = (name === 'setProperties' || name === 'assign') && call.arguments.at(-1) === use;
  return call.callee !== use && !READING_FUNCTIONS.has(name) && !isCopiedFrom;
}

/** Whether the use of a variable neither changes what it holds nor lets other code get at that. */
export function isOnlyRead(reference: Node): boolean {
  const use = getParentOrSelf(reference);
  if (use.type === 'CallExpression') return KEEPS_NO_REFERENCE.has(getCalleeName(use) ?? '');
  if (use.type !== 'MemberExpression') return ['SpreadElement', 'ForOfStatement', 'ForInStatement'].includes(use.type);
  const call = getParentOrSelf(use);
  const isCalled = call.type === 'CallExpression' && call.callee === use;
  return isCalled ? READING_METHODS.has(getPropertyName(use) ?? '') : !isWritten(use);
}

/** Gives the list that a call adds items to, if it does. */
export function getGrownList(call: NodeOf<'CallExpression'>): Node | undefined {
  const list = addsItems(call) ? getReceiver(call) : undefined;
  return list && unwrap(list);
}

/** Finds the properties that hold a list to which the script adds. */
export function findGrownProperties(tree: ScriptTree): Set<string | undefined> {
  const lists = tree.all('CallExpression').flatMap((call) => getGrownList(call) ?? []);
  return new Set(
    lists.map((list) => {
      if (list.type === 'CallExpression') return getString(list.arguments.at(-1));
      if (list.type === 'MemberExpression') return getPropertyName(list);
      // `const { rows } = this` and `const list = this.rows` both stand for a property.
      const binding = list.type === 'Identifier' ? tree.findBinding(list.name, list) : undefined;
      const declaration = binding && getParentOrSelf(binding);
      if (declaration?.type === 'Property') return getKey(declaration);
      return declaration?.type === 'VariableDeclarator' && declaration.init
        ? getCalleeName({ callee: declaration.init })
        : undefined;
    }),
  );
}

/** Finds the properties of `this` whose value some function gets. */
export const findGivenProperties = (tree: ScriptTree): Set<string | undefined> =>
  new Set(
    tree
      .all('MemberExpression')
      .filter((member) => member.object.type === 'ThisExpression' && isGivenAway(getOutermostWrapper(member)))
      .map(getPropertyName),
  );

export function holdsLiteral(expression: ScriptExpression): boolean {
  if (expression.kind === 'either') return expression.options.some(holdsLiteral);
  if (expression.kind === 'await' || expression.kind === 'promise') return holdsLiteral(expression.of);
  if (expression.kind === 'call') return expression.args.some(holdsLiteral);
  return expression.kind === 'object' || expression.kind === 'array';
}
