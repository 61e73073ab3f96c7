// The calls that decorator-transforms, Babel's legacy mode and TypeScript write in place of decorators.
import { getCalleeName, getIdentifierName, getString, type Node, type NodeOf } from './syntax.ts';

export interface Decoration {
  target: Node;
  decorators: Node[];
}

/** A bundler may add a suffix to a helper's name. */
const isTypeScriptHelper = (call: NodeOf<'CallExpression'>): boolean =>
  /^_{1,2}(ts_)?decorate/.test(getCalleeName(call) ?? '');

const listItemsOf = (node: Node | undefined): Node[] | undefined =>
  node?.type === 'ArrayExpression' ? node.elements.filter((item) => item !== null) : undefined;

/** `c(class {}, [a])`, `__decorate([a], Class)` or `a(_class = class {}) || _class`. */
export function findClassDecoration(node: Node): Decoration | undefined {
  if (node.type === 'LogicalExpression' && node.operator === '||' && node.left.type === 'CallExpression') {
    const [given, ...others] = node.left.arguments;
    const isKept =
      given?.type === 'AssignmentExpression' &&
      node.right.type === 'Identifier' &&
      getIdentifierName(given.left) === node.right.name;
    return isKept && others.length === 0 ? { target: given.right, decorators: [node.left.callee] } : undefined;
  }
  if (node.type !== 'CallExpression' || node.arguments.length !== 2) return undefined;
  const [target, list] = isTypeScriptHelper(node) ? node.arguments.toReversed() : node.arguments;
  const decorators = listItemsOf(list);
  const isHelper =
    decorators &&
    (isTypeScriptHelper(node) ||
      (target?.type === 'ClassExpression' && /^(c|decorateClass)(\$?\d+)?$/.test(getCalleeName(node) ?? '')));
  return target && isHelper ? { target, decorators } : undefined;
}

/** `helper(Class.prototype, 'name', [a])`, or TypeScript's `__decorate([a], Class.prototype, 'name')`. */
export function findMemberDecoration(call: NodeOf<'CallExpression'>): (Decoration & { name: string }) | undefined {
  const [first, second, third] = call.arguments;
  const [target, key, list] = third && isTypeScriptHelper(call) ? [second, third, first] : [first, second, third];
  const [name, decorators] = [getString(key), listItemsOf(list)];
  return target && decorators && name !== undefined ? { target, name, decorators } : undefined;
}

/** `Class = __decorate([a], Class)` leaves the variable standing for the same class. */
export function isRedecoration({ right }: NodeOf<'AssignmentExpression'>): boolean {
  if (right.type === 'AssignmentExpression') return isRedecoration(right);
  return right.type === 'CallExpression' && isTypeScriptHelper(right) && findClassDecoration(right) !== undefined;
}
