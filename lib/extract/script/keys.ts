// What an expression that is used as a key can be.
import { soleItemOf } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import type { BuiltKey } from '../facts.ts';
import {
  calleeNameOf,
  isFunction,
  keyOf,
  nameIn,
  parentOf,
  parentOrSelf,
  propertyOf,
  receiverOf,
  unwrapped,
  wrapped,
  type FunctionNode,
  type Node,
  type NodeOf,
} from './syntax.ts';
import { isWritten, takesThis } from './uses.ts';
import type { Values } from './values.ts';

export type Key = string | BuiltKey;

export const ANY_KEY: BuiltKey = { start: '', end: '' };

const MAX_KEYS = 200;
const MAX_STEPS = 500;
/** Methods of a list that give each item to their callback first. */
const VISITS_ITEMS = new Set(['forEach', 'map', 'flatMap', 'filter', 'find', 'some', 'every']);
const KEEPS_ITEMS = new Set(['filter', 'slice', 'sort', 'reverse']);
const ONLY_LOOKS = new Set([...VISITS_ITEMS, ...KEEPS_ITEMS, ...words('reduce includes indexOf join concat length')]);

export function joinKeys(left: Key, right: Key): Key {
  if (typeof left === 'string')
    return typeof right === 'string' ? left + right : { ...right, start: left + right.start };
  return typeof right === 'string' ? { ...left, end: left.end + right } : { start: left.start, end: right.end };
}

/** The name under which a function is a member of a class or of an object. */
function memberNameOf(node: Node): string | undefined {
  const holder = parentOf(wrapped(node));
  const isMember =
    holder?.type === 'Property' || holder?.type === 'MethodDefinition' || holder?.type === 'PropertyDefinition';
  return isMember ? keyOf(holder) : undefined;
}

function isAction(method: Node): boolean {
  const holder = parentOrSelf(wrapped(method));
  if (holder.type === 'MethodDefinition')
    return holder.decorators.some(({ expression }) => nameIn(expression) === 'action');
  const hash = parentOrSelf(parentOrSelf(holder));
  return (hash.type === 'Property' || hash.type === 'PropertyDefinition') && keyOf(hash) === 'actions';
}

class KeyReader {
  readonly #values: Values;
  #steps = 0;

  constructor(values: Values) {
    this.#values = values;
  }

  keys(expression: Node | null | undefined): Key[] {
    if (!expression || ++this.#steps > MAX_STEPS) return [ANY_KEY];
    const node = unwrapped(expression);
    switch (node.type) {
      case 'Literal':
        return [String(node.value)];
      case 'TemplateLiteral':
        return this.#joined(
          node.quasis.flatMap(({ value }, index) => [
            [value.cooked ?? ''],
            ...node.expressions.slice(index, index + 1).map((part) => this.keys(part)),
          ]),
        );
      case 'BinaryExpression':
        return node.operator === '+' ? this.#joined([this.keys(node.left), this.keys(node.right)]) : [ANY_KEY];
      case 'ConditionalExpression':
        return [...this.keys(node.consequent), ...this.keys(node.alternate)];
      case 'LogicalExpression':
        return [...this.keys(node.left), ...this.keys(node.right)];
      case 'SpreadElement':
        return this.items(node.argument);
      case 'CallExpression':
        return nameIn(receiverOf(node) ?? node.callee) === 'Symbol' ? [] : [ANY_KEY];
      case 'MemberExpression':
        if (nameIn(node.object) === 'Symbol') return [];
        return node.computed ? this.items(node.object) : [ANY_KEY];
      case 'Identifier':
        return this.#variable(node);
      default:
        return [ANY_KEY];
    }
  }

  /** The keys that a list, or the values of a table, can be. */
  items(expression: Node | undefined): Key[] {
    const node = expression && this.#constant(expression);
    if (!node || ++this.#steps > MAX_STEPS) return [ANY_KEY];
    if (node.type === 'ArrayExpression') return node.elements.flatMap((item) => this.keys(item));
    if (node.type === 'ObjectExpression')
      return node.properties.flatMap((entry) => (entry.type === 'Property' ? this.keys(entry.value) : ANY_KEY));
    if (node.type !== 'CallExpression') return this.#imported(node);
    const name = calleeNameOf(node) ?? '';
    if (name === 'keys') return this.names(node.arguments[0]);
    if (name === 'freeze') return this.items(node.arguments[0]);
    return KEEPS_ITEMS.has(name) ? this.items(receiverOf(node)) : [ANY_KEY];
  }

  /** The keys that an object has. */
  names(expression: Node | undefined): Key[] {
    const nodes = expression && this.#heldBy(expression);
    if (!nodes || ++this.#steps > MAX_STEPS) return [ANY_KEY];
    return nodes.flatMap((node) =>
      node.type === 'ObjectExpression'
        ? node.properties.flatMap((entry) =>
            entry.type === 'Property' ? (keyOf(entry) ?? this.keys(entry.key)) : this.names(entry.argument),
          )
        : ANY_KEY,
    );
  }

  #joined(parts: Key[][]): Key[] {
    return parts.reduce(
      (heads, tails) => {
        const fitting = heads.length * tails.length > MAX_KEYS ? [ANY_KEY] : tails;
        return heads.flatMap((head) => fitting.map((tail) => joinKeys(head, tail)));
      },
      [''],
    );
  }

  #imported(node: Node): Key[] {
    const imported = this.#values.of(node);
    return [imported.kind === 'import' ? { ...ANY_KEY, middle: { imported } } : ANY_KEY];
  }

  #constant(expression: Node): Node | undefined {
    return soleItemOf(this.#heldBy(expression) ?? []);
  }

  /** Each list or object that a variable is given, if nothing here can add to it. */
  #heldBy(expression: Node): Node[] | undefined {
    const node = unwrapped(expression);
    const binding = node.type === 'Identifier' ? this.#values.tree.bindingOf(node.name, node) : undefined;
    const declarator = binding && parentOf(binding);
    if (!binding || declarator?.type !== 'VariableDeclarator') return [node];
    const references = this.#values.tree.referencesTo(binding).map(wrapped);
    if (!references.every((reference) => assignedTo(reference) ?? leavesUnchanged(reference))) return undefined;
    const isInLoopHead = parentOrSelf(parentOrSelf(declarator)).type.startsWith('For');
    const held = [declarator.init, ...references.map(assignedTo)].flatMap((each) => (each ? unwrapped(each) : []));
    return held.length > 0 && !isInLoopHead ? held : undefined;
  }

  #variable(node: NodeOf<'Identifier'>): Key[] {
    const { tree } = this.#values;
    const binding = tree.bindingOf(node.name, node);
    if (!binding || tree.referencesTo(binding).some(isWritten)) return [ANY_KEY];
    const declaration = parentOrSelf(binding);
    if (isFunction(declaration))
      return this.#parameter(
        declaration,
        declaration.params.findIndex((each) => each === binding),
      );
    if (declaration.type !== 'VariableDeclarator') return this.#imported(node);
    const loop = parentOrSelf(parentOrSelf(declaration));
    if (loop.type === 'ForOfStatement') return this.items(loop.right);
    return loop.type === 'ForInStatement' ? this.names(loop.right) : this.keys(declaration.init);
  }

  #parameter(owner: FunctionNode, index: number): Key[] {
    const use = parentOrSelf(owner);
    if (use.type === 'CallExpression') {
      const name = calleeNameOf(use) ?? '';
      const isItem =
        use.arguments[0] === owner && (name === 'reduce' ? index === 1 : index === 0 && VISITS_ITEMS.has(name));
      return isItem ? this.items(receiverOf(use)) : [ANY_KEY];
    }
    const position = index - (takesThis(owner) ? 1 : 0);
    const method = memberNameOf(owner);
    if (method !== undefined)
      return [{ ...ANY_KEY, middle: { method, index: position, ...(isAction(owner) && { isAction: true }) } }];
    const declaration = use.type === 'VariableDeclarator' ? parentOrSelf(use) : owner;
    const name = use.type === 'VariableDeclarator' ? use.id : owner.type === 'FunctionDeclaration' && owner.id;
    if (!name || name.type !== 'Identifier' || parentOrSelf(declaration).type.startsWith('Export')) return [ANY_KEY];
    return this.#values.tree.referencesTo(name).flatMap((callee) => this.given(callee, position));
  }

  /** The keys that one use of a function gives to one of its parameters. */
  given(callee: Node, position: number): Key[] {
    const call = parentOrSelf(wrapped(callee));
    if (call.type !== 'CallExpression' || call.callee !== wrapped(callee)) return [ANY_KEY];
    const isSpread = call.arguments.slice(0, position + 1).some(({ type }) => type === 'SpreadElement');
    return isSpread ? [ANY_KEY] : this.keys(call.arguments[position]);
  }
}

function assignedTo(reference: Node): Node | undefined {
  const use = parentOrSelf(reference);
  const isPlain = use.type === 'AssignmentExpression' && use.operator === '=' && use.left === reference;
  return isPlain && parentOf(use)?.type === 'ExpressionStatement' ? use.right : undefined;
}

function leavesUnchanged(reference: Node): boolean {
  const use = parentOrSelf(reference);
  if (use.type === 'MemberExpression') {
    const call = parentOrSelf(use);
    const isCalled = call.type === 'CallExpression' && call.callee === use;
    return isCalled ? ONLY_LOOKS.has(propertyOf(use) ?? '') : !isWritten(use);
  }
  if (use.type === 'CallExpression')
    return ['keys', 'getProperties', 'setProperties'].includes(calleeNameOf(use) ?? '');
  return ['SpreadElement', 'ForOfStatement', 'ForInStatement'].includes(use.type);
}

export const keysIn = (node: Node, values: Values): Key[] => new KeyReader(values).keys(node);

export const keysListedIn = (node: Node, values: Values): Key[] => new KeyReader(values).items(node);

export const keysOfObject = (node: Node, values: Values): Key[] => new KeyReader(values).names(node);

export const keysGivenBy = (callee: Node, position: number, values: Values): Key[] =>
  new KeyReader(values).given(callee, position);
