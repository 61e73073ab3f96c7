// The value of an expression in a script.
import { getStringValue, type ExpressionOf, type ScriptExpression } from '../../extract/expression.ts';
import { REDIRECTING_METHODS } from '../../libraries/index.ts';
import { isLocalFile, unknown, type Graph } from '../../state/index.ts';
import { createUnion, DYNAMIC, mapOptions, NOTHING, type ScriptScope, type Value } from '../evaluation/index.ts';
import { resolveDefinition } from '../resolve/index.ts';
import { mayExtendArrays } from './arrays.ts';
import { callFunction, createConstructorFrame, findArgumentInFrame, getReturned } from './calls.ts';
import { listValuesPassedTo } from './handlers.ts';
import { findStatic, getImported } from './imported-values.ts';
import { callBuiltInMethod, callLibrary, FROM_LIBRARY, lookUpByName } from './library-calls.ts';
import { callRecordMethod, getFromStore } from './records.ts';
import { createInstance, deferExpression, getLiteralId, isLiteralObject, type ValueResolver } from './resolver.ts';
import { resolveHookParameter } from './hook-parameters.ts';

/** Keys through which an object answers to other names too. */
const CATCH_ALL_KEYS = ['__proto__', 'unknownProperty'];

const PARAMETER = unknown('the value is a parameter of a function');

const MUTATED = unknown('the value is added to, or handed to other code, after it is made');
const EXPORTED = unknown('any importer may add to an exported list');
const CATCH_ALL = unknown('it may have any key');
const NOT_FOLLOWED = unknown('a script works the value out in a way that is not followed');

function createList(graph: Graph, scope: ScriptScope, expression: ExpressionOf<'array'>): Value {
  const { file, facts } = scope.module;
  const item = createUnion(expression.items.map((each) => deferExpression(scope, each)));
  const list: Value = { kind: 'list', item, isNative: !mayExtendArrays(graph, file) };
  return Object.values(facts.exports).includes(expression) ? createUnion([EXPORTED, list]) : list;
}

/** As in `data ?? {}`, where the object only spares a test for null. */
const isEmptyFallback = (expression: ScriptExpression): boolean =>
  expression.kind === 'object' &&
  !expression.rest &&
  !expression.isMutated &&
  !expression.isShared &&
  Object.keys(expression.entries).length === 0;

/** An object with a spread has a member if any of its parts has, so it is their union. */
function createObject(scope: ScriptScope, literal: ExpressionOf<'object'>): Value {
  const { entries, rest } = literal;
  if (CATCH_ALL_KEYS.some((key) => Object.hasOwn(entries, key))) return CATCH_ALL;
  const { file } = scope.module;
  const members = new Map(
    Object.entries(entries).map(([name, entry]) => [name, { value: deferExpression(scope, entry) }]),
  );
  const object: Value = { kind: 'object', form: 'literal', id: getLiteralId(scope, literal), file, members };
  return rest ? createUnion([object, ...rest.map((each) => deferExpression(scope, each))]) : object;
}

function createFunction(scope: ScriptScope, expression: ScriptExpression): Value {
  const { value = DYNAMIC, isAsync = false } = getReturned(scope, expression) ?? {};
  return {
    kind: 'function',
    result: isAsync ? { kind: 'promise', result: value } : value,
    file: scope.module.file,
    source: expression.kind === 'function' ? { scope, at: expression.at } : undefined,
  };
}

/** Gives an instance of a class. `call` is the `new` that makes it, if it is not made by `create`. */
function createExactInstance(
  graph: Graph,
  scope: ScriptScope,
  expression: ScriptExpression,
  call?: ExpressionOf<'call' | 'new'>,
): Value {
  const definition = resolveDefinition(graph, scope.module, expression);
  if (definition.kind !== 'class' || definition.facts.form !== 'class') return FROM_LIBRARY;
  const at = isLocalFile(graph, definition.module.file) ? definition.facts.constructorAt : undefined;
  const construction = call && at !== undefined ? createConstructorFrame(scope, call, at) : undefined;
  return createInstance({ role: 'object', definition, isExact: true, construction });
}

function callMethod(resolver: ValueResolver, scope: ScriptScope, call: ExpressionOf<'call'>): Value | undefined {
  const { callee, args } = call;
  if (callee.kind !== 'member') return undefined;
  if (callee.name === 'create' && ['import', 'class'].includes(callee.object.kind))
    return createExactInstance(resolver.graph, scope, callee.object);
  if (scope.self?.role === 'route' && REDIRECTING_METHODS.includes(callee.name)) return NOTHING;
  const name = getStringValue(args[0]);
  return (
    getFromStore(resolver, scope, call) ??
    callRecordMethod(resolver, scope, call) ??
    callBuiltInMethod(resolver, scope, call) ??
    (name === undefined ? undefined : lookUpByName(resolver, scope, callee.name, name))
  );
}

/** Puts an unknown beside the literals in a result that is handed to other code, which may add to them. */
function openLiterals(resolver: ValueResolver, value: Value): Value {
  return mapOptions(resolver.resolve(value), (option) => {
    if (option.kind === 'promise')
      return { ...option, result: openLiterals(resolver, { kind: 'awaited', of: option }) };
    const mayGrow = isLiteralObject(option) || (option.kind === 'list' && option.model === undefined);
    return mayGrow ? createUnion([option, MUTATED]) : option;
  });
}

function evaluateCall(resolver: ValueResolver, scope: ScriptScope, call: ExpressionOf<'call' | 'new'>): Value {
  const { callee } = call;
  const known = callLibrary(resolver, scope, call);
  if (known) return known;
  if (call.kind === 'new') return createExactInstance(resolver.graph, scope, callee, call);
  const result =
    callMethod(resolver, scope, call) ??
    callFunction(scope, call, resolver.resolve(evaluateExpression(resolver, scope, callee)));
  return call.isShared ? openLiterals(resolver, result) : result;
}

function evaluateParameter(
  resolver: ValueResolver,
  { module, self }: ScriptScope,
  { method, index }: ExpressionOf<'parameter'>,
): Value {
  if (method === undefined || !self) return PARAMETER;
  const ofHook = resolveHookParameter(resolver, self, method, index);
  if (ofHook) return ofHook;
  const { classes, ownArguments } = module.facts;
  const fromClass = ownArguments
    .filter((each) => each.method === method && each.index === index && classes[each.owner] === self.definition?.facts)
    .map(({ value }) => deferExpression({ module, self }, value));
  return createUnion([PARAMETER, ...fromClass, ...listValuesPassedTo(resolver.graph, self, method, index)]);
}

/** Evaluates an expression of a script. Its parts may still be deferred. */
export function evaluateExpression(resolver: ValueResolver, scope: ScriptScope, expression: ScriptExpression): Value {
  const value = evaluateWithMutations(resolver, scope, expression);
  const { declaredType: type } = expression;
  // The type may have members that the value lacks today, and the value may have more than the type says.
  return type ? createUnion([value, { kind: 'type', module: scope.module, type }]) : value;
}

function evaluateWithMutations(resolver: ValueResolver, scope: ScriptScope, expression: ScriptExpression): Value {
  const written = evaluateAsWritten(resolver, scope, expression);
  if (!expression.isMutated) return written;
  if (expression.kind === 'call' || expression.kind === 'await') return openLiterals(resolver, written);
  return written.kind === 'list' && expression.kind === 'array'
    ? { kind: 'list', item: createUnion([written.item, MUTATED]) }
    : createUnion([written, MUTATED]);
}

function evaluateAsWritten(resolver: ValueResolver, scope: ScriptScope, expression: ScriptExpression): Value {
  const { module } = scope;
  const evaluateInner = (inner: ScriptExpression): Value => evaluateExpression(resolver, scope, inner);
  switch (expression.kind) {
    case 'this':
      return scope.self ? createInstance(scope.self) : DYNAMIC;
    case 'literal':
      return { kind: 'literal', value: expression.value, origin: { module } };
    case 'text':
      return { kind: 'text', parts: expression.parts.map((part) => deferExpression(scope, part)) };
    case 'import':
      return getImported(resolver.graph, module, expression);
    case 'member':
      return (
        findStatic(resolver.graph, module, expression) ?? {
          kind: 'member',
          of: evaluateInner(expression.object),
          name: expression.name,
        }
      );
    case 'call':
    case 'new':
      return evaluateCall(resolver, scope, expression);
    case 'promise':
      return { kind: 'promise', result: deferExpression(scope, expression.of) };
    case 'await':
      return { kind: 'awaited', of: evaluateInner(expression.of) };
    case 'item':
      return { kind: 'item', of: evaluateInner(expression.of) };
    case 'either':
      return createUnion(
        expression.options.map((option) => (isEmptyFallback(option) ? NOTHING : evaluateInner(option))),
      );
    case 'object':
      return createObject(scope, expression);
    case 'array':
      return createList(resolver.graph, scope, expression);
    case 'function':
      return createFunction(scope, expression);
    case 'parameter':
      return findArgumentInFrame(scope, expression) ?? evaluateParameter(resolver, scope, expression);
    case 'unknown':
      return expression.primitive ? { kind: 'primitive', name: expression.primitive } : NOT_FOLLOWED;
    default:
      return NOT_FOLLOWED;
  }
}
