// Reads `Router.map`, an engine's `buildRoutes`, and the functions that they hand the router to.
import { stringValueOf, type ModuleFacts, type RouteFacts, type RouteLevel, type RouterReceiver } from '../facts.ts';
import {
  ancestorsOf,
  calleeNameOf,
  contains,
  isFunction,
  nameIn,
  parentOf,
  parentOrSelf,
  receiverOf,
  unwrapped,
  wrapped,
  type FunctionNode,
  type Node,
  type NodeOf,
} from './syntax.ts';
import type { Values } from './values.ts';

export const OPEN_LEVEL: RouteLevel = { routes: [], helpers: [], isOpen: true };

/** Helpers that call each other many times over would describe a huge router in a few lines. */
const MAX_FUNCTIONS = 5000;

const levelWith = (route: RouteFacts): RouteLevel => ({ routes: [route], helpers: [], isOpen: false });

class RouteReader {
  readonly #values: Values;
  readonly #reading = new Set<Node>();
  #functionsRead = 0;

  constructor(values: Values) {
    this.#values = values;
  }

  /** The routes that a function defines on the router that it is given. */
  levelOf(callback: Node, receiver: RouterReceiver = 'this'): RouteLevel {
    const value = this.#values.of(callback);
    if (value.kind === 'import')
      return { routes: [], helpers: [{ source: value.source, name: value.name, receiver }], isOpen: false };
    const body = this.#functionOf(callback);
    const uses = body && this.#usesOfRouter(body, receiver);
    if (!body || !uses || this.#reading.has(body) || this.#functionsRead >= MAX_FUNCTIONS) return OPEN_LEVEL;
    this.#functionsRead += 1;
    this.#reading.add(body);
    const parts = uses.map((use) => this.#addedBy(wrapped(use)));
    this.#reading.delete(body);
    return {
      routes: parts.flatMap(({ routes }) => routes),
      helpers: parts.flatMap(({ helpers }) => helpers),
      isOpen: parts.some(({ isOpen }) => isOpen),
    };
  }

  #functionOf(expression: Node): FunctionNode | undefined {
    const node = unwrapped(expression);
    if (isFunction(node)) return node;
    const isName = node.type === 'Identifier' && this.#values.of(node).kind === 'function';
    const binding = isName ? this.#values.tree.bindingOf(node.name, node) : undefined;
    const declaration = binding && parentOf(binding);
    const definition = declaration?.type === 'VariableDeclarator' ? declaration.init : declaration;
    const inner = definition && unwrapped(definition);
    return inner && isFunction(inner) ? inner : undefined;
  }

  #usesOfRouter(body: FunctionNode, receiver: RouterReceiver): Node[] | undefined {
    const { tree } = this.#values;
    if (receiver === 'parameter') {
      const [first] = body.params;
      return first?.type === 'Identifier' ? tree.referencesTo(first) : undefined;
    }
    const ownerOf = (node: Node): Node | undefined =>
      [...ancestorsOf(node)].find((above) => isFunction(above) && above.type !== 'ArrowFunctionExpression');
    if (body.type === 'ArrowFunctionExpression') return undefined;
    return tree.all('ThisExpression').filter((node) => contains(body, node) && ownerOf(node) === body);
  }

  #addedBy(router: Node): RouteLevel {
    const use = parentOrSelf(router);
    if (use.type === 'CallExpression' && use.arguments[0] === router) {
      const helper = ['call', 'apply'].includes(calleeNameOf(use) ?? '') ? receiverOf(use) : undefined;
      return helper ? this.levelOf(helper, 'this') : this.levelOf(use.callee, 'parameter');
    }
    const call = use.type === 'MemberExpression' ? parentOf(use) : undefined;
    const route = call?.type === 'CallExpression' && call.callee === use ? this.#routeAt(call) : undefined;
    return route ? levelWith(route) : OPEN_LEVEL;
  }

  /** Undefined for anything but a plain `route` or `mount`. */
  #routeAt(call: NodeOf<'CallExpression'>): RouteFacts | undefined {
    const method = calleeNameOf(call);
    const [first, second, third] = call.arguments;
    const name = stringValueOf(this.#values.of(first));
    if (name === undefined || (method !== 'route' && method !== 'mount')) return undefined;
    const options = second && this.#values.of(second);
    // What is not plainly options is a callback if it can be read as one, and leaves the route open if not.
    if (second && options?.kind !== 'object' && options?.kind !== 'literal')
      return method === 'route' && !third
        ? { name, resetsNamespace: false, children: this.levelOf(second) }
        : undefined;
    const { resetNamespace, as } = options?.kind === 'object' ? options.entries : {};
    if ((resetNamespace && resetNamespace.kind !== 'literal') || (as && as.kind !== 'literal')) return undefined;
    const resetsNamespace = resetNamespace?.value === true;
    if (method === 'mount') return { name: stringValueOf(as) ?? name, resetsNamespace, engine: name };
    return { name, resetsNamespace, children: third && this.levelOf(third) };
  }
}

function isRouteMap(call: NodeOf<'CallExpression'>, values: Values): boolean {
  const name = calleeNameOf(call);
  if (name === 'map') return /Router$/.test(nameIn(receiverOf(call)) ?? '');
  return (
    name === 'buildRoutes' ||
    (call.callee.type === 'Identifier' && values.importId(call.callee) === 'ember-engines/routes#default')
  );
}

export function routeMapsIn(values: Values): RouteLevel[] {
  const reader = new RouteReader(values);
  return values.tree
    .all('CallExpression')
    .flatMap((call) => (call.arguments[0] && isRouteMap(call, values) ? reader.levelOf(call.arguments[0]) : []));
}

/** Each export of the module's own, with the node that defines it or names it. */
function exportsIn({ tree }: Values): [string | undefined, Node][] {
  return tree.program.body.flatMap((statement): [string | undefined, Node][] => {
    if (statement.type === 'ExportDefaultDeclaration') return [['default', statement.declaration]];
    if (statement.type !== 'ExportNamedDeclaration' || statement.source) return [];
    const { declaration, specifiers } = statement;
    if (declaration?.type === 'FunctionDeclaration') return [[nameIn(declaration.id), declaration]];
    if (declaration?.type === 'VariableDeclaration') return declaration.declarations.map(({ id }) => [nameIn(id), id]);
    return specifiers.map(({ exported, local }) => [nameIn(exported), local]);
  });
}

export function routeHelpersIn(values: Values): ModuleFacts['routeHelpers'] {
  const definesRoutes = values.tree
    .all('CallExpression')
    .some((call) => calleeNameOf(call) === 'route' || calleeNameOf(call) === 'mount');
  const reader = new RouteReader(values);
  return Object.fromEntries(
    (definesRoutes ? exportsIn(values) : []).flatMap(([name, node]) =>
      name !== undefined && values.of(node).kind === 'function'
        ? [[name, { this: reader.levelOf(node, 'this'), parameter: reader.levelOf(node, 'parameter') }]]
        : [],
    ),
  );
}
