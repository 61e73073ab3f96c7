// What a function takes, whether it needs its `this`, and whether it gives anything back.
import { getOnlyItem } from '../../support/collections.ts';
import type { ExpressionReader } from './expressions.ts';
import {
  findAncestor,
  getCalleeName,
  isFunction,
  getKey,
  getParentOrSelf,
  getPropertyName,
  getReceiver,
  findSoleResult,
  getOutermostWrapper,
  type FunctionNode,
  type Node,
} from './syntax.ts';
import { findFunctionAt } from './tree.ts';
import { getEnclosingFunction, isGuardedPattern, isOnlyTested, isWritten, takesThis } from './uses.ts';

/** What is read of a parameter. Each part is undefined where anything may be. */
export interface ParameterUse {
  /** How many leading items, if it is a list. */
  items?: number;
  /** Which keys, if it is an object. */
  keys?: string[];
  /** The function allows for it being undefined. */
  isTested?: boolean;
}

export interface FunctionUse {
  /** Those before a rest parameter. */
  parameters: ParameterUse[];
  /** It has a rest parameter, or reads `arguments`. */
  isVariadic: boolean;
  /** Its body is empty, or only gives a literal. */
  isStub: boolean;
  needsThis: boolean;
  returnsNothing: boolean;
}

export const UNREAD_PARAMETER: ParameterUse = { items: 0, keys: [] };
const MAX_HOPS = 4;

const joinUses = (left: ParameterUse, right: ParameterUse): ParameterUse => ({
  items: left.items === undefined || right.items === undefined ? undefined : Math.max(left.items, right.items),
  keys: left.keys && right.keys && [...left.keys, ...right.keys],
});

/** The function or the field whose `this` and `arguments` a node sees. */
export const findContext = (node: Node): Node | undefined =>
  findAncestor(
    node,
    (above) => (isFunction(above) && above.type !== 'ArrowFunctionExpression') || above.type === 'PropertyDefinition',
  );

const listParameters = (node: FunctionNode): Node[] => node.params.slice(takesThis(node) ? 1 : 0);

const isVariadic = (node: FunctionNode, { tree }: ExpressionReader): boolean =>
  node.params.some(({ type }) => type === 'RestElement') ||
  tree.all('Identifier').some((each) => each.name === 'arguments' && findContext(each) === node);

/** Finds the function of this file that a callee is. Of methods only a private one counts, since no subclass replaces it. */
function findCalledFunction(node: Node, reader: ExpressionReader): FunctionNode | undefined {
  const callee = reader.of(node);
  if (callee.kind === 'function') return findFunctionAt(reader.tree, callee.at);
  if (callee.kind !== 'member' || !callee.name.startsWith('#')) return undefined;
  return getOnlyItem(
    reader.tree.all('MethodDefinition').filter((each) => each.kind === 'method' && getKey(each) === callee.name),
  )?.value;
}

function useOfReference(reference: Node, reader: ExpressionReader, hops: number): ParameterUse {
  const node = getOutermostWrapper(reference);
  const use = getParentOrSelf(node);
  if (use.type === 'VariableDeclarator' && use.init === node) return useOfPattern(use.id, reader, hops + 1);
  if (use.type === 'MemberExpression' && use.object === node) {
    if (use.property.type === 'Literal' && typeof use.property.value === 'number')
      return { items: use.property.value + 1 };
    const [name, call] = [getPropertyName(use), getParentOrSelf(getOutermostWrapper(use))];
    const isMethod =
      call.type === 'CallExpression' && call.callee === getOutermostWrapper(use) && name === 'hasOwnProperty';
    return name === undefined || isMethod ? {} : { keys: [name] };
  }
  if (use.type !== 'CallExpression' || use.arguments.some(({ type }) => type === 'SpreadElement')) return {};
  const inner = findCalledFunction(use.callee, reader);
  const index = use.arguments.findIndex((argument) => argument === node);
  if (!inner || index < 0 || isVariadic(inner, reader)) return {};
  const parameter = listParameters(inner)[index];
  return parameter ? useOfPattern(parameter, reader, hops + 1) : UNREAD_PARAMETER;
}

function useOfPattern(pattern: Node, reader: ExpressionReader, hops = 0): ParameterUse {
  if (hops > MAX_HOPS) return {};
  switch (pattern.type) {
    case 'AssignmentPattern':
      return useOfPattern(pattern.left, reader, hops);
    case 'ArrayPattern':
      return pattern.elements.some((item) => item?.type === 'RestElement') ? {} : { items: pattern.elements.length };
    case 'ObjectPattern': {
      const keys = pattern.properties.map((entry) => (entry.type === 'Property' ? getKey(entry) : undefined));
      return keys.every((key) => key !== undefined) ? { keys } : {};
    }
    case 'Identifier':
      return reader.tree
        .referencesTo(pattern)
        .map((reference) => useOfReference(reference, reader, hops))
        .reduce(joinUses, UNREAD_PARAMETER);
    default:
      return {};
  }
}

export function readFunctionUse(node: FunctionNode, reader: ExpressionReader): FunctionUse {
  const { tree } = reader;
  return {
    parameters: listParameters(node)
      .filter(({ type }) => type !== 'RestElement')
      .map((parameter) => ({ ...useOfPattern(parameter, reader), isTested: isGuardedPattern(parameter, tree) })),
    isVariadic: isVariadic(node, reader),
    isStub:
      findSoleResult(node)?.type === 'Literal' || (node.body?.type === 'BlockStatement' && node.body.body.length === 0),
    needsThis: tree.all('ThisExpression').some((each) => findContext(each) === node),
    returnsNothing:
      node.body?.type === 'BlockStatement' &&
      !tree.all('ReturnStatement').some((each) => each.argument && getEnclosingFunction(each) === node) &&
      // A method that only throws is there to be overridden.
      node.body.body.some(({ type }) => type !== 'ThrowStatement'),
  };
}

/** Whether the script calls a property of this name, and does nothing else with one but test that it is there. */
export function isOnlyCalled(name: string, holder: 'this' | 'args', { tree }: ExpressionReader): boolean {
  const isHolder = (node: Node | undefined): boolean =>
    holder === 'this'
      ? node?.type === 'ThisExpression'
      : node?.type === 'MemberExpression' && node.object.type === 'ThisExpression' && getPropertyName(node) === 'args';
  const literals = tree.all('Literal').filter(({ value }) => value === name);
  const gets = literals
    .map(getParentOrSelf)
    .filter((call) => call.type === 'CallExpression' && getCalleeName(call) === 'get' && isHolder(getReceiver(call)));
  const members = tree
    .all('MemberExpression')
    .filter((each) => getPropertyName(each) === name && isHolder(each.object));
  const isPicked = tree
    .all('Property')
    .some((each) => getKey(each) === name && getParentOrSelf(each).type === 'ObjectPattern');
  const kinds = [...gets, ...members].map(getOutermostWrapper).map((node) => {
    const use = getParentOrSelf(node);
    if (use.type === 'CallExpression' && use.callee === node) return 'call';
    return use.type === 'IfStatement' || (use.type === 'LogicalExpression' && isOnlyTested(node, use))
      ? 'test'
      : 'other';
  });
  return !isPicked && gets.length === literals.length && kinds.includes('call') && !kinds.includes('other');
}

const PLAIN_EXPRESSIONS = new Set(['Literal', 'TemplateLiteral', 'UnaryExpression', 'BinaryExpression']);

/** Whether all that the script assigns to a property of this name is a primitive by its syntax. */
export const isGivenOnlyPrimitives = (name: string, { tree }: ExpressionReader): boolean =>
  !tree.all('Literal').some(({ value }) => value === name) &&
  tree.all('MemberExpression').every((member) => {
    if (getPropertyName(member) !== name || !isWritten(getOutermostWrapper(member))) return true;
    const use = getParentOrSelf(getOutermostWrapper(member));
    return (
      use.type === 'UpdateExpression' || (use.type === 'AssignmentExpression' && PLAIN_EXPRESSIONS.has(use.right.type))
    );
  });
