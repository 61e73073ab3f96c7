// Reads `Router.map`, an engine's `buildRoutes`, and the functions that they hand the router to.
import { getImportId, getStringValue, UNKNOWN, type ScriptExpression } from '../expression.ts';
import type { ModuleFacts, RouteCallback, RouteFacts, RouteLevel, RouteMap, RouterReceiver } from '../facts.ts';
import type { ExpressionReader } from './expressions.ts';
import {
  listAncestors,
  getCalleeName,
  contains,
  isFunction,
  getIdentifierName,
  getParent,
  getParentOrSelf,
  getReceiver,
  unwrap,
  getOutermostWrapper,
  type FunctionNode,
  type Node,
  type NodeOf,
} from './syntax.ts';
import type { Binding } from './tree.ts';

export const EMPTY_LEVEL: RouteLevel = { routes: [], helpers: [], callbacks: [], isOpen: false };
export const OPEN_LEVEL: RouteLevel = { ...EMPTY_LEVEL, isOpen: true };

/** Helpers that call each other many times over would describe a huge router in a few lines. */
const MAX_FUNCTIONS = 5000;

const getPathFacts = (path: ScriptExpression | undefined): Pick<RouteFacts, 'path'> =>
  path ? { path: getStringValue(path) ?? null } : {};

class RouteReader {
  readonly #expressions: ExpressionReader;
  readonly #reading = new Set<Node>();
  /** For the parameters of the functions being read: the argument, or its position if the caller is another file. */
  readonly #given = new Map<Node, Node | number | undefined>();
  #functionsRead = 0;

  constructor(expressions: ExpressionReader) {
    this.#expressions = expressions;
  }

  /** The routes that a function defines on the router that it is given. Without `args`, the caller is not known. */
  getLevel(written: Node, receiver: RouterReceiver, args?: readonly Node[]): RouteLevel {
    const callback = this.#findArgumentBehind(written);
    if (callback === undefined) return EMPTY_LEVEL;
    if (typeof callback === 'number') return { ...EMPTY_LEVEL, callbacks: [{ index: callback, receiver }] };
    const [source, name] = getImportId(this.#expressions.of(callback))?.split(/#(?=[^#]*$)/) ?? [];
    if (source !== undefined && name !== undefined) {
      const given = (args ?? []).map((argument) => this.getCallback(argument, []));
      return { ...EMPTY_LEVEL, helpers: [{ source, name, receiver, given }] };
    }
    const body = this.#findFunction(callback);
    const uses = body && this.#usesOfRouter(body, receiver);
    if (!body || !uses || this.#reading.has(body) || this.#functionsRead >= MAX_FUNCTIONS) return OPEN_LEVEL;
    this.#functionsRead += 1;
    this.#reading.add(body);
    const given = body.params.map((_param, index) =>
      args ? args[index] && this.#findArgumentBehind(args[index]) : index,
    );
    if (!args?.some(({ type }) => type === 'SpreadElement'))
      body.params.forEach((param, index) => this.#given.set(param, given[index]));
    const parts = uses.map((use) => this.#addedBy(getOutermostWrapper(use)));
    for (const param of body.params) this.#given.delete(param);
    this.#reading.delete(body);
    return {
      routes: parts.flatMap(({ routes }) => routes),
      helpers: parts.flatMap(({ helpers }) => helpers),
      callbacks: parts.flatMap(({ callbacks }) => callbacks),
      isOpen: parts.some(({ isOpen }) => isOpen),
    };
  }

  getCallback(node: Node, args?: readonly Node[]): RouteCallback {
    return { this: this.getLevel(node, 'this', args), parameter: this.getLevel(node, 'parameter', args) };
  }

  #findBinding(expression: Node): Binding | undefined {
    const node = unwrap(expression);
    return node.type === 'Identifier' ? this.#expressions.tree.findBinding(node.name, node) : undefined;
  }

  /** The expression itself, unless it is a parameter. Undefined for one that the caller leaves out. */
  #findArgumentBehind(expression: Node): Node | number | undefined {
    const binding = this.#findBinding(expression);
    if (!binding || !this.#given.has(binding)) return expression;
    const isReplaced = this.#expressions.tree
      .referencesTo(binding)
      .some((use) => getParentOrSelf(use).type === 'AssignmentExpression');
    return isReplaced ? expression : this.#given.get(binding);
  }

  #valueOf(expression: Node): ScriptExpression {
    const argument = this.#findArgumentBehind(expression);
    if (argument === undefined) return { kind: 'literal', value: null };
    return typeof argument === 'number' ? UNKNOWN : this.#expressions.of(argument);
  }

  /** A string, or each item of the list that a loop goes through. */
  #getNames(expression: Node): string[] | undefined {
    const binding = this.#findBinding(expression);
    const list = binding && listLoopedBy(binding);
    const holder = list && this.#findBinding(list);
    // Other code may add to a list that it can reach.
    const isFixed = !holder || this.#expressions.tree.referencesTo(holder).length === 1;
    const items = list && isFixed ? this.#valueOf(list) : undefined;
    const names = (items?.kind === 'array' ? items.items : [this.#valueOf(expression)]).map(getStringValue);
    return names.every((name) => name !== undefined) ? names : undefined;
  }

  #findFunction(expression: Node): FunctionNode | undefined {
    const node = unwrap(expression);
    if (isFunction(node)) return node;
    const isName = node.type === 'Identifier' && this.#expressions.of(node).kind === 'function';
    const binding = isName ? this.#expressions.tree.findBinding(node.name, node) : undefined;
    const declaration = binding && getParent(binding);
    const definition = declaration?.type === 'VariableDeclarator' ? declaration.init : declaration;
    const inner = definition && unwrap(definition);
    return inner && isFunction(inner) ? inner : undefined;
  }

  #usesOfRouter(body: FunctionNode, receiver: RouterReceiver): readonly Node[] | undefined {
    const { tree } = this.#expressions;
    if (receiver === 'parameter') {
      const [first] = body.params;
      return first?.type === 'Identifier' ? tree.referencesTo(first) : undefined;
    }
    const getOwner = (node: Node): Node | undefined =>
      listAncestors(node).find((above) => isFunction(above) && above.type !== 'ArrowFunctionExpression');
    return tree.all('ThisExpression').filter((node) => contains(body, node) && getOwner(node) === body);
  }

  #addedBy(router: Node): RouteLevel {
    const use = getParentOrSelf(router);
    if (use.type === 'CallExpression' && use.arguments[0] === router) {
      const [method, helper, rest] = [getCalleeName(use), getReceiver(use), use.arguments.slice(1)];
      if (helper && method === 'call') return this.getLevel(helper, 'this', rest);
      if (helper && method === 'apply')
        return rest.every((list) => getIdentifierName(list) === 'arguments')
          ? this.getLevel(helper, 'this', [])
          : OPEN_LEVEL;
      return this.getLevel(use.callee, 'parameter', use.arguments);
    }
    const call = use.type === 'MemberExpression' ? getParent(use) : undefined;
    const routes = call?.type === 'CallExpression' && call.callee === use ? this.#listRoutesAt(call) : undefined;
    return routes ? { ...EMPTY_LEVEL, routes } : OPEN_LEVEL;
  }

  /** Undefined for anything but a plain `route` or `mount`. */
  #listRoutesAt(call: NodeOf<'CallExpression'>): RouteFacts[] | undefined {
    const method = getCalleeName(call);
    const [first, second, third] = call.arguments;
    const names = first && this.#getNames(first);
    if (!names || (method !== 'route' && method !== 'mount')) return undefined;
    const withChildren = (
      callback: Node | undefined,
      resetsNamespace: boolean,
      path?: ScriptExpression,
    ): RouteFacts[] => {
      const children = callback && this.getLevel(callback, 'this', []);
      const mayHaveParams = path && /[:*]/.test(getStringValue(path) ?? ':');
      const written = { ...(mayHaveParams && { mayHaveParams }), ...getPathFacts(path) };
      return names.map((name) => ({ name, resetsNamespace, children, ...written }));
    };
    const options = second && this.#valueOf(second);
    // What is not plainly options is a callback if it can be read as one, and leaves the route open if not.
    if (second && options?.kind !== 'object' && options?.kind !== 'literal')
      return method === 'route' && !third
        ? withChildren(second, false, this.#findFunction(second) ? undefined : UNKNOWN)
        : undefined;
    const { resetNamespace, as, path: given } = options?.kind === 'object' ? options.entries : {};
    const path = given ?? (options?.kind === 'object' && options.rest ? UNKNOWN : undefined);
    if ((resetNamespace && resetNamespace.kind !== 'literal') || (as && as.kind !== 'literal')) return undefined;
    const resetsNamespace = resetNamespace?.value === true;
    if (method === 'route') return withChildren(third, resetsNamespace, path);
    return names.map((name) => ({
      name: getStringValue(as) ?? name,
      resetsNamespace,
      engine: name,
      ...getPathFacts(path),
    }));
  }
}

/** The list of `list.forEach((item) => …)` or of `for (const item of list)`, given the item. */
function listLoopedBy(item: Binding): Node | undefined {
  const [holder, above, loop] = listAncestors(item);
  if (holder?.type === 'VariableDeclarator')
    return loop?.type === 'ForOfStatement' && loop.left === above ? loop.right : undefined;
  const isItem = holder && isFunction(holder) && holder.params[0] === item;
  return isItem && above?.type === 'CallExpression' && getCalleeName(above) === 'forEach'
    ? getReceiver(above)
    : undefined;
}

function findRouteMap(
  call: NodeOf<'CallExpression'>,
  expressions: ExpressionReader,
  reader: RouteReader,
): RouteMap | undefined {
  const [name, receiver, [callback]] = [getCalleeName(call), getReceiver(call), call.arguments];
  if (!callback) return undefined;
  const isEngine =
    name === 'buildRoutes' ||
    (call.callee.type === 'Identifier' && expressions.getIntrinsic(call.callee) === 'engine-routes');
  if (isEngine) return { form: 'engine', level: reader.getLevel(callback, 'this', []) };
  // An arrow function cannot get the router's `this`, and most calls on lists have one.
  if (name !== 'map' || !receiver || unwrap(callback).type === 'ArrowFunctionExpression') return undefined;
  const level = reader.getLevel(callback, 'this', []);
  if (level.routes.length > 0 || /router$/i.test(getCalleeName({ callee: receiver }) ?? ''))
    return { form: 'map', level };
  const on = expressions.of(receiver);
  return on.kind === 'class' || getImportId(on) ? { form: 'map', level, on } : undefined;
}

export function readRouteMaps(expressions: ExpressionReader): RouteMap[] {
  const reader = new RouteReader(expressions);
  return expressions.tree.all('CallExpression').flatMap((call) => findRouteMap(call, expressions, reader) ?? []);
}

/** Each export of the module's own, with the node that defines it or names it. */
function listExports({ tree }: ExpressionReader): [string | undefined, Node][] {
  return tree.program.body.flatMap((statement): [string | undefined, Node][] => {
    if (statement.type === 'ExportDefaultDeclaration') return [['default', statement.declaration]];
    if (statement.type !== 'ExportNamedDeclaration' || statement.source) return [];
    const { declaration, specifiers } = statement;
    if (declaration?.type === 'FunctionDeclaration') return [[getIdentifierName(declaration.id), declaration]];
    if (declaration?.type === 'VariableDeclaration')
      return declaration.declarations.map(({ id }) => [getIdentifierName(id), id]);
    return specifiers.map(({ exported, local }) => [getIdentifierName(exported), local]);
  });
}

export function readRouteHelpers(expressions: ExpressionReader): ModuleFacts['routeHelpers'] {
  const { tree } = expressions;
  const definesRoutes = tree
    .all('CallExpression')
    .some((call) => getCalleeName(call) === 'route' || getCalleeName(call) === 'mount');
  const reader = new RouteReader(expressions);
  // A function may also do no more than hand the router to others.
  const isTelling = ({ helpers, isOpen }: RouteLevel): boolean => definesRoutes || (helpers.length > 0 && !isOpen);
  return Object.fromEntries(
    listExports(expressions).flatMap(([name, node]) => {
      const callback = name !== undefined && expressions.of(node).kind === 'function' && reader.getCallback(node);
      return callback && Object.values(callback).some(isTelling) ? [[name, callback]] : [];
    }),
  );
}
