// The value of an expression in a script.
import { getStringValue, type ExpressionOf, type ScriptExpression } from '../../extract/expression.ts';
import { isLocalFile, unknown, type Graph, type Module } from '../../state/index.ts';
import { createUnion, DYNAMIC, mapOptions, NOTHING, type ScriptScope, type Value } from '../evaluation/index.ts';
import { resolveDefinition } from '../resolve/index.ts';
import { mayExtendArrays } from './arrays.ts';
import { callFunction, findArgumentInFrame, getReturned } from './calls.ts';
import { callBuiltInMethod, callLibrary, lookUpByName } from './library-calls.ts';
import { callRecordMethod, getFromStore } from './records.ts';
import { createInstance, deferExpression, isLiteralObject, type ValueResolver } from './resolver.ts';
import { resolveHookParameter } from './route-models.ts';

/** Keys through which an object answers to other names too. */
const CATCH_ALL_KEYS = ['__proto__', 'unknownProperty'];

const PARAMETER = unknown('the value is a parameter of a function');

const FROM_LIBRARY = unknown('the value comes from a library');
const MUTATED = unknown('the value is added to, or handed to other code, after it is made');
const NOT_FOLLOWED = unknown('a script works the value out in a way that is not followed');

function createList(graph: Graph, scope: ScriptScope, expression: ExpressionOf<'array'>): Value {
  const { file, facts } = scope.module;
  if (Object.values(facts.exports).includes(expression)) return unknown('any importer may add to an exported list');
  const item = createUnion(expression.items.map((each) => deferExpression(scope, each)));
  return { kind: 'list', item, isNative: !mayExtendArrays(graph, file) };
}

/** As in `data ?? {}`, where the object only spares a test for null. */
const isEmptyFallback = (expression: ScriptExpression): boolean =>
  expression.kind === 'object' &&
  !expression.rest &&
  !expression.isMutated &&
  !expression.isShared &&
  Object.keys(expression.entries).length === 0;

function createObject(scope: ScriptScope, { at, entries, rest }: ExpressionOf<'object'>): Value {
  if (rest || CATCH_ALL_KEYS.some((key) => Object.hasOwn(entries, key)))
    return unknown('the object is spread from others');
  const { file } = scope.module;
  const members = new Map(
    Object.entries(entries).map(([name, entry]) => [name, { value: deferExpression(scope, entry) }]),
  );
  return { kind: 'object', form: 'literal', id: `${file}@${at}`, file, members };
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

/** Follows the import of an object, of a constant, or of a function of the project. */
function getImported(graph: Graph, module: Module, expression: ScriptExpression): Value {
  const definition = resolveDefinition(graph, module, expression);
  if (definition.kind !== 'value') return FROM_LIBRARY;
  const { kind } = definition.value;
  if (kind === 'function' ? !isLocalFile(graph, definition.module.file) : kind !== 'object' && kind !== 'literal')
    return FROM_LIBRARY;
  return deferExpression({ module: definition.module }, definition.value);
}

function createExactInstance(graph: Graph, { module }: ScriptScope, expression: ScriptExpression): Value {
  const definition = resolveDefinition(graph, module, expression);
  return definition.kind === 'class' && definition.facts.form === 'class'
    ? createInstance({ role: 'object', definition, isExact: true })
    : FROM_LIBRARY;
}

function callMethod(resolver: ValueResolver, scope: ScriptScope, call: ExpressionOf<'call'>): Value | undefined {
  const { callee, args } = call;
  if (callee.kind !== 'member') return undefined;
  if (callee.name === 'create' && ['import', 'class'].includes(callee.object.kind))
    return createExactInstance(resolver.graph, scope, callee.object);
  const name = getStringValue(args[0]);
  return (
    getFromStore(resolver, scope, call) ??
    callRecordMethod(resolver, scope, call) ??
    callBuiltInMethod(resolver, scope, callee, args) ??
    (name === undefined ? undefined : lookUpByName(resolver, scope, callee.name, name))
  );
}

/** Replaces the object literals in a result that is handed to other code, which may add to them. */
function forgetLiterals(resolver: ValueResolver, value: Value): Value {
  return mapOptions(resolver.resolve(value), (option) => {
    if (option.kind === 'promise')
      return { ...option, result: forgetLiterals(resolver, { kind: 'awaited', of: option }) };
    return isLiteralObject(option) || (option.kind === 'list' && option.model === undefined) ? MUTATED : option;
  });
}

function evaluateCall(resolver: ValueResolver, scope: ScriptScope, call: ExpressionOf<'call' | 'new'>): Value {
  const { callee } = call;
  const known = callLibrary(resolver, scope, call);
  if (known) return known;
  if (call.kind === 'new') return createExactInstance(resolver.graph, scope, callee);
  const result =
    callMethod(resolver, scope, call) ??
    callFunction(resolver.graph, scope, call, resolver.resolve(evaluateExpression(resolver, scope, callee)));
  return call.isShared ? forgetLiterals(resolver, result) : result;
}

/** Evaluates an expression of a script. Its parts may still be deferred. */
export function evaluateExpression(resolver: ValueResolver, scope: ScriptScope, expression: ScriptExpression): Value {
  const { module } = scope;
  const evaluateInner = (inner: ScriptExpression): Value => evaluateExpression(resolver, scope, inner);
  if (expression.isMutated) return expression.kind === 'array' ? { kind: 'list', item: MUTATED } : MUTATED;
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
      return { kind: 'member', of: evaluateInner(expression.object), name: expression.name };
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
      return (
        findArgumentInFrame(scope, expression) ??
        (expression.method === undefined
          ? PARAMETER
          : resolveHookParameter(resolver, scope, expression.method, expression.index))
      );
    case 'unknown':
      return expression.primitive ? { kind: 'primitive', name: expression.primitive } : NOT_FOLLOWED;
    default:
      return NOT_FOLLOWED;
  }
}
