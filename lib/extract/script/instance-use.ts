// Follows an instance and its `args` through the code of one file, to list what is read and where they go next.
import { unique } from '../../support/collections.ts';
import { getFirstPart, words } from '../../support/text.ts';
import { getImportId } from '../expression.ts';
import type { Escape, EscapingValue, InstanceSide, InstanceUse } from '../facts.ts';
import type { ExpressionReader } from './expressions.ts';
import { ANY_KEY, evaluateKeyList, evaluateKeys, evaluateObjectKeys, type Key } from './keys.ts';
import { SETS_MANY, SETS_ONE } from './mutations.ts';
import {
  contains,
  findProperty,
  getCalleeName,
  getIdentifierName,
  getKey,
  getOutermostWrapper,
  getParent,
  getParentOrSelf,
  getPropertyName,
  getReceiver,
  getString,
  listAncestors,
  unwrap,
  type FunctionNode,
  type Node,
  type NodeOf,
} from './syntax.ts';
import { findFunctionAt, type ScriptTree } from './tree.ts';
import {
  getMemberThatReturns,
  isDefaulted,
  isGuarded,
  isGuardedPattern,
  isNeeded,
  isNeededPattern,
  isOnlyTested,
  isWritten,
  takesThis,
} from './uses.ts';

const READERS = new Set(
  words('get getProperties getWithDefault cacheFor addObserver removeObserver getAttr sendAction'),
);
const WRITERS = new Set([...SETS_ONE, 'setProperties', 'assign']);
/** Functions that take an instance only as an owner, a lifetime or the `this` of a callback. */
const LEAVES_INSTANCE_ALONE = new Set(
  words(`getOwner setOwner guidFor bind isDestroying isDestroyed registerDestructor unregisterDestructor destroy
  associateDestroyableChild ensureSafeComponent later next once schedule scheduleOnce debounce throttle run join
  runTask scheduleTask debounceTask throttleTask pollTask cancelTask runDisposables addEventListener
  removeEventListener task restartableTask dropTask enqueueTask keepLatestTask trackedFunction trackedTask resource
  use invokeHelper notifyPropertyChange on off one addListener removeListener addObserver removeObserver forEach map
  filter find some every log $ jQuery _classPrivateFieldInitSpec _classPrivateMethodInitSpec _classPrivateFieldGet
  _classPrivateFieldSet _assertClassBrand`),
);
/** Methods of an instance that call another by its name. A classic component's `trigger` does so beside its listeners. */
const CALLS_BY_NAME = new Set(words('trigger runTask scheduleTask debounceTask throttleTask pollTask'));
/** Methods of an instance that take an event or a key, and then a method, which may be given by its name. */
const LISTENS = new Set(words('on one addObserver'));
/** Functions of libraries that read only the fields which carry their decorators, and set none. */
const ONLY_VALIDATES = new Set(
  words('class-validator#validate class-validator#validateSync class-validator#validateOrReject'),
);
const LENDERS = new Set(['call', 'apply', 'bind']);
const LISTERS = new Set(
  words('keys entries values assign merge copy stringify ownKeys getOwnPropertyNames structuredClone'),
);
const LISTING_GLOBALS = new Set(['Object', 'Reflect', 'JSON', 'Ember', '_']);
const PASSES_THROUGH = new Set(['LogicalExpression', 'ConditionalExpression', 'AwaitExpression', 'SequenceExpression']);

type CallNode = NodeOf<'CallExpression' | 'NewExpression'>;

/** Where code reads an argument. `holder` is the expression or the pattern that stands for `args`. */
export interface ArgumentRead {
  name: string;
  key: Node;
  holder: Node;
}

/** Where the uses of an instance are written. Only a codemod needs that, so facts leave it out. */
export interface InstancePlaces {
  reads: ArgumentRead[];
  /** Where it is handed on, or read by a name that is not known. */
  exits: { node: Node; what: EscapingValue; isCall?: boolean }[];
}

/** The first segments of a dependent key: `a.b` gives `a`, and `{a,b}.c` gives both. */
export function listRootsOfKey(key: string): string[] {
  const root = key.startsWith('{') ? key.slice(1, key.indexOf('}')) : key.replace(/[.:].*/s, '');
  return root
    .split(',')
    .map((name) => getFirstPart(name.trim(), '.'))
    .filter((name) => /^[\w$-]+$/.test(name));
}

const isArgs = (name: Key | undefined): boolean => name === 'args' || name === 'attrs';

/** Records a key, which may be a path such as `'args.title'` or `'model.{a,b}'`. */
export function addKey(use: InstanceUse, side: InstanceSide, key: Key): void {
  const start = typeof key === 'string' ? key : key.start;
  const [head = '', ...tail] = start.split('.');
  if (side === 'reads' && isArgs(key)) addKey(use, 'args', ANY_KEY);
  else if (side === 'reads' && isArgs(head) && tail.length > 0)
    addKey(use, 'args', typeof key === 'string' ? tail.join('.') : { ...key, start: tail.join('.') });
  else if (typeof key === 'string' || tail.length > 0) use[side].push(...listRootsOfKey(start));
  else use.built.push({ ...key, end: getFirstPart(key.end, '.'), side });
}

export class InstanceReader {
  readonly #use: InstanceUse;
  readonly #places: InstancePlaces | undefined;
  readonly #tree: ScriptTree;
  readonly #reader: ExpressionReader;
  readonly #followed = { instance: new Set<Node>(), args: new Set<Node>(), argsGetter: new Set<Node>() };
  /** The expression or the pattern whose use is being recorded. */
  #current: Node;

  /** A use that has `places` gets those filled too. */
  constructor(use: InstanceUse & { places?: InstancePlaces }, reader: ExpressionReader) {
    this.#use = use;
    this.#places = use.places;
    this.#current = reader.tree.program;
    this.#reader = reader;
    this.#tree = reader.tree;
  }

  readKey(key: Key): void {
    addKey(this.#use, 'reads', key);
  }

  /** Records the use of an expression whose value is the instance, or its `args`. */
  at(what: EscapingValue, expression: Node): void {
    const node = getOutermostWrapper(expression);
    const use = getParentOrSelf(node);
    this.#current = node;
    if (what === 'argsGetter') this.#atGetter(node, use);
    else if (what === 'args' && use.type === 'ArrowFunctionExpression' && use.body === node) this.at('argsGetter', use);
    else if (use.type === 'MemberExpression') {
      if (use.object === node) this.#member(what, use);
    } else if (use.type === 'VariableDeclarator') this.into(what, use.id);
    else if (use.type === 'AssignmentExpression' || use.type === 'AssignmentPattern') {
      if (use.right === node) this.into(what, use.left);
      if (use.right === node && use.type === 'AssignmentExpression') this.at(what, use);
    } else if (use.type === 'BinaryExpression' && use.operator === 'in' && what === 'args') {
      this.#readArgument(node, use.left);
      this.#use.guarded.push(`args.${getString(use.left)}`);
    } else if (use.type === 'CallExpression' || use.type === 'NewExpression') {
      if (use.callee !== node) this.#passed(what, use, node);
    } else if (use.type === 'SpreadElement' || use.type === 'ForInStatement') this.#listed(what);
    else if (isOnlyTested(node, use)) return;
    else if (PASSES_THROUGH.has(use.type)) this.at(what, use);
    else if (!isTaskContext(use))
      this.#stored(what, use.type === 'Property' ? getKey(use) : getMemberThatReturns(node), findCalleeAround(node));
  }

  /** Records a pattern, a parameter or a field that receives it. */
  into(what: EscapingValue, pattern: Node): void {
    this.#current = pattern;
    if (pattern.type === 'AssignmentPattern') this.into(what, pattern.left);
    else if (pattern.type === 'TSParameterProperty') {
      const { parameter } = pattern;
      this.into(what, parameter);
      this.#stored(what, getIdentifierName(parameter.type === 'AssignmentPattern' ? parameter.left : parameter));
    } else if (pattern.type === 'Identifier') this.#variable(what, pattern);
    else if (pattern.type === 'ObjectPattern') for (const entry of pattern.properties) this.#picked(what, entry);
    else if (what === 'args' && pattern.type === 'MemberExpression') this.#kept(pattern);
    else this.#stored(what, pattern.type === 'MemberExpression' ? getPropertyName(pattern) : undefined);
  }

  /** Records what a function does with one of its arguments, or with its `this`. */
  intoFunction(what: EscapingValue, target: FunctionNode, position: number | 'this'): void {
    if (position === 'this') {
      if (this.#followed[what].has(target)) return;
      this.#followed[what].add(target);
      for (const node of this.#tree.all('ThisExpression')) if (contains(target, node)) this.at(what, node);
      return;
    }
    const params = target.params.slice(takesThis(target) ? 1 : 0);
    const param = params[position] ?? params.find(({ type }) => type === 'RestElement');
    if (param) this.into(what, param);
    if (this.#tree.all('Identifier').some((node) => node.name === 'arguments' && contains(target, node)))
      this.#stored(what);
  }

  /** Leaves each name in the lists once. */
  finish(): InstanceUse {
    for (const list of ['args', 'reads', 'writes', 'guarded', 'needed', 'defaulted'] as const)
      this.#use[list] = unique(this.#use[list]);
    return this.#use;
  }

  #add(side: InstanceSide, keys: Key[]): void {
    for (const key of keys) addKey(this.#use, side, key);
  }

  #readArgument(holder: Node, key: Node, keys = evaluateKeys(key, this.#reader)): void {
    this.#add('args', keys);
    for (const each of keys) {
      if (typeof each === 'string') this.#places?.reads.push({ name: getFirstPart(each, '.'), key, holder });
      else this.#places?.exits.push({ node: key, what: 'args' });
    }
  }

  #escape(escape: Escape): void {
    this.#use.escapes.push(escape);
    this.#places?.exits.push({ node: this.#current, what: escape.what, isCall: escape.to === 'call' });
  }

  #listed(what: EscapingValue): void {
    this.#places?.exits.push({ node: this.#current, what: 'args' });
    this.#add('args', [ANY_KEY]);
    if (what === 'instance') this.#add('reads', [ANY_KEY]);
  }

  #atGetter(node: Node, use: Node): void {
    if (use.type === 'CallExpression' || use.type === 'NewExpression') {
      const position = use.arguments.findIndex((each) => each === node);
      if (use.callee === node) this.at('args', use);
      else if (use.arguments.some(({ type }) => type === 'SpreadElement')) this.#stored('argsGetter');
      else this.#called('argsGetter', use.callee, position);
    } else if (use.type === 'VariableDeclarator') this.into('argsGetter', use.id);
    else if (use.type !== 'AssignmentExpression' || getParent(use)?.type !== 'ExpressionStatement')
      this.#stored('argsGetter', getMemberThatReturns(node));
    else if (use.right === node) this.into('argsGetter', use.left);
  }

  /** A plain class that keeps the arguments in a field reads them there. Other code gets at them as at an instance. */
  #kept(field: NodeOf<'MemberExpression'>): void {
    const name = getPropertyName(field);
    const keeper = listAncestors(field).find((above) => 'superClass' in above);
    const isOnThis = (member: NodeOf<'MemberExpression'>): boolean => unwrap(member.object).type === 'ThisExpression';
    if (name === undefined || name.startsWith('#') || !keeper || keeper.superClass || !isOnThis(field))
      return this.#stored('args', name);
    this.#members('args', name, (member) => !isOnThis(member) || contains(keeper, member));
    const picks = this.#tree
      .all('Property')
      .filter((entry) => getKey(entry) === name && getParent(entry)?.type === 'ObjectPattern');
    for (const { value } of picks) this.into('args', value);
    this.#stored('instance', name);
  }

  #members(
    what: EscapingValue,
    name: string,
    accepts: (member: NodeOf<'MemberExpression'>) => boolean = () => true,
  ): void {
    for (const member of this.#tree.all('MemberExpression')) {
      if (getPropertyName(member) !== name || this.#followed[what].has(member) || !accepts(member)) continue;
      this.#followed[what].add(member);
      this.at(what, member);
    }
  }

  #stored(what: EscapingValue, name?: string, callee?: Node): void {
    // Only this file can reach a private field.
    if (what !== 'instance' && name?.startsWith('#')) return this.#members(what, name);
    if (name !== undefined) this.#escape({ what, to: 'field', name });
    this.#escape({ what, to: 'unseen', near: callee && this.#reader.of(callee) });
  }

  #variable(what: EscapingValue, name: NodeOf<'Identifier'>): void {
    const binding = this.#tree.findBinding(name.name, name);
    if (!binding) return this.#stored(what);
    if (this.#followed[what].has(binding)) return;
    this.#followed[what].add(binding);
    for (const reference of this.#tree.referencesTo(binding)) this.at(what, reference);
  }

  #picked(what: EscapingValue, entry: NodeOf<'ObjectPattern'>['properties'][number]): void {
    this.#current = entry;
    if (entry.type !== 'Property') return this.#listed(what);
    const name = getKey(entry);
    if (what === 'instance' && isArgs(name)) return this.into('args', entry.value);
    const keys = name === undefined ? evaluateKeys(entry.key, this.#reader) : [name];
    if (what === 'args') this.#readArgument(getParentOrSelf(entry), entry.key, keys);
    else this.#add('reads', keys);
    if (name !== undefined && what === 'args' && entry.value.type === 'AssignmentPattern')
      this.#use.defaulted.push(name);
    if (name !== undefined && isGuardedPattern(entry.value, this.#tree)) this.#note('guarded', what, name);
    if (name !== undefined && isNeededPattern(entry.value, this.#tree)) this.#note('needed', what, name);
  }

  #note(list: 'guarded' | 'needed', what: EscapingValue, name: string): void {
    this.#use[list].push(what === 'args' ? `args.${name}` : name);
  }

  #member(what: EscapingValue, member: NodeOf<'MemberExpression'>): void {
    const name = getPropertyName(member);
    const keys = name === undefined ? evaluateKeys(member.property, this.#reader) : [name];
    const outer = getOutermostWrapper(member);
    const use = getParentOrSelf(outer);
    if (what === 'instance' && isArgs(name) && !isWritten(outer)) return this.at('args', member);
    if (name !== undefined && what === 'args' && isDefaulted(member)) this.#use.defaulted.push(name);
    if (name !== undefined && isGuarded(member, this.#tree)) this.#note('guarded', what, name);
    if (name !== undefined && isNeeded(member, this.#tree)) this.#note('needed', what, name);
    if (what === 'args') {
      const alias = getMemberThatReturns(
        use.type === 'LogicalExpression' && isDefaulted(member) ? getOutermostWrapper(use) : outer,
      );
      if (alias !== undefined && name !== undefined) this.#use.aliases.push({ member: alias, argument: name });
      this.#readArgument(member.object, member.property, keys);
    } else if (isWritten(outer)) this.#add('writes', keys);
    else if (name === 'sendAction' && use.type === 'CallExpression' && use.arguments.length === 0)
      this.readKey('action');
    else if (use.type === 'CallExpression' && use.callee === outer) {
      if (CALLS_BY_NAME.has(name ?? '')) this.#methodNamed(use.arguments[name === 'scheduleTask' ? 1 : 0]);
      if (LISTENS.has(name ?? '') && use.arguments.length === 2) this.#methodNamed(use.arguments[1]);
      if (!this.#keyedCall(name, use.arguments)) this.#add('reads', keys);
    } else {
      this.#add('reads', keys);
      // As in `this.sendAction.apply(this, list)` and `run(this, this.sendAction, 'done')`, whose key stands elsewhere.
      const isEscaped =
        use.type === 'CallExpression' || (use.type === 'MemberExpression' && LENDERS.has(getPropertyName(use) ?? ''));
      if (isEscaped && (READERS.has(name ?? '') || CALLS_BY_NAME.has(name ?? ''))) this.#stored('instance');
    }
  }

  /** Where a method or its name may stand, a value of which nothing is known is taken for the method. */
  #methodNamed(node: Node | undefined): void {
    const keys = node ? evaluateKeys(node, this.#reader) : [];
    this.#add(
      'reads',
      keys.filter((key) => typeof key === 'string' || key.start + key.end !== ''),
    );
  }

  /** Handles `get`, `set` and their like, given the arguments that follow the instance. */
  #keyedCall(name: string | undefined, given: readonly Node[]): boolean {
    const [first] = given;
    if (!first || !name || !(READERS.has(name) || WRITERS.has(name))) return false;
    const listKeys = (node: Node): Key[] => {
      if (name === 'assign' || name === 'setProperties') return evaluateObjectKeys(node, this.#reader);
      const isList = name === 'getProperties' && this.#reader.of(node).kind === 'array';
      return (isList ? evaluateKeyList : evaluateKeys)(node, this.#reader);
    };
    const keys = (name === 'getProperties' || name === 'assign' ? given : [first]).flatMap(listKeys);
    // An action is named by a string in some template or script.
    const isSpelt = (key: Key): boolean =>
      name === 'sendAction' && typeof key !== 'string' && key.start + key.end === '';
    this.#add(
      READERS.has(name) ? 'reads' : 'writes',
      keys.filter((key) => !isSpelt(key)),
    );
    // What comes before a fixed end may be a whole path, whose first part is then spelt somewhere.
    if (keys.some((key) => isSpelt(key) || (typeof key !== 'string' && key.start === '' && key.end !== '')))
      this.#stored('instance');
    return true;
  }

  #passed(what: EscapingValue, call: CallNode, given: Node): void {
    const name = getCalleeName(call) ?? '';
    const receiver = getReceiver(call);
    const position = call.arguments.findIndex((each) => each === given);
    const rest = call.arguments.slice(1);
    const callee = this.#reader.of(call.callee);
    if (what === 'args') {
      // The base class is read along with this one.
      if (call.callee.type === 'Super' && position === 1) return;
      const takesKey = ['get', 'hasOwn'].includes(name) || (name === 'call' && getString(rest[0]));
      if (position === 0 && rest[0] && takesKey) return this.#readArgument(given, rest[0]);
    } else if (position === 0 && this.#keyedCall(name, rest)) {
      if (name === 'addObserver') this.#methodNamed(rest.at(-1));
      return;
    } else if (isCompiledFieldSetUp(call)) return this.#add('writes', [getString(rest[0]) ?? ANY_KEY]);
    if (what === 'instance' && position === 0 && SETS_MANY.has(name))
      this.#add(
        'writes',
        rest.flatMap((source) => evaluateObjectKeys(source, this.#reader)),
      );
    if (what === 'instance' && ONLY_VALIDATES.has(getImportId(callee) ?? '')) return;
    const isOurs = callee.kind === 'function' || (callee.kind === 'import' && callee.source.startsWith('.'));
    const isLister =
      LISTERS.has(name) && !isOurs && (!receiver || LISTING_GLOBALS.has(getIdentifierName(receiver) ?? ''));
    if (isLister) this.#listed(what);
    else if (call.arguments.slice(0, position).some(({ type }) => type === 'SpreadElement'))
      this.#stored(what, undefined, call.callee);
    else if (receiver && LENDERS.has(name)) {
      // A method that is lent its own `this` is read along with its class.
      const isEscaped =
        position > 0 ||
        what === 'args' ||
        this.#reader.of(receiver).kind === 'function' ||
        this.#reader.importId(receiver);
      if (isEscaped) this.#called(what, receiver, position === 0 ? 'this' : position - 1);
    } else if (what === 'instance' && LEAVES_INSTANCE_ALONE.has(name) && !isOurs) this.#scheduled(call, position);
    else if (name === 'set' && position > 0) this.#stored(what, getString(call.arguments[position - 1]));
    else this.#called(what, call.callee, position);
  }

  /** As in `later(this, callback, this)`, where the callback gets what stands before and after it, or `once(this, 'name')`. */
  #scheduled(call: CallNode, position: number): void {
    // Only ember-lifeline puts the queue between the instance and the method.
    this.#methodNamed(call.arguments[position + (getCalleeName(call) === 'scheduleTask' ? 2 : 1)]);
    const index = call.arguments.findIndex((each) => ['function', 'import'].includes(this.#reader.of(each).kind));
    const callback = call.arguments[index];
    if (callback) this.#called('instance', callback, position < index ? 'this' : position - index - 1);
  }

  #called(what: EscapingValue, expression: Node, position: number | 'this'): void {
    const node = unwrap(expression);
    const subclass = node.type === 'Super' ? listAncestors(node).find((above) => 'superClass' in above) : undefined;
    const callee = this.#reader.of(subclass ? subclass.superClass : node);
    const target = callee.kind === 'function' ? findFunctionAt(this.#tree, callee.at) : undefined;
    if (target) return this.intoFunction(what, target, position);
    const isMember = node.type === 'MemberExpression';
    this.#escape({
      what,
      to: 'call',
      callee,
      position,
      method: isMember ? getPropertyName(node) : undefined,
      isOwnMethod: isMember && ['ThisExpression', 'Super'].includes(unwrap(node.object).type),
    });
  }
}

/** What is called with a value, directly or inside a literal, as in `new Form({ context: this })`. */
function findCalleeAround(value: Node): Node | undefined {
  for (const above of listAncestors(value)) {
    if (above.type === 'CallExpression' || above.type === 'NewExpression') return above.callee;
    if (!['Property', 'ObjectExpression', 'ArrayExpression'].includes(above.type)) break;
  }
  return undefined;
}

/** ember-concurrency compiles an async arrow to `{ context: this, generator }`, whose code stays in the class. */
const isTaskContext = (use: Node): boolean =>
  use.type === 'Property' && getKey(use) === 'context' && findProperty(getParent(use), 'generator') !== undefined;

/** Whether a call is what Babel or decorator-transforms writes for a field, as in `_defineProperty(this, 'name', …)`. */
function isCompiledFieldSetUp(call: CallNode): boolean {
  const [first, key, ...others] = call.arguments;
  if (first?.type !== 'ThisExpression' || getString(key) === undefined) return false;
  return (
    /[dD]efineProperty/.test(getCalleeName(call) ?? '') ||
    (others.length === 0 && getParent(call)?.type === 'SequenceExpression')
  );
}
