// Each place where a script gives an object a property.
import { words } from '../../support/text.ts';
import { createMemberPath, isMethodParameter, getLastName, UNKNOWN, type ScriptExpression } from '../expression.ts';
import { ITEMS_KEY, PASSED_KEY, type Assignment, type ClassFacts } from '../facts.ts';
import { getEnclosingClass } from './classes.ts';
import type { ExpressionReader } from './expressions.ts';
import { findContext } from './functions.ts';
import { evaluateKeys, evaluateObjectKeys, type Key } from './keys.ts';
import { addsItems, SETS_MANY, SETS_ONE } from './mutations.ts';
import {
  getCalleeName,
  getKey,
  getIdentifierName,
  getParentOrSelf,
  getPropertyName,
  getReceiver,
  getString,
  unwrap,
  getOutermostWrapper,
  type Node,
  type NodeOf,
} from './syntax.ts';
import { isWritten } from './uses.ts';

/** The objects that have these as functions, which take the receiver first. */
const NAMESPACES = new Set(words('Object Reflect Ember _'));

class AssignmentReader {
  readonly found: Assignment[] = [];
  readonly #expressions: ExpressionReader;

  readonly #classes: ReadonlyMap<Node, ClassFacts>;
  readonly #byIndex: ClassFacts[];

  constructor(expressions: ExpressionReader, classes: ReadonlyMap<Node, ClassFacts>) {
    this.#expressions = expressions;

    this.#classes = classes;
    this.#byIndex = [...classes.values()];
  }

  member(member: NodeOf<'MemberExpression'>): void {
    const change = getParentOrSelf(getOutermostWrapper(member));
    const name = getPropertyName(member);
    const keys = name === undefined ? evaluateKeys(member.property, this.#expressions) : [name];
    const value = change.type === 'AssignmentExpression' ? change.right : undefined;
    this.#add(member.object, keys, { value, key: member.property });
  }

  call(call: NodeOf<'CallExpression'>): void {
    const [name, holder] = [getCalleeName(call) ?? '', getReceiver(call)];
    if (name === 'setupController' || name === '_super') this.#setUp(call.arguments);
    else if (!SETS_ONE.has(name) && !SETS_MANY.has(name) && name !== 'get') {
      const lent = call.arguments.find((each) => this.#isController(each));
      if (lent) this.#add(lent, [PASSED_KEY]);
    }
    const isMethod = holder && !NAMESPACES.has(getIdentifierName(holder) ?? '');
    const [receiver, ...given] = isMethod ? [holder, ...call.arguments] : call.arguments;
    const [first, second] = given;
    if (!receiver || !first) return;
    if (SETS_ONE.has(name))
      this.#add(receiver, evaluateKeys(first, this.#expressions), {
        value: name === 'set' ? second : undefined,
        key: first,
      });
    else if (SETS_MANY.has(name)) for (const source of given) this.#copy(receiver, source);
    else if (addsItems(call) && isMethod) this.#add(receiver, [ITEMS_KEY]);
    else if (name === 'setEach' && isMethod) this.#add(first, evaluateKeys(first, this.#expressions).filter(isWhole));
    else if (name === 'reopen' && !['import', 'class'].includes(this.#expressions.of(receiver).kind))
      this.#copy(receiver, first);
    else if (name === 'create' && isMethod && getString(first) === undefined)
      for (const source of given) this.#copy(call, source);
    else if (name === 'createRecord' && isMethod) this.#copy(call, second ?? first);
    // `application.inject('controller', 'session', 'service:session')`
    else if (name === 'inject' && second) this.#add(first, evaluateKeys(second, this.#expressions).filter(isWhole));
  }

  /** Ember's own `setupController` gives the controller whatever model it is handed. */
  #setUp([controller, model]: Node[]): void {
    if (controller && model && this.#isSetUpWith(controller, 0) && !this.#isSetUpWith(model, 1))
      this.#add(controller, ['model'], { value: model });
  }

  #isController(node: Node): boolean {
    if (!['Identifier', 'MemberExpression', 'CallExpression'].includes(node.type)) return false;
    return (
      this.#isSetUpWith(node, 0) ||
      ['controller', 'controllerFor'].includes(getLastName(this.#expressions.of(node)) ?? '')
    );
  }

  #isSetUpWith(node: Node, index: number): boolean {
    const value = this.#expressions.of(node);
    return value.kind === 'parameter' && value.method === 'setupController' && value.index === index;
  }

  #copy(receiver: Node, source: Node): void {
    const object = unwrap(source);
    if (getString(object) !== undefined) return;
    if (object.type !== 'ObjectExpression')
      return this.#add(receiver, evaluateObjectKeys(object, this.#expressions), { from: object });
    for (const property of object.properties) {
      if (property.type !== 'Property') this.#copy(receiver, property.argument);
      else {
        const key = getKey(property);
        this.#add(receiver, key === undefined ? evaluateKeys(property.key, this.#expressions) : [key], {
          value: property.value,
          key: property.shorthand ? undefined : property.key,
        });
      }
    }
  }

  /** Finds the object literal in whose method a `this` stands, unless that literal is the body of a class. */
  #findLiteralOfThis(node: Node): Node | undefined {
    const context = findContext(node);
    const entry = context && getParentOrSelf(context);
    const literal = entry?.type === 'Property' ? getParentOrSelf(entry) : undefined;
    const holder = literal && getParentOrSelf(literal);
    const isActions = holder?.type === 'Property' && getKey(holder) === 'actions';
    return holder && !this.#classes.has(holder) && !isActions ? literal : undefined;
  }

  #add(target: Node, keys: Key[], nodes: { key?: Node; value?: Node; from?: Node } = {}): void {
    const { value, from } = nodes;
    const facts = getEnclosingClass(target, this.#classes);
    const owner = facts && this.#byIndex.indexOf(facts);
    // In a callback too, which is mostly bound to the instance.
    const isOwn = facts && unwrap(target).type === 'ThisExpression';
    const start: ScriptExpression = isOwn ? { kind: 'this' } : withoutData(this.#expressions.of(target));
    const literal = isOwn ? this.#findLiteralOfThis(target) : undefined;
    const isInCallback = isOwn && this.#expressions.of(target).kind !== 'this';
    if (literal) this.#add(literal, keys, nodes);
    for (const written of keys) {
      const { receiver, key } = splitPath(start, written);
      const keepsValue = value && typeof key === 'string' && (receiver.kind === 'this' || isMethodParameter(receiver));
      const at = facts && !isInCallback && typeof key === 'string' ? findStartOfKey(nodes.key, key) : undefined;
      this.found.push({
        receiver,
        key,
        ...(at !== undefined && { at }),
        ...(keepsValue && { value: this.#expressions.readProperty(key, value) }),
        ...(from && typeof key !== 'string' && { from: this.#expressions.of(from) }),
        ...(owner !== undefined && { owner }),
      });
    }
  }
}

/** Finds where a name starts in an identifier, or at the end of a string with no escapes. */
function findStartOfKey(node: Node | undefined, name: string): number | undefined {
  if (node?.type === 'Identifier') return node.name === name ? node.start : undefined;
  const text = getString(node);
  const isPlain = node !== undefined && text?.endsWith(name) && node.end - node.start === text.length + 2;
  return isPlain ? node.end - 1 - name.length : undefined;
}

const isWhole = (key: Key): boolean => typeof key === 'string';

/** A receiver matters only for which object it is, so a literal or a call keeps no more than tells that. */
function withoutData(receiver: ScriptExpression): ScriptExpression {
  if (receiver.kind === 'object') return { ...receiver, entries: {} };
  if (receiver.kind !== 'call' && receiver.kind !== 'new') return receiver;
  return { ...receiver, args: receiver.args.map((each) => (each.kind === 'literal' ? each : UNKNOWN)) };
}

/** `set(a, 'b.c', …)` gives `c` to `a.b`. */
function splitPath(start: ScriptExpression, key: Key): Pick<Assignment, 'receiver' | 'key'> {
  const path = (typeof key === 'string' ? key : key.start).split('.');
  const last = path.pop() ?? '';
  const receiver = createMemberPath(start, path);
  if (typeof key === 'string') return { receiver, key: last };
  const dot = key.end.lastIndexOf('.');
  return dot < 0 ? { receiver, key: { ...key, start: last } } : { receiver: UNKNOWN, key: key.end.slice(dot + 1) };
}

export function readAssignments(
  expressions: ExpressionReader,

  classes: ReadonlyMap<Node, ClassFacts>,
): Assignment[] {
  const reader = new AssignmentReader(expressions, classes);
  for (const member of expressions.tree.all('MemberExpression'))
    if (isWritten(getOutermostWrapper(member))) reader.member(member);
  for (const call of expressions.tree.all('CallExpression')) reader.call(call);
  return reader.found;
}
