// What the member of an instance holds.
import {
  getLastName,
  getStringValue,
  listStringValues,
  UNKNOWN,
  type ScriptExpression,
} from '../../extract/expression.ts';
import type { Assignment, MemberFacts } from '../../extract/facts.ts';
import { MERGED_PROPERTIES } from '../../libraries/index.ts';
import { unknown, type Graph } from '../../state/index.ts';
import { findFirst, getOnlyItem } from '../../support/collections.ts';
import { getComponentKind } from '../components/index.ts';
import {
  assume,
  createUnion,
  DYNAMIC,
  getMember,
  getSelfId,
  NOTHING,
  type Assumption,
  type ClosedValue,
  type InstanceValue,
  type ScriptScope,
  type Self,
  type Value,
} from '../evaluation/index.ts';
import { isAssignedTo, listAssignmentsBy, mayHaveKey, type ScopedAssignment } from './assignments.ts';
import { getReturned } from './calls.ts';
import { findResolverOfScope, getController, getService } from './container.ts';
import { listValuesAssignedTo } from './handlers.ts';
import { listMacros, readMacro } from './macros.ts';
import { getAttributeValue, getRelated } from './records.ts';
import {
  assumeOfLiterals,
  cacheResult,
  createInstance,
  deferExpression,
  getClosedOptions,
  joinUntilUnknown,
  withOrigin,
  type ValueResolver,
} from './resolver.ts';
import { getOwnController, listClassesOfSelf, listRoutesOfController, resolveModel } from './route-models.ts';

/** Whether the decorators of a member leave it as it is written. */
const isPlain = ({ decorators = [] }: MemberFacts): boolean =>
  decorators
    .map(readMacro)
    .every(({ declaration }) => declaration?.kind === 'plain' || declaration?.kind === 'computed');

/** Whether a field gets its value from a decorator that we do not know, as with `@consume(KEY) theme!: Theme`. */
const isInjected = ({ form, value, decorators = [] }: MemberFacts): boolean =>
  form === 'field' &&
  value.kind === 'literal' &&
  value.value === undefined &&
  decorators.length > 0 &&
  decorators.map(readMacro).every(({ declaration }) => !declaration);

/** Gives the value of a member that keeps its kind, whatever is assigned to it. */
function getFixedValue(graph: Graph, scope: ScriptScope, name: string, member: MemberFacts): Value | undefined {
  return findFirst(listMacros(member), ({ declaration, args }): Value | undefined => {
    if (declaration?.kind === 'relationship') return getRelated(graph, scope, name, declaration, args);
    if (declaration?.kind === 'object') {
      const returned = findFirst([...args, member.value], (each) => getReturned(scope, each));
      const held: Value | undefined = returned && { kind: 'awaited', of: returned.value };
      return {
        kind: 'library-object',
        type: held ? declaration.type : declaration.bare,
        held,
        name,
        file: scope.module.file,
      };
    }
    if (declaration?.kind !== 'service' && declaration?.kind !== 'controller') return undefined;
    const injected = args.length > 0 ? getStringValue(args[0]) : name;
    if (injected === undefined) return DYNAMIC;
    return declaration.kind === 'service'
      ? getService(graph, scope, injected)
      : getController(graph, findResolverOfScope(graph, scope), injected);
  });
}

/** A computed property is given its getter, or an object that has it as `get`. */
const findGetter = (given: ScriptExpression | undefined): ScriptExpression | undefined =>
  given?.kind === 'object' ? given.entries.get : given;

function getComputedValue(graph: Graph, scope: ScriptScope, member: MemberFacts): Value | undefined {
  return findFirst(listMacros(member), ({ declaration, args }): Value | undefined => {
    if (declaration?.kind === 'attribute') return getAttributeValue(graph, scope, args);
    const getter = declaration?.kind === 'computed' ? getReturned(scope, findGetter(args.at(-1))) : undefined;
    if (getter && !getter.isAsync) return getter.value;
    const { self } = scope;
    if (declaration?.kind === 'first-truthy' && self)
      return createUnion(
        args.map((each) => getStringValue(each)?.split('.').reduce(getMember, createInstance(self)) ?? DYNAMIC),
      );
    const path = getStringValue(args[0])?.split('.');
    if (declaration?.kind === 'part' && path && self)
      return createUnion([
        [...path, ...declaration.path].reduce(getMember, createInstance(self)),
        member.form === 'field' && member.decorators ? deferExpression(scope, member.value) : NOTHING,
      ]);
    if (!path || !scope.self || (declaration?.kind !== 'alias' && declaration?.kind !== 'items')) return undefined;
    const source = path.reduce(getMember, createInstance(scope.self));
    if (declaration.kind === 'items') return { kind: 'sublist', of: source };
    return declaration.takesDefault && args.length > 1 ? createUnion([source, DYNAMIC]) : source;
  });
}

function resolveWritten(resolver: ValueResolver, scope: ScriptScope, name: string, member: MemberFacts): Value {
  const first = deferExpression(scope, member.value);
  const written = isPlain(member) ? first : createUnion([unknown('a decorator may change the value'), first]);
  const value = resolver.resolve(getComputedValue(resolver.graph, scope, member) ?? written);
  return value.kind === 'function' && member.value.kind === 'function' ? { ...value, name } : value;
}

/** Whether a value is a record or a service, or a list of them. Those come from the owner, so a type says what they are. */
export function isFromOwner(resolver: ValueResolver, value: Value, isItem = false): boolean {
  const options = getClosedOptions(value) ?? [];
  const isOwned = (option: ClosedValue): boolean =>
    option.kind === 'instance'
      ? !option.isDeclared
      : !isItem && option.kind === 'list' && isFromOwner(resolver, resolver.resolve(option.item), true);
  return options.length > 0 && options.every(isOwned);
}

/** Finds the nearest definition of a member, and those of mixins and reopenings, whose order is not kept. */
export function findDefinitions(graph: Graph, self: Self, name: string): { scope: ScriptScope; member: MemberFacts }[] {
  const holders = listClassesOfSelf(graph, self).filter(({ facts }) => Object.hasOwn(facts.members, name));
  return holders
    .filter(({ facts }, index) => index === 0 || facts.form === 'reopen' || holders[0]?.facts.form === 'mixin')
    .map(({ module, facts }) => ({ scope: { module, self }, member: facts.members[name]! }));
}

/** Lists what a controller's routes assign to it. Undefined if one of them cannot be read. */
export function listAssignmentsByRoutes(
  resolver: ValueResolver,
  instance: InstanceValue,
): ScopedAssignment[] | undefined {
  const { graph } = resolver;
  if (instance.self.role !== 'controller') return [];
  const mayBeController = ({ assignment: { receiver } }: ScopedAssignment): boolean =>
    receiver.kind === 'parameter' || getLastName(receiver)?.startsWith('controller') === true;
  return listRoutesOfController(graph, instance.self)
    ?.flatMap((route) => listAssignmentsBy(graph, route))
    .filter((each) => mayBeController(each) && isAssignedTo(resolver, instance, each) !== false);
}

export const mayBeSubclass = (self: Self): boolean =>
  self.role === 'component' || self.role === 'record' || (self.role === 'object' && !self.isExact);

/** Resolves what Ember gives a member, beside what the class does. */
function resolveGiven(resolver: ValueResolver, self: Self, name: string): Value | undefined {
  const { graph } = resolver;
  if (self.role === 'route' && name === 'controller') return getOwnController(graph, self);
  if (self.role === 'controller' && name === 'model') {
    const routes = listRoutesOfController(graph, self);
    return routes ? joinUntilUnknown(routes, (route) => resolveModel(resolver, route.resolver, route.name)) : DYNAMIC;
  }
  const isClassic = self.role === 'component' && getComponentKind(graph, self.component).kind === 'classic';
  return isClassic
    ? resolver.resolve(self.given?.get(name) ?? { kind: 'argument', template: self.template, name })
    : undefined;
}

const isActionHandler = (graph: Graph, self: Self): boolean =>
  self.role === 'component'
    ? getComponentKind(graph, self.component).kind !== 'glimmer'
    : !['record', 'service'].includes(self.role);

const isMerged = (graph: Graph, self: Self, name: string): boolean =>
  (MERGED_PROPERTIES.includes(name) && isActionHandler(graph, self)) ||
  listClassesOfSelf(graph, self).some(({ facts }) =>
    listStringValues(facts.members.mergedProperties?.value).includes(name),
  );

function getAssignedValue(scope: ScriptScope, { value, from }: Assignment, name: string): Value {
  // As in `controller.setProperties(model)`.
  if (from) return { kind: 'member', of: deferExpression(scope, from), name };
  return deferExpression(scope, value ?? UNKNOWN);
}

function resolveOwnMember(resolver: ValueResolver, self: Self, name: string): Value {
  const { graph } = resolver;
  if (self.role === 'component' && name === 'args')
    return { kind: 'arguments', template: self.template, given: self.given };
  if (isMerged(graph, self, name)) return unknown('the value is merged with those of base classes');
  const instance = createInstance(self);
  const definitions = findDefinitions(graph, self, name);
  const notOverridden: Assumption = { kind: 'not-overridden', self, name };
  const only = getOnlyItem(definitions);
  const fixed = only && getFixedValue(graph, only.scope, name, only.member);
  if (fixed) return assume(fixed, notOverridden);
  const type = only && (isPlain(only.member) || isInjected(only.member)) ? only.member.type : undefined;
  const declared = only && type && resolver.resolve({ kind: 'type', module: only.scope.module, type });
  // Any other type may be narrower than what the code assigns, as that of an answer from a server often is.
  if (declared && (isInjected(only.member) || isFromOwner(resolver, declared))) return assume(declared, notOverridden);
  const byRoutes = listAssignmentsByRoutes(resolver, instance);
  if (!byRoutes) return unknown('a route cannot be read');
  const byClass = listAssignmentsBy(graph, self).filter(({ assignment }) => assignment.receiver.kind === 'this');
  const assigned = [...byClass, ...byRoutes].filter((each) => mayHaveKey(resolver, each, name));
  const sources = [
    ...definitions.map(
      ({ scope, member }) =>
        () =>
          withOrigin(resolveWritten(resolver, scope, name, member), { module: scope.module, member: name }),
    ),
    ...assigned.map(
      ({ scope, assignment }) =>
        () =>
          withOrigin(resolver.resolve(getAssignedValue(scope, assignment, name)), {
            module: scope.module,
            member: name,
          }),
    ),
    ...listValuesAssignedTo(graph, self, name).map((each) => () => resolver.resolve(each)),
    // A type that cannot be read, such as `Record<string, …>`, says that there may be more than the first value has.
    // A controller's model is its route's, whatever type the class declares for it.
    () => (self.role === 'controller' && name === 'model' ? undefined : declared) ?? NOTHING,
    () =>
      resolveGiven(resolver, self, name) ??
      (definitions.length + assigned.length > 0
        ? NOTHING
        : unknown('the class does not define the member that holds it')),
  ];
  const value = assumeOfLiterals(
    joinUntilUnknown(sources, (resolveSource) => resolveSource()),
    { kind: 'not-filled', holder: instance, name },
  );
  // Other code cannot assign to a native getter that has no setter, does not replace a method, and keeps to a type.
  if (only && (only.member.form !== 'field' || declared) && assigned.length === 0) return assume(value, notOverridden);
  const known = assigned.map(({ assignment }) => assignment);
  return assume(value, notOverridden, { kind: 'no-other-assignments', instance, name, known });
}

export function resolveInstanceMember(resolver: ValueResolver, self: Self, name: string): Value {
  const { graph } = resolver;
  const subject =
    (self.role === 'component' && self.template) || ('resolver' in self && self.resolver) || self.definition;
  return cacheResult(graph, subject ?? graph, `${self.role} ${getSelfId(self)}.${name}`, () => {
    const value = resolveOwnMember(resolver, self, name);
    return self.definition ? withOrigin(value, { module: self.definition.module, member: name }) : value;
  });
}
