// The records of ember-data, by way of a relationship or of the store.
import { getLastName, getStringValue, type ExpressionOf, type ScriptExpression } from '../../extract/expression.ts';
import type { MemberFacts } from '../../extract/facts.ts';
import {
  ATTRIBUTE_TYPES,
  FORMER_STORE_METHODS,
  listSingulars,
  REFERENCE,
  REFERENCE_METHODS,
  RELOADING_METHODS,
  STORE_METHODS,
  type MemberDeclaration,
} from '../../libraries/index.ts';
import { isLocalFile, SCRIPT_EXTENSIONS, unknown, type Graph, type Module } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { getClassHierarchy } from '../components/index.ts';
import { createUnion, DYNAMIC, type ClosedValue, type ScriptScope, type Value } from '../evaluation/index.ts';
import { dasherize, listFilesInTree, listResolvers, type ClassDefinition, type Resolver } from '../resolve/index.ts';
import { listClassesNamed } from '../routes/index.ts';
import { findArgumentInFrame, listStrings } from './calls.ts';
import { findInjectedService } from './macros.ts';
import { getMemberTable } from './member-tables.ts';
import { createInstance, deferExpression, getClosedOptions, getSelf, type ValueResolver } from './resolver.ts';

export const isModel = (graph: Graph, definition: ClassDefinition): boolean =>
  getClassHierarchy(graph, definition).ember.some(({ role }) => role === 'model');

interface RecordRequest {
  model: string;
  isList: boolean;
  isAsync: boolean;
  isPolymorphic?: boolean;
}

export function getRecords(
  graph: Graph,
  resolvers: Resolver[],
  { model, isList, isAsync, isPolymorphic = false }: RecordRequest,
): Value {
  const name = dasherize(model);
  const definitions = listClassesNamed(graph, resolvers, 'model', name) ?? [];
  const isKnown = definitions.length > 0 && definitions.every((definition) => isModel(graph, definition));
  const records = definitions.map((definition) => ({
    ...createInstance({ role: 'record', name, definition, isPolymorphic }),
    isProxied: isAsync && !isList,
  }));
  const item = isKnown ? createUnion(records) : unknown('a model is not a class of ember-data that can be read');
  return isList ? { kind: 'list', item, model, isProxied: isAsync } : item;
}

/** Reads the arguments of `belongsTo` or `hasMany` on the member `name`. */
function readRelationship(
  name: string,
  args: ScriptExpression[],
): { model?: string; isAsync: boolean; isPolymorphic: boolean } {
  // With no type, the name of the member is the type.
  const isImplied = args[0] === undefined || args[0].kind === 'object';
  const options = args[isImplied ? 0 : 1];
  const entries = options?.kind === 'object' && !options.rest ? options.entries : undefined;
  return {
    model: isImplied ? name : getStringValue(args[0]),
    isAsync: entries?.async?.kind !== 'literal' || entries.async.value !== false,
    isPolymorphic: options !== undefined && (!entries || Object.hasOwn(entries, 'polymorphic')),
  };
}

/** Gives the model that the type of a `hasMany` means, which may be written as a plural. */
export const findSingular = (graph: Graph, resolvers: Resolver[], model: string): string =>
  listSingulars(dasherize(model)).find((each) => listClassesNamed(graph, resolvers, 'model', each)?.length) ?? model;

export function getRelated(
  graph: Graph,
  scope: ScriptScope,
  name: string,
  { isList, isFragment }: MemberDeclaration & { kind: 'relationship' },
  args: ScriptExpression[],
): Value {
  const { model, isPolymorphic, isAsync } = readRelationship(name, args);
  if (model === undefined) return DYNAMIC;
  const resolvers = listResolvers(graph, scope.module.file);
  const request = {
    model: isList ? findSingular(graph, resolvers, model) : model,
    isList,
    isAsync: isAsync && !isFragment,
    isPolymorphic,
  };
  const records = getRecords(graph, resolvers, request);
  return isFragment && records.kind === 'list' ? { ...records, hasFragments: true } : records;
}

/** Whether a method only returns what the one that it overrides does. */
function returnsInherited({ facts }: Module, name: string, { value }: MemberFacts): boolean {
  const isInherited = (result: ScriptExpression): boolean => {
    if (result.kind === 'await') return isInherited(result.of);
    if (result.kind === 'either') return result.options.every(isInherited);
    if (result.kind !== 'call' || result.callee.kind !== 'member') return false;
    return result.callee.name === '_super' || (result.callee.object.kind === 'super' && result.callee.name === name);
  };
  const result = value.kind === 'function' ? facts.functions[value.at]?.result : undefined;
  return result !== undefined && isInherited(result);
}

/** Whether a service of the project has a method in place of ember-data's, which gives something else. */
export const isStoreMethodReplaced = (graph: Graph, file: string, name: string, service = 'store'): boolean =>
  (listClassesNamed(graph, listResolvers(graph, file), 'service', service) ?? []).some(({ module, facts }) => {
    const member = isLocalFile(graph, module.file) ? own(facts.members, name) : undefined;
    return member !== undefined && !returnsInherited(module, name, member);
  });

/** Gives the name of the service that an expression is, if it is named `store` or is that service. */
function findStoreName(graph: Graph, scope: ScriptScope, expression: ScriptExpression): string | undefined {
  const { self } = scope;
  if (expression.kind === 'this' || expression.kind === 'super')
    return self?.role === 'service' && self.name === 'store' ? self.name : undefined;
  if (expression.kind === 'parameter') {
    const given = findArgumentInFrame(scope, expression);
    return given?.kind === 'expression' ? findStoreName(graph, given.scope, given.expression) : undefined;
  }
  const isOwnMember = expression.kind === 'member' && expression.object.kind === 'this';
  const injected = isOwnMember && self ? findInjectedService(graph, self, expression.name) : undefined;
  return injected === 'store' || getLastName(expression) === 'store' ? (injected ?? 'store') : undefined;
}

/** Undefined unless it is a call of the store. Any store will do, since the name must be that of a `Model`. */
export function getFromStore(
  resolver: ValueResolver,
  scope: ScriptScope,
  { callee, args }: ExpressionOf<'call'>,
): Value | undefined {
  if (callee.kind !== 'member') return undefined;
  const method = own(STORE_METHODS, callee.name) ?? (args.length === 2 && own(FORMER_STORE_METHODS, callee.name));
  if (!method) return undefined;
  const { graph } = resolver;
  const store = findStoreName(graph, scope, callee.object);
  if (store === undefined) return undefined;
  if (callee.object.kind !== 'super' && isStoreMethodReplaced(graph, scope.module.file, callee.name, store))
    return undefined;
  const models = args[0] && listStrings(resolver, scope, args[0]);
  if (!models) return unknown('the name of the model is worked out at run time');
  const values = models.map((model) =>
    getRecords(graph, listResolvers(graph, scope.module.file), { model, ...method }),
  );
  return createUnion(
    values.map((value) => (value.kind === 'list' && value.item.kind === 'unknown' ? value.item : value)),
  );
}

/** Gives the value of an attribute that has one of ember-data's own transforms. */
export function getAttributeValue(graph: Graph, { module }: ScriptScope, [written]: ScriptExpression[]): Value {
  const name = getStringValue(written) ?? '';
  const type = own(ATTRIBUTE_TYPES, name);
  const isReplaced = (resolver: Resolver): boolean =>
    listFilesInTree(graph, resolver, `transforms/${name}`, SCRIPT_EXTENSIONS).some(
      (file) => graph.store.getModule(file).facts.classes.length > 0,
    );
  return type && !listResolvers(graph, module.file).some(isReplaced)
    ? { kind: 'library-object', type }
    : unknown('an attribute of a model may hold any data');
}

/** Evaluates the methods of a record, or of a list of them, that give it back or refer to one of its relationships. */
export function callRecordMethod(
  resolver: ValueResolver,
  scope: ScriptScope,
  { callee, args }: ExpressionOf<'call'>,
): Value | undefined {
  if (callee.kind !== 'member') return undefined;
  const name = REFERENCE_METHODS.includes(callee.name) ? getStringValue(args[0]) : undefined;
  if (name === undefined && !RELOADING_METHODS.includes(callee.name)) return undefined;
  const receiver = resolver.resolve(deferExpression(scope, callee.object));
  const isOfLibrary = (option: ClosedValue): boolean =>
    option.kind === 'list'
      ? option.model !== undefined
      : getSelf(option)?.role === 'record' && !getMemberTable(resolver.graph, option).names.includes(callee.name);
  const options = getClosedOptions(receiver);
  if (!options?.length || !options.every(isOfLibrary)) return undefined;
  if (name === undefined) return { kind: 'promise', result: receiver };
  return { kind: 'library-object', type: REFERENCE, name, held: { kind: 'member', of: receiver, name } };
}
