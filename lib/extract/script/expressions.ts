// Reduces the syntax of an expression to a `ScriptExpression`.
import { getIntrinsic, type Intrinsic } from '../../libraries/index.ts';
import { findReachable, groupBy, once } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import {
  createMemberPath,
  getImportId,
  getLastName,
  getStringValue,
  getSubexpressions,
  isOpaque,
  LEFT_OUT,
  listStringValues,
  NAMESPACE,
  UNKNOWN,
  type FunctionFacts,
  type ScriptExpression,
} from '../expression.ts';
import type { TypeFacts } from '../type.ts';
import { findClassDecoration } from './compiled-decorators.ts';
import { findGivenProperties, findGrownProperties } from './mutations.ts';
import {
  findCast,
  getCalleeName,
  getIdentifierName,
  getKey,
  getModuleExportName,
  getParent,
  getParentOrSelf,
  getPropertyName,
  getReceiver,
  getString,
  isFunction,
  isGlobCall,
  unwrap,
  type FunctionNode,
  type Node,
  type NodeOf,
} from './syntax.ts';
import { readTable, type Table } from './tables.ts';
import type { Binding, ScriptTree } from './tree.ts';
import { getEnclosingFunction, mayComplete } from './uses.ts';
import { createEither, readVariable } from './variables.ts';

/** Larger literals are data, not tables of components. */
const MAX_ITEMS = 200;
/** Variables are followed in place, so without a bound a few lines could describe a huge value. */
const MAX_PARTS = 2000;
const NULL: ScriptExpression = { kind: 'literal', value: null };
const BOOLEAN: ScriptExpression = { kind: 'unknown', primitive: 'boolean' };
const NUMBER: ScriptExpression = { kind: 'unknown', primitive: 'number' };
const DATA_KINDS = new Set(words('object array member call await item either parameter unknown'));
const COMPARISONS = words('== != === !== < <= > >= in instanceof');

export function getImportedName(specifier: NodeOf<'ImportDeclaration'>['specifiers'][number]): string {
  if (specifier.type === 'ImportSpecifier') return getModuleExportName(specifier.imported);
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : NAMESPACE;
}

function createText(parts: ScriptExpression[]): ScriptExpression {
  const strings = parts.map(getStringValue);
  if (strings.includes(undefined)) return { kind: 'text', parts };
  const value = strings.join('');
  return value.length > MAX_PARTS ? UNKNOWN : { kind: 'literal', value };
}

export class ExpressionReader {
  /** The nodes that define a class or a template of this module. */
  readonly definitions = new Map<Node, ScriptExpression>();
  /** The nodes whose code has an instance as `this`: those of the classes, and each `reopen`. */
  readonly classNodes = new Set<Node>();
  /** Set where types are wanted, and once `definitions` is complete. */
  readType?: (node: Node) => TypeFacts;
  readonly #known = new Map<Node, ScriptExpression>();
  readonly #variables = new Map<Binding, ScriptExpression>();
  readonly #sizes = new Map<ScriptExpression, number>();
  readonly #functions = new Map<number, FunctionNode>();
  readonly #grownProperties = once(() => findGrownProperties(this.tree));
  readonly #givenProperties = once(() => findGivenProperties(this.tree));
  readonly #returns = once(() => groupBy(this.tree.all('ReturnStatement'), getEnclosingFunction));

  constructor(readonly tree: ScriptTree) {}

  of(expression: Node | null | undefined): ScriptExpression {
    if (!expression) return UNKNOWN;
    const node = unwrap(expression);
    const value = this.definitions.get(node) ?? this.#remember(this.#known, node, () => this.#reduce(node));
    const cast = findCast(expression);
    return cast ? this.#remember(this.#known, cast, () => this.withType(value, cast.typeAnnotation)) : value;
  }

  /** Notes the type that a cast or an annotation gives to data. */
  withType(value: ScriptExpression, type: Node | null | undefined): ScriptExpression {
    return type && this.readType && DATA_KINDS.has(value.kind)
      ? { ...value, declaredType: this.readType(type) }
      : value;
  }

  /** As `of`, for the value that a property of this name is given. */
  readProperty(name: string, node: Node): ScriptExpression {
    const value = this.of(node);
    const { kind } = (value.kind === 'call' && value.args[0]) || value;
    const isGrown = kind === 'array' && this.#grownProperties().has(name);
    const isGiven = (kind === 'array' || kind === 'object') && this.#givenProperties().has(name);
    return isGrown || isGiven ? { ...value, isMutated: true } : value;
  }

  /** Reads any one item of what a loop or a spread goes through. */
  readItem(list: Node): ScriptExpression {
    const node = unwrap(list);
    if (node.type === 'NewExpression' && getIdentifierName(node.callee) === 'Set' && node.arguments[0])
      return this.readItem(node.arguments[0]);
    const table = this.#readTable(list);
    return table?.kind === 'Set' ? table.value : { kind: 'item', of: this.of(list) };
  }

  /** Reads what a function returns. */
  readResult(node: Node): ScriptExpression {
    if (!isFunction(node) || !node.body) return UNKNOWN;
    if (node.body.type !== 'BlockStatement') return this.of(node.body);
    const returns = this.#returns().get(node) ?? [];
    const results = returns.map(({ argument }) => (argument ? this.of(argument) : LEFT_OUT));
    return createEither(mayComplete(node.body) ? [...results, LEFT_OUT] : results);
  }

  /** Reads each function that some expressions lead to, also by way of what another one returns. */
  readFunctions(roots: ScriptExpression[]): Record<number, FunctionFacts> {
    const functions: Record<number, FunctionFacts> = {};
    findReachable(roots, (expression) => {
      const node = expression.kind === 'function' ? this.#functions.get(expression.at) : undefined;
      if (!node) return getSubexpressions(expression);
      const result = this.withType(this.readResult(node), node.generator ? undefined : node.returnType);
      functions[node.start] = { result, isAsync: node.async || node.generator };
      return [result];
    });
    return functions;
  }

  /** Gives `source#name`, if the expression is an import. Safe to ask before `definitions` is complete. */
  importId(expression: Node): string | undefined {
    const node = unwrap(expression);
    const root = node.type === 'MemberExpression' ? node.object : node;
    const binding = root.type === 'Identifier' ? this.tree.findBinding(root.name, root) : undefined;
    return binding && getParent(binding)?.type.startsWith('Import') ? getImportId(this.of(node)) : undefined;
  }

  ofBinding(binding: Binding): ScriptExpression {
    const declaration = getParentOrSelf(binding);
    const statement = getParentOrSelf(declaration);
    if (statement.type === 'ImportDeclaration') {
      const specifier = declaration as (typeof statement.specifiers)[number];
      return { kind: 'import', source: statement.source.value, name: getImportedName(specifier) };
    }
    const isOwnName = 'id' in declaration && declaration.id === binding && declaration.type !== 'VariableDeclarator';
    if (isOwnName) return this.of(declaration);
    return (
      this.definitions.get(declaration) ?? this.#remember(this.#variables, binding, () => readVariable(this, binding))
    );
  }

  /** Finds the member of a class whose `this` a node sees. In a classic class, a macro may stand between the two. */
  getMemberAround(node: Node): string | undefined {
    let functions = 0;
    for (let above = getParent(node); above; above = getParent(above)) {
      if (isFunction(above) && above.type !== 'ArrowFunctionExpression' && ++functions > 1) break;
      if (above.type === 'MethodDefinition' || above.type === 'PropertyDefinition')
        return above.static ? undefined : getKey(above);
      if (above.type === 'Property' && this.classNodes.has(getParentOrSelf(getParentOrSelf(above))))
        return functions > 0 ? getKey(above) : undefined;
    }
    return undefined;
  }

  #readTable(node: Node | undefined): Table | undefined {
    return node && readTable(this.tree, node, (each) => this.of(each));
  }

  #remember<Key>(memo: Map<Key, ScriptExpression>, key: Key, read: () => ScriptExpression): ScriptExpression {
    const known = memo.get(key);
    if (known) return known;
    // Stands while the value is worked out, so that `const a = b, b = a` ends.
    memo.set(key, UNKNOWN);
    const value = read();
    const size = getSubexpressions(value).reduce((sum, part) => sum + (this.#sizes.get(part) ?? 1), 1);
    if (size > 1) this.#sizes.set(value, size);
    memo.set(key, size > MAX_PARTS ? UNKNOWN : value);
    return size > MAX_PARTS ? UNKNOWN : value;
  }

  #reduce(node: Node): ScriptExpression {
    const decoration = findClassDecoration(node);
    if (decoration) return this.of(decoration.target);
    if (isFunction(node)) {
      this.#functions.set(node.start, node);
      return { kind: 'function', at: node.start };
    }
    switch (node.type) {
      case 'Identifier': {
        const binding = this.tree.findBinding(node.name, node);
        if (binding) return this.ofBinding(binding);
        return node.name === 'undefined' ? NULL : { kind: 'unknown', name: node.name };
      }
      case 'Super':
        return { kind: 'super' };
      case 'ThisExpression':
        return this.getMemberAround(node) === undefined ? { kind: 'unknown', name: 'this' } : { kind: 'this' };
      case 'Literal':
        return 'regex' in node || 'bigint' in node ? UNKNOWN : { kind: 'literal', value: node.value };
      case 'TemplateLiteral':
        return createText(
          node.quasis.flatMap(({ value }, index): ScriptExpression[] => [
            { kind: 'literal', value: value.cooked },
            ...node.expressions.slice(index, index + 1).map((hole) => this.of(hole)),
          ]),
        );
      case 'BinaryExpression':
        if (node.operator === '+') return this.#readSum(node);
        return COMPARISONS.includes(node.operator) ? BOOLEAN : NUMBER;
      case 'UnaryExpression':
        return node.operator === '!' ? BOOLEAN : UNKNOWN;
      case 'MemberExpression':
        return this.#readMember(node);
      case 'ArrayExpression':
        return node.elements.length > MAX_ITEMS
          ? UNKNOWN
          : { kind: 'array', items: node.elements.map((item) => this.of(item)) };
      case 'SpreadElement':
        return this.readItem(node.argument);
      case 'ObjectExpression':
        return this.#readObject(node);
      case 'ConditionalExpression':
        return createEither([this.of(node.consequent), this.of(node.alternate)]);
      case 'LogicalExpression': {
        // The left of `&&` is the result only when it is falsy, and nothing can be read from that.
        const left = this.of(node.left);
        return createEither([node.operator === '&&' && left !== BOOLEAN ? NULL : left, this.of(node.right)]);
      }
      case 'SequenceExpression':
        return this.of(node.expressions.at(-1));
      case 'AssignmentExpression':
        return node.operator === '=' ? this.of(node.right) : UNKNOWN;
      case 'AwaitExpression':
      case 'YieldExpression':
        return { kind: 'await', of: this.of(node.argument) };
      case 'CallExpression':
      case 'NewExpression':
        return this.#readCall(node);
      default:
        return UNKNOWN;
    }
  }

  /** Only a sum that has a string in it is surely a string. */
  #readSum({ left, right }: NodeOf<'BinaryExpression'>): ScriptExpression {
    const parts = [this.of(left), this.of(right)].flatMap((part) => (part.kind === 'text' ? part.parts : part));
    const mayBeText = (part: ScriptExpression): boolean =>
      part.kind === 'either' ? part.options.some(mayBeText) : getStringValue(part) !== undefined;
    return parts.some(mayBeText) ? createText(parts) : UNKNOWN;
  }

  #readMember(node: NodeOf<'MemberExpression'>): ScriptExpression {
    if (getIdentifierName(node.object) === 'Symbol') return { kind: 'symbol' };
    const [object, name] = [this.of(node.object), getPropertyName(node)];
    if (name !== undefined) return createMemberPath(object, [name]);
    const table = this.#readTable(node.object);
    if (table?.kind === 'object') return table.value;
    return isOpaque(object) ? UNKNOWN : { kind: 'item', of: object };
  }

  #readObject(node: NodeOf<'ObjectExpression'>): ScriptExpression {
    if (node.properties.length > MAX_ITEMS) return UNKNOWN;
    const at = node.start;
    let entries: [string, ScriptExpression][] = [];
    const rest: ScriptExpression[] = [];
    for (const property of node.properties) {
      const key =
        property.type === 'Property' ? (getKey(property) ?? getStringValue(this.of(property.key))) : undefined;
      if (property.type === 'Property' && key !== undefined) {
        entries.push([key, this.#readEntry(key, property)]);
        continue;
      }
      // A spread or a computed key may replace whatever came before it.
      if (entries.length > 0) rest.push({ kind: 'object', at, entries: Object.fromEntries(entries) });
      rest.push(property.type === 'Property' ? { kind: 'unknown' } : this.of(property.argument));
      entries = [];
    }
    return { kind: 'object', at, entries: Object.fromEntries(entries), ...(rest.length > 0 && { rest }) };
  }

  #readEntry(key: string, { kind, value }: { kind: string; value: Node }): ScriptExpression {
    if (kind !== 'init') return kind === 'get' ? this.readResult(value) : UNKNOWN;
    const entry = this.of(value);
    return this.#grownProperties().has(key) ? { ...entry, isMutated: true } : entry;
  }

  #readCall(node: NodeOf<'CallExpression' | 'NewExpression'>): ScriptExpression {
    const known = node.type === 'CallExpression' ? this.#readKnownCall(node) : undefined;
    if (known) return known;
    const callee = this.of(node.callee);
    if (isOpaque(callee)) return { kind: 'unknown', name: getLastName(callee) };
    const spreadAt = node.arguments.findIndex(({ type }) => type === 'SpreadElement');
    return {
      kind: node.type === 'NewExpression' ? 'new' : 'call',
      callee,
      args: node.arguments.map((each) => this.of(each)),
      ...(spreadAt !== -1 && { spreadAt }),
    };
  }

  /** Says which of the functions that libraries declare a node names, if any. */
  getIntrinsic(node: Node): Intrinsic | undefined {
    return getIntrinsic(this.importId(node));
  }

  /** Reads a call whose meaning JavaScript or Ember fixes. */
  #readKnownCall(node: NodeOf<'CallExpression'>): ScriptExpression | undefined {
    const [name, receiver, [first, second]] = [getCalleeName(node), getReceiver(node), node.arguments];
    if (isGlobCall(node)) return { kind: 'glob', patterns: listStringValues(this.of(first)) };
    if (this.getIntrinsic(node.callee) === 'set-template') return this.of(second);
    if (name === 'reopenClass' || name === 'reopen') return this.of(receiver);
    const table =
      name === 'get' || name === 'values'
        ? this.#readTable(getIdentifierName(receiver) === 'Object' ? first : receiver)
        : undefined;
    if (table) return name === 'get' ? table.value : { kind: 'array', items: [table.value], isShared: true };
    const isGet = receiver ? name === 'get' : this.getIntrinsic(node.callee) === 'get';
    const path = isGet && node.arguments.length === (receiver ? 1 : 2) ? getString(node.arguments.at(-1)) : undefined;
    if (path !== undefined) return createMemberPath(this.of(receiver ?? first), path.split('.'));
    switch (receiver ? `${getIdentifierName(receiver)}.${name}` : name) {
      case 'Symbol':
      case 'Symbol.for':
        return { kind: 'symbol' };
      case 'Boolean':
        return BOOLEAN;
      case 'Object.freeze':
        return this.of(first);
      case 'Promise.resolve':
        return { kind: 'promise', of: first ? this.of(first) : LEFT_OUT };
      case 'Promise.all':
        return {
          kind: 'promise',
          of: { kind: 'array', items: [{ kind: 'await', of: { kind: 'item', of: this.of(first) } }] },
        };
      case 'Object.values':
        return { kind: 'array', items: [{ kind: 'item', of: this.of(first) }] };
      case 'Object.keys':
        return { kind: 'array', items: [{ kind: 'key', of: this.of(first) }] };
      case 'Array.from':
        return !first || second ? undefined : { kind: 'array', items: [this.readItem(first)] };
      default:
        return undefined;
    }
  }
}
