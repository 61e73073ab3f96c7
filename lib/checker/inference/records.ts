// The records of ember-data, by way of a relationship or of the store.
import { getLastName, getStringValue, type ExpressionOf, type ScriptExpression } from '../../extract/expression.ts';
import { STORE_METHODS } from '../../libraries/index.ts';
import type { Graph } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { getClassHierarchy } from '../components/index.ts';
import { dasherize, listResolvers, type ClassDefinition } from '../resolve/index.ts';
import { listClassesNamed } from '../routes/index.ts';
import { createUnion, DYNAMIC, type ScriptScope, type Value } from '../evaluation/index.ts';
import { createInstance } from './resolver.ts';

export const isModel = (graph: Graph, definition: ClassDefinition): boolean =>
  getClassHierarchy(graph, definition).ember.some(({ role }) => role === 'model');

interface RecordRequest {
  model: string;
  isList: boolean;
  isAsync: boolean;
  isPolymorphic?: boolean;
}

function getRecords(
  graph: Graph,
  { module }: ScriptScope,
  { model, isList, isAsync, isPolymorphic = false }: RecordRequest,
): Value {
  const name = dasherize(model);
  const definitions = listClassesNamed(graph, listResolvers(graph, module.file), 'model', name) ?? [];
  const isKnown = definitions.length > 0 && definitions.every((definition) => isModel(graph, definition));
  const records = definitions.map((definition) => ({
    ...createInstance({ role: 'record', name, definition, isPolymorphic }),
    isProxied: isAsync && !isList,
  }));
  const item = isKnown ? createUnion(records) : DYNAMIC;
  return isList ? { kind: 'list', item, model, isProxied: isAsync } : item;
}

export function getRelated(
  graph: Graph,
  scope: ScriptScope,
  name: string,
  isList: boolean,
  args: ScriptExpression[],
): Value {
  // With no type, the name of a `belongsTo` is the type. That of a `hasMany` would need an inflector.
  const isImplied = !isList && (args[0] === undefined || args[0].kind === 'object');
  const model = isImplied ? name : getStringValue(args[0]);
  const options = args[isImplied ? 0 : 1];
  if (model === undefined) return DYNAMIC;
  const isPolymorphic =
    options &&
    (options.kind !== 'object' || options.rest !== undefined || Object.hasOwn(options.entries, 'polymorphic'));
  // Whether it is async is left open: reading a proxy's member from a plain record is rare, and harmless to miss.
  return getRecords(graph, scope, { model, isList, isAsync: true, isPolymorphic });
}

/** Undefined unless it is a call of the store. Any store will do, since the name must be that of a `Model`. */
export function getFromStore(
  graph: Graph,
  scope: ScriptScope,
  { callee, args }: ExpressionOf<'call'>,
): Value | undefined {
  const method =
    callee.kind === 'member' && getLastName(callee.object) === 'store' ? own(STORE_METHODS, callee.name) : undefined;
  const model = getStringValue(args[0]);
  if (!method || model === undefined) return undefined;
  const value = getRecords(graph, scope, { model, ...method });
  return value.kind === 'list' && value.item.kind === 'unknown' ? DYNAMIC : value;
}
