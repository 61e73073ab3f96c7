// What a call gives that JavaScript, Ember or a library defines.
import { getImportId, getStringValue, UNKNOWN, type ExpressionOf } from '../../extract/expression.ts';
import { findExport, type ExportDeclaration } from '../../libraries/index.ts';
import { unknown } from '../../state/index.ts';
import {
  createUnion,
  DYNAMIC,
  getMember,
  mapOptions,
  type Member,
  type ScriptScope,
  type Value,
} from '../evaluation/index.ts';
import { callFunction, getReturned } from './calls.ts';
import { findResolverOfScope, findSelfNamed, getController, getService } from './container.ts';
import { getRouteParams } from './hook-parameters.ts';
import { deferExpression, mapKnown, type ValueResolver } from './resolver.ts';
import { getOwnController, resolveModel } from './route-models.ts';

export const FROM_LIBRARY = unknown('the value comes from a library');

const createList = (item: Value): Value => ({ kind: 'list', item });

/** Evaluates the methods of a route, and of the owner, that give what a string names. */
export function lookUpByName(
  resolver: ValueResolver,
  scope: ScriptScope,
  method: string,
  name: string,
): Value | undefined {
  const { graph } = resolver;
  const owner = findResolverOfScope(graph, scope);
  const [kind, rest = ''] = method === 'lookup' ? name.split(':') : [];
  if (kind === 'service') return getService(graph, scope, rest);
  if (kind === 'controller') return getController(graph, owner, rest);
  if (method === 'modelFor') return owner ? resolveModel(resolver, owner, name) : DYNAMIC;
  if (method === 'paramsFor') return owner ? getRouteParams(graph, owner, name) : DYNAMIC;
  if (method !== 'controllerFor') return undefined;
  const route = owner && findSelfNamed(graph, owner, 'route', name);
  return route ? getOwnController(graph, route) : DYNAMIC;
}

function settleMembers(object: Value): Value {
  if (object.kind !== 'object') return DYNAMIC;
  const members = [...object.members].map(([name, { value }]): [string, Member] => [
    name,
    { value: { kind: 'awaited', of: value } },
  ]);
  return { ...object, members: new Map(members) };
}

function createArrayProxy({ module }: ScriptScope, properties: Value): Value {
  if (properties.kind !== 'object' || properties.form !== 'literal') return FROM_LIBRARY;
  const { members } = properties;
  const first: Value = { kind: 'item', of: members.get('content')?.value ?? DYNAMIC };
  const isReplaced = module.facts.assignments.some(
    ({ key, receiver }) => key === 'content' && receiver.kind !== 'call',
  );
  return {
    kind: 'list',
    item:
      isReplaced || members.has('objectAtContent') || members.has('arrangedContent')
        ? createUnion([first, DYNAMIC])
        : first,
    members,
  };
}

function getLibraryResult(
  resolver: ValueResolver,
  scope: ScriptScope,
  returns: Exclude<ExportDeclaration['returns'], 'mapped-items' | undefined>,
  given: Value,
): Value {
  const mapGiven = (map: (option: Value) => Value): Value => mapOptions(resolver.resolve(given), map);
  switch (returns) {
    case 'first':
      return given;
    case 'ember-array':
      return mapGiven((option) => (option.kind === 'list' ? { ...option, isNative: false } : option));
    case 'array-proxy':
      return mapGiven((option) => createArrayProxy(scope, option));
    case 'promise':
      return { kind: 'promise', result: given };
    case 'settled-items':
      return {
        kind: 'promise',
        result: createList({ kind: 'awaited', of: { kind: 'item', of: { kind: 'awaited', of: given } } }),
      };
    case 'settled-members':
      return { kind: 'promise', result: mapGiven(settleMembers) };
    default:
      return { kind: 'library-object', type: returns, held: { kind: 'awaited', of: given } };
  }
}

/** Evaluates a call of what a library declares. Undefined for any other. */
export function callLibrary(
  resolver: ValueResolver,
  scope: ScriptScope,
  { callee, args }: ExpressionOf<'call' | 'new'>,
): Value | undefined {
  const { returns, runs, wraps } = findExport(getImportId(callee)) ?? {};
  if (wraps && args[0])
    return createUnion([FROM_LIBRARY, deferExpression(scope, args[0]), { kind: 'library-object', type: wraps }]);
  if (returns === 'mapped-items')
    return {
      kind: 'promise',
      result: createList({ kind: 'awaited', of: getReturned(scope, args[1])?.value ?? DYNAMIC }),
    };
  if (!runs) return returns && args[0] && getLibraryResult(resolver, scope, returns, deferExpression(scope, args[0]));
  const [last, task = UNKNOWN] = [args.at(-1), args[1]];
  const result =
    runs.given === 'task'
      ? ['last', 'value'].reduce(getMember, deferExpression(scope, task))
      : (getReturned(scope, last)?.value ?? DYNAMIC);
  return { kind: 'library-object', type: runs.type, held: { kind: 'awaited', of: result } };
}

/** Gives the items of a list, and any other value as it is, as `concat` and `flatMap` take them. */
const spread = (resolver: ValueResolver, value: Value): Value =>
  mapOptions(resolver.resolve(value), (option) => (option.kind === 'list' ? { kind: 'item', of: option } : option));

/** Gives the item of the new list that a method makes of another. Undefined for any other method. */
function getNewItem(
  resolver: ValueResolver,
  scope: ScriptScope,
  call: ExpressionOf<'call'>,
  { name, object }: ExpressionOf<'member'>,
): (() => Value) | undefined {
  const { args } = call;
  const item: Value = { kind: 'item', of: deferExpression(scope, object) };
  const key = getStringValue(args[0]);
  if (name === 'mapBy' && key !== undefined) return () => key.split('.').reduce(getMember, item);
  if (name === 'flat' && args.length === 0) return () => spread(resolver, item);
  if (name === 'concat')
    return () => createUnion([item, ...args.map((each) => spread(resolver, deferExpression(scope, each)))]);
  const [callback] = args;
  if (!callback || (name !== 'map' && name !== 'flatMap')) return undefined;
  const getMapped = (): Value => callFunction(scope, call, resolver.resolve(deferExpression(scope, callback)), [item]);
  return name === 'map' ? getMapped : () => spread(resolver, getMapped());
}

/** Evaluates the methods of promises and lists whose result depends on their arguments. */
export function callBuiltInMethod(
  resolver: ValueResolver,
  scope: ScriptScope,
  call: ExpressionOf<'call'>,
): Value | undefined {
  const { callee, args } = call;
  if (callee.kind !== 'member') return undefined;
  const [receiver, returned] = [deferExpression(scope, callee.object), getReturned(scope, args[0])];
  if (returned && callee.name === 'then' && args.length === 1) return { kind: 'promise', result: returned.value };
  if (returned && callee.name === 'catch') return { kind: 'promise', result: createUnion([receiver, returned.value]) };
  if (returned && callee.name === 'finally') return { kind: 'promise', result: receiver };
  const getItem = getNewItem(resolver, scope, call, callee);
  return (
    getItem && mapKnown(resolver.resolve(receiver), (list) => (list.kind === 'list' ? createList(getItem()) : DYNAMIC))
  );
}
