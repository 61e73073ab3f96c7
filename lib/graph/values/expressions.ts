// What an expression in a script is.
import { idOfExpression, UNKNOWN_EXPRESSION } from '../../extract/expression-facts.ts';
import type { ExpressionFacts, JsValue } from '../../extract/facts.ts';
import type { Doubt, Module } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { definitionOf } from '../resolve/index.ts';
import { doubtFromFilling, doubtFromNamed, doubtFromReplacing } from './assignments.ts';
import { idOfScope, resolverOfScope, selfNamed, shapesOfController, shapesOfService } from './container.ts';
import { shapesFromStore } from './ember-data.ts';
import {
  doubtingLiterals,
  functionShape,
  libraryShape,
  listShape,
  literalShape,
  promiseShape,
} from './plain-shapes.ts';
import { shapesOfHookParameter, shapesOfModel, shapesOfOwnController } from './route-models.ts';
import {
  firstDoubt,
  NO_SHAPES,
  NOT_FOLLOWED,
  onlyShape,
  rememberShapes,
  shapesAwaited,
  shapesOfItem,
  shapesOfMember,
  throughShapes,
  unionOver,
  withDoubts,
  type Inference,
  type Scope,
  type Shapes,
} from './shape.ts';

const HASH = /^(rsvp#(default\.)?hash|ember#default\.RSVP\.hash)$/;
const GIVES_ARGUMENT = /^(@ember\/array#A|tracked-built-ins#(tracked|TrackedArray|TrackedObject))$/;
const ASYNC_DATA = /^ember-async-data#(TrackedAsyncData|load)$/;
const ASYNC_DATA_MEMBERS = new Set(words('state value error isPending isResolved isRejected toJSON'));

/** A literal of a script, whose entries other code may replace or add to. */
function changeableLiteral(inference: Inference, ...[place, names, entry]: Parameters<typeof literalShape>): Shapes {
  const inLiteral = (doubtIn: typeof doubtFromNamed, name: string): Doubt =>
    literal.kind === 'shapes' && firstDoubt(literal.options.map((shape) => () => doubtIn(inference, shape, name)));
  const literal: Shapes = literalShape(place, names, (name) =>
    withDoubts(
      doubtingLiterals(entry(name), () => doubtFromFilling(inference.graph, name) || inLiteral(doubtFromNamed, name)),
      () => inLiteral(doubtFromReplacing, name),
    ),
  );
  return literal;
}

/** A constant that a module declares. */
export function shapesOfConstant(inference: Inference, from: Module, written: JsValue): Shapes {
  const definition = definitionOf(inference.graph, from, written);
  if (definition.kind !== 'value') return NOT_FOLLOWED;
  const { module, value } = definition;
  if (value.kind !== 'object' || value.rest) return NOT_FOLLOWED;
  const names = Object.keys(value.entries);
  if (names.includes('__proto__')) return NOT_FOLLOWED;
  return changeableLiteral(inference, { file: module.file, at: names.join() }, names, (name) => {
    const entry = own(value.entries, name);
    return entry ? shapesOfConstant(inference, module, entry) : NOT_FOLLOWED;
  });
}

/** What is read after its holder is settled may lead back to that, as in `this.rows = [...this.rows]`. */
const readLater = (inference: Inference, scope: Scope, expression: ExpressionFacts): Shapes =>
  rememberShapes(inference.graph, expression, idOfScope(scope), () => shapesOfExpression(inference, scope, expression));

function instanceOfClass(inference: Inference, { module }: Scope, expression: ExpressionFacts): Shapes {
  const definition = expression.kind === 'outer' ? definitionOf(inference.graph, module, expression.value) : undefined;
  return definition?.kind === 'class' && definition.facts.form === 'class'
    ? inference.ofInstance({ role: 'object', definition, isExact: true })
    : NOT_FOLLOWED;
}

/** The methods of a route, and of the owner, that give what a string names. */
function lookedUp(inference: Inference, scope: Scope, method: string, name: string): Shapes | undefined {
  const resolver = resolverOfScope(inference.graph, scope);
  const [kind, rest = ''] = method === 'lookup' ? name.split(':') : [];
  if (kind === 'service') return shapesOfService(inference, scope, rest);
  if (kind === 'controller') return shapesOfController(inference, resolver, rest);
  if (method === 'modelFor') return resolver ? shapesOfModel(inference, resolver, name) : NOT_FOLLOWED;
  if (method !== 'controllerFor') return undefined;
  const route = resolver && selfNamed(inference.graph, resolver, 'route', name);
  return route ? shapesOfOwnController(inference, route) : NOT_FOLLOWED;
}

function calledLibrary(inference: Inference, scope: Scope, id: string, given: ExpressionFacts): Shapes | undefined {
  const value = (): Shapes => readLater(inference, scope, given);
  if (GIVES_ARGUMENT.test(id)) return value();
  if (ASYNC_DATA.test(id))
    return onlyShape(libraryShape('a TrackedAsyncData', ASYNC_DATA_MEMBERS, { value: () => shapesAwaited(value()) }));
  if (!HASH.test(id)) return undefined;
  return promiseShape(() =>
    throughShapes(value(), (shape) => onlyShape({ ...shape, member: (name) => shapesAwaited(shape.member(name)) })),
  );
}

function called(inference: Inference, scope: Scope, call: ExpressionFacts & { kind: 'call' | 'new' }): Shapes {
  const { callee, args } = call;
  const [first] = args;
  const valueOf = (expression: ExpressionFacts): Shapes => shapesOfExpression(inference, scope, expression);
  const known = first && calledLibrary(inference, scope, idOfExpression(callee) ?? '', first);
  if (known) return known;
  if (call.kind === 'new') return instanceOfClass(inference, scope, callee);
  if (callee.kind === 'member') {
    const found =
      shapesFromStore(inference, scope, callee, args) ??
      (first?.kind === 'string' ? lookedUp(inference, scope, callee.name, first.value) : undefined);
    if (found) return found;
    if (callee.name === 'create' && callee.object.kind === 'outer')
      return instanceOfClass(inference, scope, callee.object);
    if (callee.name === 'then' && first?.kind === 'function' && args.length === 1)
      return promiseShape(() => readLater(inference, scope, first.result));
    if ((callee.name === 'catch' || callee.name === 'finally') && first?.kind === 'function') {
      const outcomes = callee.name === 'catch' ? [callee.object, first.result] : [callee.object];
      return promiseShape(() => unionOver(outcomes, (outcome) => readLater(inference, scope, outcome)));
    }
    if (callee.name === 'map' && first?.kind === 'function' && !first.isAsync)
      return throughShapes(
        valueOf(callee.object),
        (shape) => shape.item && listShape(() => readLater(inference, scope, first.result)),
      );
  }
  return throughShapes(valueOf(callee), (shape) => shape.result?.());
}

export function shapesOfExpression(inference: Inference, scope: Scope, expression: ExpressionFacts): Shapes {
  const valueOf = (inner: ExpressionFacts): Shapes => shapesOfExpression(inference, scope, inner);
  const later = (inner: ExpressionFacts): Shapes => readLater(inference, scope, inner);
  switch (expression.kind) {
    case 'this':
      return scope.self ? inference.ofInstance(scope.self) : NOT_FOLLOWED;
    case 'nothing':
      return NO_SHAPES;
    case 'outer':
      return shapesOfConstant(inference, scope.module, expression.value);
    case 'member':
      return shapesOfMember(valueOf(expression.object), expression.name);
    case 'call':
    case 'new':
      return called(inference, scope, expression);
    case 'await':
      return shapesAwaited(valueOf(expression.of));
    case 'item':
      return shapesOfItem(valueOf(expression.of));
    case 'either':
      return unionOver(expression.options, valueOf);
    case 'object':
      return changeableLiteral(
        inference,
        { file: scope.module.file, at: expression.at },
        Object.keys(expression.entries),
        (name) => later(own(expression.entries, name) ?? UNKNOWN_EXPRESSION),
      );
    case 'array':
      return listShape(() => later(expression.item));
    case 'function':
      return functionShape(
        () => (expression.isAsync ? promiseShape(() => later(expression.result)) : later(expression.result)),
        'a function',
        scope.module.file,
      );
    case 'parameter':
      return shapesOfHookParameter(inference, scope, expression.method, expression.index);
    default:
      return NOT_FOLLOWED;
  }
}
