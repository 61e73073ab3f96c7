// Replaces what evaluation has deferred, by asking callers, classes, routes and types.
import { findLibrary, KEEPS_ITEMS, PICKS_ITEM, SERVER_DATA_MEMBERS } from '../../libraries/index.ts';
import { isLocalFile, projectQuery, unknown, type Graph, type UnknownReason } from '../../state/index.ts';
import { findFirst, own } from '../../support/collections.ts';
import { basename, withoutExtension } from '../../support/paths.ts';
import { getComponentFile } from '../components/index.ts';
import {
  assume,
  createUnion,
  DYNAMIC,
  getAssumptions,
  getScopeId,
  isClosed,
  isNullish,
  listOptions,
  mapOptions,
  NOTHING,
  substituteArguments,
  type ClosedValue,
  type ListValue,
  type ObjectValue,
  type Value,
} from '../evaluation/index.ts';
import type { ClassDefinition } from '../resolve/index.ts';
import { getBlockParamType, isClosedObject, resolveType } from '../types/index.ts';
import { resolveArgument } from './arguments.ts';
import { checkAssumption } from './assumptions.ts';
import { resolveResult } from './calls.ts';
import { getSelfOfClass } from './container.ts';
import { hasMember } from './member-tables.ts';
import { resolveInstanceMember } from './members.ts';
import {
  assumeOfLiterals,
  cacheResult,
  createInstance,
  getClosedOptions,
  getSelf,
  isDeclared,
  mapKnown,
  resolvePath,
  type ValueResolver,
} from './resolver.ts';
import { evaluateExpression } from './script-values.ts';
import { resolveThis } from './this.ts';

function resolveItem(resolver: ValueResolver, { item, assumptions = [] }: ListValue): Value {
  // Cached, since a list may be made of its own items.
  const value = cacheResult(resolver.graph, item, 'item', () => resolver.resolve(item));
  return assumptions.length > 0 ? assumeOfLiterals(value, ...assumptions) : value;
}

const LEFT_OUT: Value = { kind: 'literal', value: undefined };

const createSublist = ({ item, assumptions }: ListValue): ListValue => ({ kind: 'list', item, assumptions });

function resolveListMember(resolver: ValueResolver, list: ListValue, name: string): Value {
  if (name === 'firstObject' || name === 'lastObject' || /^\d+$/.test(name)) return resolveItem(resolver, list);
  const added = list.members?.get(name);
  if (added) return resolver.resolve(added.value);
  if (name === 'length') return { kind: 'primitive', name: 'number' };
  if (list.model !== undefined && SERVER_DATA_MEMBERS.includes(name)) return unknown('the value is data from a server');
  if (KEEPS_ITEMS.has(name)) return { kind: 'function', result: createSublist(list) };
  return PICKS_ITEM.has(name)
    ? { kind: 'function', result: createUnion([{ kind: 'item', of: list }, LEFT_OUT]) }
    : unknown('the value comes from a method of a list that is not followed');
}

function resolveObjectMember(resolver: ValueResolver, object: ObjectValue, name: string): Value {
  const value = resolver.resolve(object.members.get(name)?.value ?? DYNAMIC);
  if (object.form !== 'literal') return value;
  // Other code may replace an entry of a script's literal, or add to what it holds.
  const kept = assumeOfLiterals(
    value,
    { kind: 'not-filled', holder: object, name },
    { kind: 'not-assigned', object, name },
  );
  return assume(kept, { kind: 'not-replaced', object, name });
}

/** Resolves `table[key]`. Other code may have added to the table, so that is known only in part. */
function resolveAnyMember(resolver: ValueResolver, table: ClosedValue): Value {
  const names = table.kind === 'object' && table.form !== 'type' ? [...table.members.keys()] : [];
  return createUnion([DYNAMIC, ...names.map((name) => resolveMember(resolver, table, name))]);
}

function getLibraryMember(object: Value & { kind: 'library-object' }, name: string): Value {
  const field = own(object.type.fields, name);
  if (field === 'self') return object;
  if (field === 'boolean') return { kind: 'primitive', name: field };
  if (field === 'held' || field === undefined)
    return (field && object.held) ?? unknown('the value comes from a library');
  if ('type' in field) return { ...object, type: field.type };
  const result = field.returns === 'held' ? object.held : { ...object, type: field.returns };
  return { kind: 'function', result: result ?? DYNAMIC };
}

function resolveMember(resolver: ValueResolver, value: ClosedValue, name: string): Value {
  if ('isProxied' in value && value.isProxied && name === 'content') return { ...value, isProxied: false };
  switch (value.kind) {
    case 'instance':
      return resolveInstanceMember(resolver, value.self, name);
    case 'object':
      return resolveObjectMember(resolver, value, name);
    case 'list':
      return resolveListMember(resolver, value, name);
    case 'library-object':
      return resolver.resolve(getLibraryMember(value, name));
    case 'arguments':
      return resolver.resolve(value.given?.get(name) ?? { kind: 'argument', template: value.template, name });
    default:
      return DYNAMIC;
  }
}

/** Where only some options of a union have a member, it is undefined in the others. */
function resolveMemberOfAny(resolver: ValueResolver, holder: Value, name: string): Value {
  const has = (option: Value): boolean => isClosed(option) && hasMember(resolver.graph, option, name);
  const isInSome = holder.kind === 'union' && holder.options.some(has);
  return mapKnown(holder, (object) => {
    const isLacking = isInSome && (object.kind === 'object' || getSelf(object)?.role === 'record') && !has(object);
    if (isLacking) return assume(NOTHING, { kind: 'absent', object, name });
    const member = resolveMember(resolver, object, name);
    return isDeclared(object) ? assume(member, { kind: 'no-substitute', object, name }) : member;
  });
}

function resolveAwaited(resolver: ValueResolver, value: Value, outer: readonly Value[] = []): Value {
  return mapOptions(resolver.resolve(value), (option) => {
    if ('isProxied' in option && option.isProxied) return { ...option, isProxied: false };
    if (option.kind === 'library-object' && option.type.isPromise) return resolver.resolve(option.held ?? DYNAMIC);
    if (option.kind !== 'promise') return option;
    // An async function that retries returns its own promise.
    return outer.includes(option.result) ? DYNAMIC : resolveAwaited(resolver, option.result, [...outer, option.result]);
  });
}

/** A declaration file of a library leaves out what is private, and the types of Ember's own differ by version. */
function resolveDeclaredInstance(graph: Graph, definition: ClassDefinition): Value {
  if (!isLocalFile(graph, definition.module.file)) return DYNAMIC;
  const self = getSelfOfClass(graph, definition);
  return { ...createInstance(self), isDeclared: self.role === 'object' };
}

/** Resolves what a library declares that its component yields. */
function resolveDeclaredParam(resolver: ValueResolver, param: Value & { kind: 'block-param' }): Value | undefined {
  const { graph } = resolver;
  const { component, block, index, path, given } = param;
  const file = block === 'default' && index === 0 ? getComponentFile(component) : undefined;
  const declared =
    file && own(findLibrary(graph.project.findPackage(file)?.name)?.components, withoutExtension(basename(file)));
  if (!declared) return undefined;
  const { yieldsItemOf, unlessGiven = '', groupKey = '' } = declared;
  const items = resolver.resolve({ kind: 'item', of: { kind: 'awaited', of: given.get(yieldsItemOf) ?? DYNAMIC } });
  const ungrouped = mapOptions(items, (item) => (isClosed(item) && hasMember(graph, item, groupKey) ? DYNAMIC : item));
  return resolvePath(resolver, given.has(unlessGiven) ? createUnion([ungrouped, DYNAMIC]) : ungrouped, path);
}

function resolveBlockParam(resolver: ValueResolver, param: Value & { kind: 'block-param' }): Value {
  const { graph } = resolver;
  return cacheResult(graph, param, '', () => {
    const declared = resolveDeclaredParam(resolver, param);
    if (declared) return declared;
    const type = resolver.resolve(getBlockParamType(graph, param.component, param.block, param.index));
    const typed = getClosedOptions(type)?.length ? resolvePath(resolver, type, param.path) : DYNAMIC;
    // The type of a generic component says nothing of what this call gets.
    const isKnown = listOptions(typed).some((option) => option.kind !== 'unknown' && !isNullish(option));
    return isKnown
      ? typed
      : resolver.resolve(substituteArguments(param.yielded, param.component.template, param.given));
  });
}

function resolveOption(resolver: ValueResolver, value: Value): Value {
  const { graph, resolve } = resolver;
  switch (value.kind) {
    case 'argument':
      return resolveArgument(resolver, value.template, value.name);
    case 'this':
      return mapOptions(resolveThis(resolver, value.template), (option) =>
        value.given && option.kind === 'instance' && option.self.role === 'component'
          ? createInstance({ ...option.self, given: value.given })
          : option,
      );
    case 'member':
      return resolveMemberOfAny(resolver, resolve(value.of), value.name);
    case 'item':
      return mapKnown(resolve(value.of), (holder) =>
        holder.kind === 'list' ? resolveItem(resolver, holder) : resolveAnyMember(resolver, holder),
      );
    case 'sublist':
      return mapKnown(resolve(value.of), (list) => (list.kind === 'list' ? createSublist(list) : DYNAMIC));
    case 'awaited':
      return resolveAwaited(resolver, value.of);
    case 'result':
      return resolveResult(resolver, value);
    case 'block-param':
      return resolveBlockParam(resolver, value);
    case 'expression': {
      const { scope, expression } = value;
      // An expression that many modules share, such as the unknown one, has the same value in each.
      return cacheResult(graph, expression, getScopeId(scope), () =>
        resolve(evaluateExpression(resolver, scope, expression)),
      );
    }
    case 'type':
      return resolve(resolveType(graph, value));
    case 'instance':
      return value.isDeclared && value.self.definition ? resolveDeclaredInstance(graph, value.self.definition) : value;
    case 'object':
      // An empty object is there to be filled.
      return isClosedObject(value) || value.form === 'params'
        ? value
        : unknown('the object starts empty, or its type allows any key');
    default:
      return value;
  }
}

export const getValueResolver = projectQuery((graph): ValueResolver => {
  const resolver: ValueResolver = {
    graph,
    resolve: (value) => mapOptions(value, (option) => resolveOption(resolver, option)),
    checkAssumptions: (value) =>
      findFirst(getAssumptions(value), (each) => checkAssumption(resolver, each) || undefined),
  };
  return resolver;
});

/** Replaces each deferred option of a value. Its members and items stay deferred until they are asked for. */
export const resolveValue = (graph: Graph, value: Value): Value => getValueResolver(graph).resolve(value);

/** Gives the reason why a resolved value may be something else after all. It searches the project. */
export const checkAssumptions = (graph: Graph, value: Value): UnknownReason =>
  getValueResolver(graph).checkAssumptions(value);
