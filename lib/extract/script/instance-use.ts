// Follows `this` and `this.args` through the code of a class, to list what is read and to notice what escapes.
import { firstPart } from '../../support/text.ts';
import type { InstanceUse } from '../facts.ts';
import {
  ancestorsOf,
  calleeNameOf,
  keyOf,
  nameIn,
  parentOf,
  parentOrSelf,
  propertyOf,
  receiverOf,
  stringIn,
  unwrapped,
  wrapped,
  type Node,
  type NodeOf,
} from './syntax.ts';
import type { Binding, ScriptTree } from './tree.ts';
import type { Values } from './values.ts';

const READERS = new Set([
  'get',
  'getProperties',
  'getWithDefault',
  'cacheFor',
  'addObserver',
  'removeObserver',
  'getAttr',
  'sendAction',
]);
const WRITERS = new Set([
  'set',
  'trySet',
  'setProperties',
  'toggleProperty',
  'incrementProperty',
  'decrementProperty',
  'defineProperty',
  'assign',
]);
/** Functions that take an instance only as an owner, a lifetime or the `this` of a callback. */
const LEAVES_INSTANCE_ALONE = new Set(
  `getOwner setOwner guidFor bind isDestroying isDestroyed registerDestructor unregisterDestructor destroy
  associateDestroyableChild ensureSafeComponent later next once schedule scheduleOnce debounce throttle run join
  runTask scheduleTask debounceTask throttleTask pollTask cancelTask runDisposables addEventListener
  removeEventListener task restartableTask dropTask enqueueTask keepLatestTask trackedFunction trackedTask resource
  use invokeHelper notifyPropertyChange on off one addListener removeListener forEach map filter find some every
  log _classPrivateFieldInitSpec _classPrivateMethodInitSpec _classPrivateFieldGet _classPrivateFieldSet
  _assertClassBrand`.split(/\s+/),
);

/** The first segments of a dependent key: `a.b` gives `a`, and `{a,b}.c` gives both. */
export function rootsOfKey(key: string): string[] {
  const root = key.startsWith('{') ? key.slice(1, key.indexOf('}')) : key.replace(/[.:].*/s, '');
  return root
    .split(',')
    .map((name) => firstPart(name.trim(), '.'))
    .filter((name) => /^[\w$-]+$/.test(name));
}

function isWritten(node: Node): boolean {
  const use = parentOrSelf(node);
  if (use.type === 'AssignmentExpression' || use.type === 'AssignmentPattern') return use.left === node;
  return (
    use.type === 'UpdateExpression' ||
    use.type === 'ArrayPattern' ||
    (use.type === 'Property' && parentOf(use)?.type === 'ObjectPattern')
  );
}

/** Whether an expression's value is only tested, so that nothing can be read from it. */
function isOnlyTested(node: Node, use: Node): boolean {
  if (use.type === 'IfStatement' || use.type === 'ConditionalExpression') return use.test === node;
  if (use.type === 'LogicalExpression') return use.operator === '&&' && use.left === node;
  return use.type === 'UnaryExpression' || use.type === 'BinaryExpression' || use.type === 'ExpressionStatement';
}

export class InstanceReader {
  readonly #use: InstanceUse;
  readonly #tree: ScriptTree;
  readonly #values: Values;
  readonly #followed = new Set<Binding>();

  constructor(use: InstanceUse, values: Values) {
    this.#use = use;
    this.#values = values;
    this.#tree = values.tree;
  }

  /** Records a key such as `'args.title'` or `'model.{a,b}'`, read from the instance. */
  readKey(key: string): void {
    if (key === 'args') this.#use.argsEscape ??= 'it reads "args" by key';
    else if (key.startsWith('args.')) this.#use.args.push(...rootsOfKey(key.slice('args.'.length)));
    else this.#use.reads.push(...rootsOfKey(key.replace(/^attrs\./, '')));
  }

  /** Records the use of an expression whose value is the instance. */
  instanceAt(expression: Node): void {
    const node = wrapped(expression);
    const use = parentOrSelf(node);
    if (use.type === 'MemberExpression' && use.object === node) this.#memberOfInstance(use);
    else if (use.type === 'VariableDeclarator') this.#instanceInto(use.id);
    else if (use.type === 'CallExpression') this.#instancePassed(use, node);
    else if (use.type === 'SpreadElement' || use.type === 'ForInStatement') this.#instanceListed();
    else if (!isOnlyTested(node, use)) this.#instanceEscapes('it hands `this` on', calleeAround(node));
  }

  /** Records the use of an expression whose value is `this.args`. */
  argsAt(expression: Node): void {
    const node = wrapped(expression);
    const use = parentOrSelf(node);
    if (use.type === 'MemberExpression' && use.object === node) this.#readArgument(propertyOf(use));
    else if (use.type === 'VariableDeclarator') this.argsInto(use.id);
    else if (use.type === 'AssignmentExpression' && use.left.type === 'ObjectPattern') this.argsInto(use.left);
    else if (use.type === 'BinaryExpression' && use.operator === 'in') this.#readArgument(stringIn(use.left));
    else if (use.type === 'CallExpression') this.#argsPassed(use, node);
    else if (isOnlyTested(node, use)) return;
    else if (use.type === 'LogicalExpression') this.argsAt(use);
    else this.#use.argsEscape ??= 'it hands `this.args` on whole';
  }

  /** Records a pattern or a parameter that receives `this.args`. */
  argsInto(pattern: Node): void {
    if (pattern.type === 'AssignmentPattern') this.argsInto(pattern.left);
    else if (pattern.type === 'Identifier') this.#eachReference(pattern, (reference) => this.argsAt(reference));
    else if (pattern.type !== 'ObjectPattern') this.#use.argsEscape ??= 'it hands `this.args` on whole';
    else
      for (const property of pattern.properties)
        this.#readArgument(property.type === 'Property' ? keyOf(property) : undefined);
  }

  #eachReference(binding: Binding, visit: (reference: Node) => void): void {
    if (this.#followed.has(binding)) return;
    this.#followed.add(binding);
    this.#tree.referencesTo(binding).forEach(visit);
  }

  #readArgument(name: string | undefined): void {
    if (name === undefined) this.#use.argsEscape ??= 'it reads `this.args` by a name built at run time';
    else this.#use.args.push(name);
  }

  #instanceListed(): void {
    this.#instanceEscapes('it hands `this` on');
    this.#read(undefined);
  }

  #instanceEscapes(reason: string, callee?: Node): void {
    let receiver = this.#values.of(callee);
    while (receiver.kind === 'member') receiver = receiver.object;
    if (receiver.kind === 'import') (this.#use.handedTo ??= []).push(receiver);
    this.#use.isHandedOn = true;
    this.#use.readsEscape ??= reason;
    this.#use.writesEscape ??= reason;
  }

  #read(name: string | undefined): void {
    if (name !== undefined) return this.readKey(name);
    this.#use.readsEscape ??= 'it reads `this` by a name built at run time';
    this.#use.hasBuiltReads = true;
  }

  #write(name: string | undefined): void {
    if (name === undefined) this.#use.writesEscape ??= 'it sets `this` by a name built at run time';
    else this.#use.writes.push(...rootsOfKey(name));
  }

  #memberOfInstance(member: NodeOf<'MemberExpression'>): void {
    const name = propertyOf(member);
    const outer = wrapped(member);
    const use = parentOrSelf(outer);
    if (isWritten(outer)) this.#write(name);
    else if (name === 'args' || name === 'attrs') this.argsAt(member);
    else if (name === 'sendAction' && use.type === 'CallExpression' && use.arguments.length === 0) this.#read('action');
    else if (use.type !== 'CallExpression' || use.callee !== outer || !this.#keyedCall(name, use.arguments))
      this.#read(name);
  }

  #instanceInto(pattern: Node): void {
    if (pattern.type === 'Identifier') return this.#eachReference(pattern, (reference) => this.instanceAt(reference));
    if (pattern.type !== 'ObjectPattern') return this.#instanceEscapes('it hands `this` on');
    for (const property of pattern.properties) {
      const name = property.type === 'Property' ? keyOf(property) : undefined;
      if (property.type === 'Property' && (name === 'args' || name === 'attrs')) this.argsInto(property.value);
      else this.#read(name);
    }
  }

  /** Handles `get`, `set` and their like, given the arguments that follow the instance. */
  #keyedCall(name: string | undefined, [first, ...others]: readonly Node[]): boolean {
    if (!first || !name || !(READERS.has(name) || WRITERS.has(name))) return false;
    const inner = unwrapped(first);
    let keys = [keyIn(inner)];
    if (inner.type === 'ObjectExpression')
      keys = inner.properties.map((entry) => (entry.type === 'Property' ? keyOf(entry) : undefined));
    else if (inner.type === 'ArrayExpression') keys = inner.elements.map(keyIn);
    else if (name === 'getProperties' || name === 'assign') keys.push(...others.map(keyIn));
    for (const key of keys) {
      if (READERS.has(name)) this.#read(key);
      else this.#write(key);
    }
    return true;
  }

  #instancePassed(call: NodeOf<'CallExpression'>, instance: Node): void {
    const name = calleeNameOf(call) ?? '';
    const [first, ...rest] = call.arguments;
    if (first === instance && this.#keyedCall(name, rest)) return;
    const receiver = receiverOf(call);
    if (name === 'call' || name === 'apply' || (name === 'bind' && receiver)) {
      // A function of this module is read along with it. One from elsewhere is not.
      if (receiver && this.#values.importId(receiver)) this.#instanceEscapes('it lends `this` to a function', receiver);
      else if (receiver && this.#values.of(receiver).kind === 'function') this.#borrow(receiver);
    } else if (first === instance && isCompiledFieldSetUp(call)) this.#write(stringIn(rest[0]));
    else if (!LEAVES_INSTANCE_ALONE.has(name))
      this.#parameterFor(
        call,
        instance,
        (param) => this.#instanceInto(param),
        () => this.#instanceEscapes('it hands `this` on', call.callee),
      );
  }

  #borrow(reference: Node): void {
    const binding = reference.type === 'Identifier' ? this.#tree.bindingOf(reference.name, reference) : undefined;
    if (!binding || this.#followed.has(binding)) return;
    this.#followed.add(binding);
    const definition = parentOrSelf(binding);
    for (const node of this.#tree.all('ThisExpression')) {
      if (node.start >= definition.start && node.end <= definition.end) this.instanceAt(node);
    }
  }

  #argsPassed(call: NodeOf<'CallExpression'>, args: Node): void {
    if (call.callee.type === 'Super') return;
    const [first, key] = call.arguments;
    if (first === args && ['get', 'hasOwn', 'call'].includes(calleeNameOf(call) ?? '') && stringIn(key) !== undefined) {
      return this.readKey(`args.${stringIn(key)}`);
    }
    this.#parameterFor(
      call,
      args,
      (param) => this.argsInto(param),
      () => (this.#use.argsEscape ??= 'it hands `this.args` on whole'),
    );
  }

  /** Follows an argument into a function of this module, or gives up. */
  #parameterFor(
    call: NodeOf<'CallExpression'>,
    argument: Node,
    follow: (param: Node) => void,
    giveUp: () => void,
  ): void {
    const name = nameIn(call.callee);
    const binding = name === undefined ? undefined : this.#tree.bindingOf(name, call);
    const declaration = binding && parentOf(binding);
    const definition = declaration?.type === 'VariableDeclarator' ? declaration.init : declaration;
    const isPlain = call.arguments.every((each) => each.type !== 'SpreadElement');
    const isOwnFunction =
      binding && definition && 'params' in definition && !(definition.params as Node[]).includes(binding);
    const param =
      isOwnFunction && isPlain
        ? (definition.params as Node[])[(call.arguments as Node[]).indexOf(argument)]
        : undefined;
    if (param) follow(param);
    else giveUp();
  }
}

/** What is called with a value, directly or inside a literal, as in `new Form({ context: this })`. */
function calleeAround(value: Node): Node | undefined {
  for (const above of ancestorsOf(value)) {
    if (above.type === 'CallExpression' || above.type === 'NewExpression') return above.callee;
    if (!['Property', 'ObjectExpression', 'ArrayExpression'].includes(above.type)) break;
  }
  return undefined;
}

/** A key, or enough of its start to tell which property it is under. */
function keyIn(node: Node | null): string | undefined {
  const start = node?.type === 'TemplateLiteral' ? node.quasis[0]?.value.cooked : undefined;
  const fixedPart = start?.slice(0, Math.max(0, start.lastIndexOf('.')));
  return stringIn(node) ?? (fixedPart || undefined);
}

/** Whether a call is what Babel or decorator-transforms writes for a field, as in `_defineProperty(this, 'name', …)`. */
function isCompiledFieldSetUp(call: NodeOf<'CallExpression'>): boolean {
  if (stringIn(call.arguments[1]) === undefined) return false;
  return /[dD]efineProperty/.test(calleeNameOf(call) ?? '') || parentOf(call)?.type === 'SequenceExpression';
}

/** Whether `this` here is the class, not an instance of it. */
export function isStaticThis(node: Node): boolean {
  for (const above of ancestorsOf(node)) {
    if (above.type === 'FunctionExpression' && parentOf(above)?.type !== 'MethodDefinition') return false;
    if (above.type === 'StaticBlock') return true;
    if ('static' in above) return above.static;
  }
  return false;
}
