// Reduces the expressions of a script to `ExpressionFacts`.
import { getOrCompute, soleItemOf } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { expressionAtPath, UNKNOWN_EXPRESSION } from '../expression-facts.ts';
import type { ClassFacts, ExpressionFacts } from '../facts.ts';
import {
  ancestorsOf,
  calleeNameOf,
  isFunction,
  keyOf,
  nameIn,
  parentOrSelf,
  propertyOf,
  receiverOf,
  stringIn,
  unwrapped,
  wrapped,
  type FunctionNode,
  type Node,
  type NodeOf,
} from './syntax.ts';
import type { Binding } from './tree.ts';
import { functionAround, isWritten, takesThis } from './uses.ts';
import type { Values } from './values.ts';

/** Variables are followed in place, so each expression gets a budget. What is past it is unknown. */
const MAX_PARTS = 120;
const MAX_ENTRIES = 200;
const MAX_WRITES = 8;
const NO_VALUE: ExpressionFacts = { kind: 'nothing' };

const ADDS_ITEMS = new Set(
  words(`push unshift splice fill pushObject pushObjects addObject addObjects unshiftObject unshiftObjects insertAt
    setObjects`),
);
const GIVES_ITEMS = new Set(words('forEach map flatMap filter find some every reject'));
/** Functions that leave a literal as they got it. */
const CHANGES_NOTHING = new Set(words('hash resolve freeze A get stringify keys values entries log'));
/** Keys through which a literal answers to other names too. */
const OPENS_LITERAL = new Set(words('__proto__ unknownProperty'));

/** The `replace` of a string takes two arguments, and that of Ember's arrays the items as a third. */
export const addsItems = (call: NodeOf<'CallExpression'>): boolean =>
  ADDS_ITEMS.has(calleeNameOf(call) ?? '') || (calleeNameOf(call) === 'replace' && call.arguments[2] !== undefined);

const oneOf = (options: ExpressionFacts[]): ExpressionFacts =>
  options.some(({ kind }) => kind === 'unknown')
    ? UNKNOWN_EXPRESSION
    : (soleItemOf(options) ?? (options.length > 0 ? { kind: 'either', options } : NO_VALUE));

export class Expressions {
  readonly #values: Values;
  readonly #classes: ReadonlyMap<Node, ClassFacts>;
  readonly #returns = new Map<Node | undefined, (Node | null)[]>();
  /** The variables and properties that hold a list which something here adds to. */
  readonly #growing = new Set<string | undefined>();
  /** The properties of `this` whose value some function gets. */
  readonly #lent = new Set<string | undefined>();
  readonly #uses = new Map<Binding, { writes: Node[]; isHandedOn: boolean }>();
  #budget = 0;

  constructor(values: Values, classes: ReadonlyMap<Node, ClassFacts>) {
    this.#values = values;
    this.#classes = classes;
    for (const node of values.tree.all('ReturnStatement'))
      getOrCompute(this.#returns, functionAround(node), () => []).push(node.argument);
    for (const call of values.tree.all('CallExpression')) {
      const list = addsItems(call) ? receiverOf(call) : undefined;
      const inner = list && unwrapped(list);
      if (inner?.type === 'CallExpression') this.#growing.add(stringIn(inner.arguments.at(-1)));
      else if (inner) this.#growing.add(calleeNameOf({ callee: inner }));
    }
    for (const member of values.tree.all('MemberExpression'))
      if (member.object.type === 'ThisExpression' && isGivenAway(wrapped(member))) this.#lent.add(propertyOf(member));
  }

  of(node: Node | null | undefined): ExpressionFacts {
    this.#budget = MAX_PARTS;
    return this.#of(node);
  }

  /** As `of`, for the value that a property of this name is given. */
  heldAs(name: string, node: Node | null | undefined): ExpressionFacts {
    const value = this.of(node);
    const list = value.kind === 'call' ? value.args[0] : value;
    const mayChange = (list?.kind === 'array' && this.#growing.has(name)) || (this.#lent.has(name) && isLiteral(list));
    return mayChange ? UNKNOWN_EXPRESSION : value;
  }

  #of(expression: Node | null | undefined): ExpressionFacts {
    if (!expression) return NO_VALUE;
    if (--this.#budget < 0) return UNKNOWN_EXPRESSION;
    const node = unwrapped(expression);
    const defined = this.#values.definitions.get(node);
    if (defined) return { kind: 'outer', value: defined };
    if (isFunction(node)) return this.#function(node);
    switch (node.type) {
      case 'ThisExpression':
        return this.#memberAround(node) === undefined ? { kind: 'unknown', name: 'this' } : { kind: 'this' };
      case 'Identifier':
        return this.#variable(node);
      case 'Literal':
      case 'TemplateLiteral': {
        const value = stringIn(node);
        if (value !== undefined) return value.length > MAX_PARTS ? UNKNOWN_EXPRESSION : { kind: 'string', value };
        return node.type === 'Literal' && node.raw === 'null' ? NO_VALUE : UNKNOWN_EXPRESSION;
      }
      case 'MemberExpression':
        return this.#member(node);
      case 'CallExpression':
      case 'NewExpression':
        return this.#call(node);
      case 'AwaitExpression':
      case 'YieldExpression':
        return { kind: 'await', of: this.#of(node.argument) };
      case 'ConditionalExpression':
        return oneOf([this.#of(node.consequent), this.#of(node.alternate)]);
      case 'LogicalExpression':
        // The left of `&&` is the result only when it is falsy, and nothing can be read from that.
        return oneOf([node.operator === '&&' ? NO_VALUE : this.#of(node.left), this.#of(node.right)]);
      case 'ObjectExpression':
        return this.#object(node);
      case 'ArrayExpression': {
        const items = node.elements.map((item): ExpressionFacts =>
          item?.type === 'SpreadElement' ? { kind: 'item', of: this.#of(item.argument) } : this.#of(item),
        );
        return { kind: 'array', item: items.length > 0 ? oneOf(items) : UNKNOWN_EXPRESSION };
      }
      default:
        return UNKNOWN_EXPRESSION;
    }
  }

  /** The member of a class whose `this` a node sees. In a classic class, a macro may stand between the two. */
  #memberAround(node: Node): string | undefined {
    let functions = 0;
    for (const above of ancestorsOf(node)) {
      if (isFunction(above) && above.type !== 'ArrowFunctionExpression' && ++functions > 1) break;
      if (above.type === 'MethodDefinition' || above.type === 'PropertyDefinition')
        return above.static ? undefined : keyOf(above);
      const isClassic = above.type === 'Property' && this.#classes.has(parentOrSelf(parentOrSelf(above)));
      if (isClassic) return functions > 0 ? keyOf(above) : undefined;
    }
    return undefined;
  }

  #function(node: FunctionNode): ExpressionFacts {
    if (!node.body) return UNKNOWN_EXPRESSION;
    const results = node.body.type === 'BlockStatement' ? (this.#returns.get(node) ?? []) : [node.body];
    const result = oneOf(results.map((each) => this.#of(each)));
    return { kind: 'function', result, isAsync: node.async || node.generator };
  }

  #object(node: NodeOf<'ObjectExpression'>): ExpressionFacts {
    const entries: [string, ExpressionFacts][] = [];
    for (const property of node.properties) {
      const key = property.type === 'Property' ? keyOf(property) : undefined;
      if (property.type !== 'Property' || key === undefined || entries.length >= MAX_ENTRIES) return UNKNOWN_EXPRESSION;
      if (OPENS_LITERAL.has(key)) return UNKNOWN_EXPRESSION;
      const value = this.#growing.has(key) || property.kind === 'set' ? UNKNOWN_EXPRESSION : this.#of(property.value);
      entries.push([key, property.kind === 'get' && value.kind === 'function' ? value.result : value]);
    }
    return { kind: 'object', at: node.start, entries: Object.fromEntries(entries) };
  }

  #member(node: NodeOf<'MemberExpression'>): ExpressionFacts {
    const name = propertyOf(node);
    if (name !== undefined) return expressionAtPath(this.#of(node.object), [name]);
    const isIndex = node.property.type === 'Literal' && typeof node.property.value === 'number';
    return isIndex ? { kind: 'item', of: this.#of(node.object) } : UNKNOWN_EXPRESSION;
  }

  #call(node: NodeOf<'CallExpression' | 'NewExpression'>): ExpressionFacts {
    const [name, receiver, given] = [calleeNameOf(node), receiverOf(node), node.arguments];
    const path = name === 'get' && given.length === (receiver ? 1 : 2) ? stringIn(given.at(-1)) : undefined;
    if (path !== undefined) return expressionAtPath(this.#of(receiver ?? given[0]), path.split('.'));
    if (receiver && (name === 'resolve' || name === 'freeze') && ['Promise', 'Object'].includes(nameIn(receiver) ?? ''))
      return name === 'freeze' ? this.#of(given[0]) : promiseOf(this.#of(given[0]));
    if (receiver && name === 'from' && nameIn(receiver) === 'Array' && given.length === 1)
      return { kind: 'array', item: { kind: 'item', of: this.#of(given[0]) } };
    const callee = this.#of(node.callee);
    if (callee.kind === 'unknown') return callee;
    return { kind: node.type === 'NewExpression' ? 'new' : 'call', callee, args: given.map((each) => this.#of(each)) };
  }

  #variable(node: NodeOf<'Identifier'>): ExpressionFacts {
    const { name } = node;
    const binding = this.#values.tree.bindingOf(name, node);
    if (!binding) return name === 'undefined' ? NO_VALUE : { kind: 'unknown', name };
    const outer = this.#values.ofBinding(binding);
    if (outer.kind === 'import' || outer.kind === 'class') return { kind: 'outer', value: outer };
    const { writes, isHandedOn } = getOrCompute(this.#uses, binding, () => {
      const uses = this.#values.tree.referencesTo(binding).map(wrapped);
      return { writes: uses.filter(isWritten), isHandedOn: uses.some(isGivenAway) };
    });
    if (writes.length > MAX_WRITES) return { kind: 'unknown', name };
    const later = writes.map((use) => {
      const change = parentOrSelf(use);
      return change.type === 'AssignmentExpression' ? this.#of(change.right) : UNKNOWN_EXPRESSION;
    });
    const value = oneOf([this.#declared(binding, name), ...later]);
    // What is added to a member under another name is an assignment to that member.
    const mayChange = (this.#growing.has(name) && value.kind !== 'member') || (isHandedOn && holdsLiteral(value));
    return mayChange || value.kind === 'unknown' ? { kind: 'unknown', name } : value;
  }

  /** What a name, or a pattern around it, is first given. */
  #declared(pattern: Node, name: string): ExpressionFacts {
    const holder = parentOrSelf(pattern);
    if (holder.type === 'Property') {
      const key = keyOf(holder);
      return key === undefined
        ? UNKNOWN_EXPRESSION
        : expressionAtPath(this.#declared(parentOrSelf(holder), name), [key]);
    }
    if (holder.type === 'ArrayPattern') {
      const declarator = parentOrSelf(holder);
      const promises = declarator.type === 'VariableDeclarator' ? promisesAwaitedIn(declarator.init) : [];
      const promise = promises[holder.elements.findIndex((element) => element === pattern)];
      return promise ? { kind: 'await', of: this.#of(promise) } : UNKNOWN_EXPRESSION;
    }
    if (holder.type === 'VariableDeclarator') {
      const loop = parentOrSelf(parentOrSelf(holder));
      if (loop.type === 'ForOfStatement') return { kind: 'item', of: this.#of(loop.right) };
      return loop.type === 'ForInStatement' ? UNKNOWN_EXPRESSION : this.#of(holder.init);
    }
    const index = isFunction(holder) ? holder.params.findIndex((param) => param === pattern) : -1;
    if (index < 0 || !isFunction(holder)) return UNKNOWN_EXPRESSION;
    const use = parentOrSelf(holder);
    if (use.type === 'CallExpression') {
      const [method, receiver] = [calleeNameOf(use) ?? '', receiverOf(use)];
      const isGiven = index === 0 && use.arguments[0] === holder && (method === 'then' || GIVES_ITEMS.has(method));
      return isGiven && receiver
        ? { kind: method === 'then' ? 'await' : 'item', of: this.#of(receiver) }
        : UNKNOWN_EXPRESSION;
    }
    const isMember = use.type === 'MethodDefinition' || this.#classes.has(parentOrSelf(parentOrSelf(use)));
    const method = isMember ? this.#memberAround(pattern) : undefined;
    return method === undefined
      ? UNKNOWN_EXPRESSION
      : { kind: 'parameter', method, index: index - (takesThis(holder) ? 1 : 0), name };
  }
}

const promiseOf = (result: ExpressionFacts): ExpressionFacts => ({
  kind: 'call',
  callee: { kind: 'function', result, isAsync: true },
  args: [],
});

/** The items of `await Promise.all([…])`, where each has its own place. */
function promisesAwaitedIn(expression: Node | null): (Node | null)[] {
  const node = expression && unwrapped(expression);
  const call = (node?.type === 'AwaitExpression' || node?.type === 'YieldExpression') && node.argument;
  if (!call || call.type !== 'CallExpression' || calleeNameOf(call) !== 'all') return [];
  const [list] = call.arguments;
  if (
    list?.type !== 'ArrayExpression' ||
    !['Promise', 'RSVP', 'all'].includes(nameIn(receiverOf(call) ?? call.callee) ?? '')
  )
    return [];
  return list.elements.some((item) => item?.type === 'SpreadElement') ? [] : list.elements;
}

const isLiteral = (value: ExpressionFacts | undefined): boolean => value?.kind === 'object' || value?.kind === 'array';

function holdsLiteral(value: ExpressionFacts): boolean {
  if (value.kind === 'either') return value.options.some(holdsLiteral);
  if (value.kind === 'await') return holdsLiteral(value.of);
  return value.kind === 'call' ? value.args.some(holdsLiteral) : isLiteral(value);
}

/** A function that gets a literal may fill it. */
function isGivenAway(use: Node): boolean {
  const call = parentOrSelf(use);
  return (
    (call.type === 'CallExpression' || call.type === 'NewExpression') &&
    call.callee !== use &&
    !CHANGES_NOTHING.has(calleeNameOf(call) ?? '')
  );
}
