// Reads `Router.map` and an engine's `buildRoutes`.
import { stringValueOf, type RouteFacts, type RouteLevel } from '../facts.ts';
import {
  ancestorsOf,
  calleeNameOf,
  isFunction,
  nameIn,
  parentOf,
  receiverOf,
  unwrapped,
  wrapped,
  type Node,
  type NodeOf,
} from './syntax.ts';
import type { Values } from './values.ts';

const OPEN: RouteLevel = { routes: [], isOpen: true };

class RouteReader {
  readonly #values: Values;
  readonly #reading = new Set<Node>();

  constructor(values: Values) {
    this.#values = values;
  }

  levelOf(callback: Node): RouteLevel {
    const body = this.#functionOf(callback);
    if (!body || this.#reading.has(body)) return OPEN;
    this.#reading.add(body);
    const owns = (node: Node): boolean =>
      [...ancestorsOf(node)].find((above) => isFunction(above) && above.type !== 'ArrowFunctionExpression') === body;
    const routes = this.#values.tree
      .all('ThisExpression')
      .filter(owns)
      .map((node) => this.#routeAt(node));
    this.#reading.delete(body);
    return { routes: routes.filter((route) => route !== undefined), isOpen: routes.includes(undefined) };
  }

  #functionOf(expression: Node): Node | undefined {
    const node = unwrapped(expression);
    if (node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration') return node;
    const binding = node.type === 'Identifier' ? this.#values.tree.bindingOf(node.name, node) : undefined;
    const declaration = binding && parentOf(binding);
    const definition = declaration?.type === 'VariableDeclarator' ? declaration.init : declaration;
    return definition?.type === 'FunctionExpression' ||
      (definition?.type === 'FunctionDeclaration' && definition.id === binding)
      ? definition
      : undefined;
  }

  /** Undefined where `this` is used in any way but a plain `route` or `mount`. */
  #routeAt(self: Node): RouteFacts | undefined {
    const member = parentOf(wrapped(self))!;
    const call = parentOf(member);
    const method = call?.type === 'CallExpression' && call.callee === member ? calleeNameOf(call) : undefined;
    if (call?.type !== 'CallExpression' || (method !== 'route' && method !== 'mount')) return undefined;
    const [first, ...rest] = call.arguments;
    const name = stringValueOf(this.#values.of(first));
    const optionsNode = rest.length === 2 || this.#values.of(rest[0]).kind !== 'function' ? rest.shift() : undefined;
    const options = optionsNode && this.#values.of(optionsNode);
    if (name === undefined) return undefined;
    // What cannot be read may be options or a callback.
    if (options && options.kind !== 'object')
      return method === 'route' ? { name, resetsNamespace: false, children: OPEN } : undefined;
    const { resetNamespace, as } = options?.entries ?? {};
    if ((resetNamespace && resetNamespace.kind !== 'literal') || (as && as.kind !== 'literal')) return undefined;
    const resetsNamespace = resetNamespace?.value === true;
    if (method === 'mount') return { name: stringValueOf(as) ?? name, resetsNamespace, engine: name };
    return { name, resetsNamespace, children: rest[0] && this.levelOf(rest[0]) };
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
