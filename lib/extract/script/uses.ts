// What is done with the value of an expression.
import { words } from '../../support/text.ts';
import {
  listAncestors,
  getCalleeName,
  contains,
  isFunction,
  getKey,
  getIdentifierName,
  getParent,
  getParentOrSelf,
  getOutermostWrapper,
  type FunctionNode,
  type Node,
} from './syntax.ts';
import type { ScriptTree } from './tree.ts';

export function isWritten(node: Node): boolean {
  const use = getParentOrSelf(node);
  if (use.type === 'AssignmentExpression' || use.type === 'AssignmentPattern') return use.left === node;
  return (
    use.type === 'UpdateExpression' ||
    use.type === 'ArrayPattern' ||
    (use.type === 'Property' && use.value === node && getParent(use)?.type === 'ObjectPattern')
  );
}

/** Whether an expression's value is only tested, so that nothing can be read from it. */
export function isOnlyTested(node: Node, use: Node): boolean {
  if (use.type === 'IfStatement' || use.type === 'ConditionalExpression') return use.test === node;
  if (use.type === 'LogicalExpression') return use.operator === '&&' && use.left === node;
  return use.type === 'UnaryExpression' || use.type === 'BinaryExpression' || use.type === 'ExpressionStatement';
}

/** TypeScript's `this` parameter takes no argument. */
export const takesThis = ({ params }: FunctionNode): boolean => getIdentifierName(params[0]) === 'this';

export const getEnclosingFunction = (node: Node): FunctionNode | undefined => listAncestors(node).find(isFunction);

/** The member whose whole value an expression is: a field, or a getter that returns it. */
export function getMemberThatReturns(node: Node): string | undefined {
  const use = getParentOrSelf(node);
  const getter = use.type === 'ReturnStatement' ? getEnclosingFunction(use) : undefined;
  const holder = getter ? getParentOrSelf(getter) : use;
  return holder.type === 'PropertyDefinition' || (holder.type === 'MethodDefinition' && holder.kind === 'get')
    ? getKey(holder)
    : undefined;
}

const PRESENCE_TESTS = new Set(words('isPresent isBlank isEmpty isNone isArray Boolean typeOf'));
const COMPARISONS = new Set(['===', '!==', '==', '!=', 'instanceof']);

/** A test in an `assert`, or one that leads straight to a `throw`, demands the value, unless there is a way around it. */
function isDemand(test: Node): boolean {
  const operators: string[] = [];
  for (const above of listAncestors(test)) {
    if (above.type === 'LogicalExpression') operators.push(above.operator);
    if (above.type === 'CallExpression' && getCalleeName(above) === 'assert') return !operators.includes('||');
    if (above.type === 'IfStatement') {
      const { consequent } = above;
      const first = consequent.type === 'BlockStatement' ? consequent.body[0] : consequent;
      return first?.type === 'ThrowStatement' && !operators.includes('&&');
    }
    if (above.type.endsWith('Statement')) break;
  }
  return false;
}

function isTest(node: Node, use: Node): boolean {
  switch (use.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return use.test === node;
    case 'LogicalExpression':
      return use.left === node || isTest(use, getParentOrSelf(use));
    case 'BinaryExpression':
      return COMPARISONS.has(use.operator);
    case 'UnaryExpression':
      return use.operator === '!' || use.operator === 'typeof';
    case 'MemberExpression':
      return use.optional && use.object === node;
    case 'CallExpression':
      return use.callee === node ? use.optional : PRESENCE_TESTS.has(getCalleeName(use) ?? '');
    default:
      return use.type === 'SwitchStatement';
  }
}

/** Whether code allows for a value being undefined, at once or through a variable that takes it. */
export function isGuarded(expression: Node, tree: ScriptTree, depth = 0): boolean {
  const node = getOutermostWrapper(expression);
  const use = getParentOrSelf(node);
  if (use.type === 'VariableDeclarator') return depth < 3 && isGuardedPattern(use.id, tree, depth + 1);
  return isTest(node, use) && !isDemand(node);
}

export const isGuardedPattern = (pattern: Node, tree: ScriptTree, depth = 0): boolean =>
  pattern.type === 'AssignmentPattern' ||
  (pattern.type === 'Identifier' && tree.referencesTo(pattern).some((each) => isGuarded(each, tree, depth)));

/** In a getter, a constructor or a field. Any other function may never be called. */
function runsOnRender(node: Node): boolean {
  const around = getEnclosingFunction(node);
  if (!around) return true;
  const holder = getParentOrSelf(around);
  if (holder.type === 'MethodDefinition' || holder.type === 'Property')
    return holder.kind === 'get' || holder.kind === 'constructor' || getKey(holder) === 'init';
  return holder.type === 'CallExpression' && (getCalleeName(holder) === 'computed' || runsOnRender(holder));
}

/** `x !== true` holds for a value that is left out, so to assert it is to demand nothing. */
function rulesOutOneValue(use: Node): boolean {
  if (use.type !== 'BinaryExpression' || (use.operator !== '!==' && use.operator !== '!=')) return false;
  return [use.left, use.right].some((side) => side.type === 'Literal' && side.value !== null);
}

function breaksOnUndefined(node: Node, use: Node): boolean {
  if (use.type === 'MemberExpression') return use.object === node;
  if (use.type === 'CallExpression' || use.type === 'NewExpression') return use.callee === node;
  if (use.type === 'SpreadElement') return getParentOrSelf(use).type !== 'ObjectExpression';
  return ['BinaryExpression', 'TemplateLiteral', 'ForOfStatement'].includes(use.type);
}

/** Whether another argument, or a property that may hold one, decides if this code runs. */
function isUnderTestOfInstance(node: Node, tree: ScriptTree): boolean {
  return listAncestors(node).some(
    (above) =>
      (above.type === 'IfStatement' || above.type === 'ConditionalExpression') &&
      !contains(above.test, node) &&
      tree.all('ThisExpression').some((each) => contains(above.test, each)),
  );
}

/** Whether code goes wrong if a value is undefined. To hand it on counts only in a render, and not as an option. */
export function isNeeded(expression: Node, tree: ScriptTree, depth = 0): boolean {
  const node = getOutermostWrapper(expression);
  const use = getParentOrSelf(node);
  if (use.type === 'VariableDeclarator') return depth < 3 && isNeededPattern(use.id, tree, depth + 1);
  if (isWritten(node) || use.type === 'ForInStatement' || rulesOutOneValue(use)) return false;
  if (isDemand(node)) return true;
  if (isTest(node, use) || isUnderTestOfInstance(node, tree)) return false;
  return (
    breaksOnUndefined(node, use) || (use.type !== 'Property' && use.type !== 'SpreadElement' && runsOnRender(node))
  );
}

export const isNeededPattern = (pattern: Node, tree: ScriptTree, depth = 0): boolean =>
  pattern.type === 'Identifier'
    ? tree.referencesTo(pattern).some((each) => isNeeded(each, tree, depth))
    : pattern.type !== 'AssignmentPattern';

/** As in `size ?? 20`, `size || 20` and `size ? size : 20`. */
export function isDefaulted(expression: Node): boolean {
  const node = getOutermostWrapper(expression);
  const use = getParentOrSelf(node);
  if (use.type === 'LogicalExpression') return use.operator !== '&&' && use.left === node;
  return use.type === 'ConditionalExpression' && use.test !== node;
}

/** Whether the code after a statement may run. A `switch` is taken to cover all its cases. */
export function mayComplete(statement: Node | null | undefined): boolean {
  switch (statement?.type) {
    case 'ReturnStatement':
    case 'ThrowStatement':
      return false;
    case 'BlockStatement':
      return mayComplete(statement.body.at(-1));
    case 'IfStatement':
      return mayComplete(statement.consequent) || mayComplete(statement.alternate);
    case 'TryStatement':
      return mayComplete(statement.block) || (statement.handler !== null && mayComplete(statement.handler.body));
    case 'SwitchStatement':
      return mayComplete(statement.cases.at(-1)?.consequent.at(-1));
    default:
      return true;
  }
}
