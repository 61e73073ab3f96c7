// What an expression that is used as a key can be.
import { bindsMethod } from '../../libraries/index.ts';
import { UNKNOWN, type ExpressionOf, type ScriptExpression } from '../expression.ts';
import type { ComputedKey } from '../facts.ts';
import type { ExpressionReader } from './expressions.ts';
import { getKey, getParentOrSelf, unwrap, getOutermostWrapper, type Node } from './syntax.ts';
import { findFunctionAt } from './tree.ts';

export type Key = string | ComputedKey;

export const ANY_KEY: ComputedKey = { start: '', end: '' };

/** Whether a key that is built at run time may come to a name. */
export const mayBuildName = ({ start, end }: ComputedKey, name: string): boolean =>
  name.startsWith(start) && name.endsWith(end);

const MAX_KEYS = 200;
const MAX_STEPS = 500;
const KEEPS_ITEMS = new Set(['filter', 'slice', 'sort', 'reverse']);

export function joinKeys(left: Key, right: Key): Key {
  if (typeof left === 'string')
    return typeof right === 'string' ? left + right : { ...right, start: left + right.start };
  return typeof right === 'string' ? { ...left, end: left.end + right } : { start: left.start, end: right.end };
}

/** Gives the name under which a function is a member of a class or of an object. */
function getMemberName(node: Node): string | undefined {
  const holder = getParentOrSelf(getOutermostWrapper(node));
  const isMember =
    holder.type === 'Property' || holder.type === 'MethodDefinition' || holder.type === 'PropertyDefinition';
  return isMember ? getKey(holder) : undefined;
}

function isAction(method: Node, reader: ExpressionReader): boolean {
  const holder = getParentOrSelf(getOutermostWrapper(method));
  if (holder.type === 'MethodDefinition')
    return holder.decorators.some(({ expression }) => bindsMethod(reader.importId(expression)));
  const hash = getParentOrSelf(getParentOrSelf(holder));
  return (hash.type === 'Property' || hash.type === 'PropertyDefinition') && getKey(hash) === 'actions';
}

const mayChange = ({ isShared, isMutated }: ScriptExpression): boolean => isShared === true || isMutated === true;

class KeyReader {
  readonly #reader: ExpressionReader;
  #steps = 0;

  constructor(reader: ExpressionReader) {
    this.#reader = reader;
  }

  /** Lists the keys that an expression can be. */
  keys(expression: ScriptExpression): Key[] {
    if (++this.#steps > MAX_STEPS) return [ANY_KEY];
    switch (expression.kind) {
      case 'literal':
        return [String(expression.value)];
      case 'symbol':
        return [];
      case 'text':
        return this.#join(expression.parts.map((part) => this.keys(part)));
      case 'either':
        return expression.options.flatMap((option) => this.keys(option));
      case 'item':
        return this.items(expression.of);
      case 'key':
        return this.names(expression.of);
      case 'import':
        return [{ ...ANY_KEY, middle: { imported: expression } }];
      case 'parameter':
        return this.#readParameter(expression);
      default:
        return [ANY_KEY];
    }
  }

  /** Lists the keys that the items of a list, or the values of a table, can be. */
  items(expression: ScriptExpression): Key[] {
    if (expression.kind === 'import') return this.keys(expression);
    if (mayChange(expression)) return [ANY_KEY];
    if (expression.kind === 'array') return expression.items.flatMap((item) => this.keys(item));
    if (expression.kind === 'object' && !expression.rest)
      return Object.values(expression.entries).flatMap((each) => this.keys(each));
    const callee = expression.kind === 'call' ? expression.callee : UNKNOWN;
    return callee.kind === 'member' && KEEPS_ITEMS.has(callee.name) ? this.items(callee.object) : [ANY_KEY];
  }

  /** Lists the keys that an object has. */
  names(expression: ScriptExpression): Key[] {
    if (mayChange(expression)) return [ANY_KEY];
    if (expression.kind === 'either') return expression.options.flatMap((option) => this.names(option));
    if (expression.kind !== 'object') return [ANY_KEY];
    return [...(expression.rest ?? []).flatMap((part) => this.names(part)), ...Object.keys(expression.entries)];
  }

  /** Lists the keys that one use of a function gives to one of its parameters. */
  given(callee: Node, position: number): Key[] {
    const call = getParentOrSelf(getOutermostWrapper(callee));
    if (call.type !== 'CallExpression' || call.callee !== getOutermostWrapper(callee)) return [ANY_KEY];
    const isSpread = call.arguments.slice(0, position + 1).some(({ type }) => type === 'SpreadElement');
    return isSpread ? [ANY_KEY] : this.keys(this.#reader.of(call.arguments[position]));
  }

  #join(parts: Key[][]): Key[] {
    return parts.reduce(
      (heads, tails) => {
        const fitting = heads.length * tails.length > MAX_KEYS ? [ANY_KEY] : tails;
        return heads.flatMap((head) => fitting.map((tail) => joinKeys(head, tail)));
      },
      [''],
    );
  }

  #readParameter({ of, index }: ExpressionOf<'parameter'>): Key[] {
    const owner = findFunctionAt(this.#reader.tree, of);
    if (!owner) return [ANY_KEY];
    const method = getMemberName(owner);
    if (method !== undefined)
      return [{ ...ANY_KEY, middle: { method, index, ...(isAction(owner, this.#reader) && { isAction: true }) } }];
    const use = getParentOrSelf(owner);
    const declaration = use.type === 'VariableDeclarator' ? getParentOrSelf(use) : owner;
    const name = use.type === 'VariableDeclarator' ? use.id : owner.type === 'FunctionDeclaration' && owner.id;
    if (!name || name.type !== 'Identifier' || getParentOrSelf(declaration).type.startsWith('Export')) return [ANY_KEY];
    return this.#reader.tree.referencesTo(name).flatMap((callee) => this.given(callee, index));
  }
}

export const evaluateKeys = (node: Node, reader: ExpressionReader): Key[] =>
  new KeyReader(reader).keys(reader.of(node));

export const evaluateKeyList = (node: Node, reader: ExpressionReader): Key[] =>
  new KeyReader(reader).items(reader.of(node));

export function evaluateObjectKeys(node: Node, reader: ExpressionReader): Key[] {
  const object = unwrap(node);
  if (object.type !== 'ObjectExpression') return new KeyReader(reader).names(reader.of(node));
  // A computed key is read here, since the expression of an object does not keep it.
  return object.properties.flatMap((entry) =>
    entry.type === 'Property'
      ? (getKey(entry) ?? evaluateKeys(entry.key, reader))
      : evaluateObjectKeys(entry.argument, reader),
  );
}

export const evaluateKeyArgument = (callee: Node, position: number, reader: ExpressionReader): Key[] =>
  new KeyReader(reader).given(callee, position);
