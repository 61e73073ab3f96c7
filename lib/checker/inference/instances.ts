// Why an instance may have a member that its class does not show.
import { getImportId } from '../../extract/expression.ts';
import type { Assignment } from '../../extract/facts.ts';
import { mayBuildName } from '../../extract/script/keys.ts';
import { CONTROLLER, findExport, findLibrary } from '../../libraries/index.ts';
import { query, unknown, type Graph, type Module, type UnknownReason } from '../../state/index.ts';
import { findFirst, own } from '../../support/collections.ts';
import { getComponentOfClass, listSubclasses, REOPEN } from '../components/index.ts';
import {
  analyzeEscapes,
  getInstanceSummary,
  listAddonReopenings,
  listModulesImportedBy,
  mayBeSetInReach,
  mayComputeKey,
  THIS_ESCAPES,
  type EscapeSummary,
} from '../contracts/index.ts';
import type { InstanceValue, Self } from '../evaluation/index.ts';
import {
  callsMethod,
  findModulesWithText,
  findModulesWithWord,
  findPossibleCallers,
  hasReference,
  mayCallMethod,
  namesMember,
} from '../references/index.ts';
import {
  getEmberFeatures,
  listClasses,
  listInstalledInitializers,
  listResolvers,
  resolveDefinition,
  type ClassDefinition,
} from '../resolve/index.ts';
import { listClassesNamed } from '../routes/index.ts';
import { isMergedWithInterface } from '../types/index.ts';
import { mayHaveKey } from './assignments.ts';
import { mayDefineOwn } from './bound-properties.ts';
import { ownerMayGiveOther } from './container.ts';
import { listDeclaredParams } from './declared-params.ts';
import { getEscapeSummary, listTemplatesOfController } from './escapes.ts';
import { listAssignmentsByRoutes, mayBeSubclass } from './members.ts';
import { isModel } from './records.ts';
import { createInstance, type ValueResolver } from './resolver.ts';
import { listClassesOfSelf, listRoutesOfController, type RouteSelf } from './route-models.ts';

/** Lists the properties that query params give a controller, those of its routes too. Undefined if they cannot be read. */
export function listQueryParams(graph: Graph, controller: RouteSelf): string[] | undefined {
  const names = [controller, ...(listRoutesOfController(graph, controller) ?? [])]
    .flatMap((self) => listClassesOfSelf(graph, self))
    .flatMap((definition) => listDeclaredParams(graph, definition))
    .flatMap(({ name, isUrlKey }) => (isUrlKey ? [] : [name]));
  return names.every((name) => name !== undefined) ? names : undefined;
}

/** Whether a decorator of a member may give the prototype a further one, as in `target[`is${state}`] = …`. */
function decoratorMayAdd(graph: Graph, { module, facts }: ClassDefinition, name: string): boolean {
  const mayAdd = ({ receiver, key }: Assignment): boolean =>
    receiver.kind === 'parameter' &&
    receiver.index === 0 &&
    // A key with no fixed part is the name of the decorated member itself.
    (typeof key === 'string' ? key === name : key.start + key.end !== '' && mayBuildName(key, name));
  return facts.macros.some(({ member, macro }) => {
    if (!own(facts.members, member)?.decorators || findLibrary(getImportId(macro))) return false;
    const definition = resolveDefinition(graph, module, macro);
    return definition.kind === 'value' && definition.module.facts.assignments.some(mayAdd);
  });
}

function classMayHave(graph: Graph, definition: ClassDefinition, summary: EscapeSummary, name: string): UnknownReason {
  const { classes, openReason = summary.openReason } = getInstanceSummary(graph, definition);
  if (openReason) return unknown(openReason);
  if (summary.members.includes('unknownProperty')) return unknown('it has `unknownProperty`');
  const isProxy = ({ module, facts }: ClassDefinition): boolean =>
    facts.constructorAt !== undefined && hasReference(graph, module, 'Proxy', 'global');
  if (classes.some((each) => each.facts.hasIndexSignature ?? isProxy(each))) return unknown('it may have any key');
  if (classes.some((each) => decoratorMayAdd(graph, each, name))) return unknown('a decorator may add it');
  if (classes.some(isMergedWithInterface)) return unknown('an interface adds to its class');
  return (
    listAddonReopenings(graph, definition).some((module) => namesMember(graph, module, name)) &&
    unknown('an addon reopens it')
  );
}

function mayBeSet(graph: Graph, self: Self, summary: EscapeSummary, name: string): UnknownReason {
  const open = self.definition
    ? classMayHave(graph, self.definition, summary, name)
    : summary.openReason && unknown(summary.openReason);
  if (open) return open;
  if (summary.members.includes(name) || summary.writes.includes(name)) return unknown('other code sets it');
  if (mayComputeKey(summary, 'writes', name)) return unknown('it sets `this` by a name built at run time');
  // For anything but a component, the search for assignments covers whoever gets it.
  const isHandedOn = self.role === 'component' && summary.isShared;
  return isHandedOn && mayBeSetInReach(graph, summary.modules, name) && unknown(THIS_ESCAPES);
}

const analyzeSubclass = query((graph, subclass: ClassDefinition): EscapeSummary => {
  const { template } = getComponentOfClass(graph, subclass);
  return analyzeEscapes(graph, subclass, template ? [template] : []);
});

function subclassMayDefine(graph: Graph, self: Self, name: string): UnknownReason {
  if (self.role === 'record' && self.isPolymorphic) {
    // Any model may declare that it stands in for the type.
    const isOfSomeModel = findModulesWithText(graph, name)
      .flatMap((module) => listClasses(graph, module))
      .some((each) => Object.hasOwn(each.facts.members, name) && (each.facts.form === 'mixin' || isModel(graph, each)));
    if (isOfSomeModel) return unknown('another model of a polymorphic relationship has it');
  }
  const subclasses = self.definition && mayBeSubclass(self) ? listSubclasses(graph, self.definition) : [];
  return findFirst(
    subclasses,
    (definition) => mayBeSet(graph, { ...self, definition }, analyzeSubclass(graph, definition), name) || undefined,
  );
}

/** Before Ember 4, an initializer could give every object of a kind a property, mostly a service. */
function mayBeInjected(graph: Graph, self: Self, name: string): UnknownReason {
  const file = self.role === 'component' ? self.template.module.file : self.definition?.module.file;
  const resolvers = 'resolver' in self ? [self.resolver] : file ? listResolvers(graph, file) : [];
  const old = resolvers.filter(({ pkg }) => getEmberFeatures(graph, pkg).hasThisFallback);
  if (old.length === 0) return undefined;
  const injectors = [
    ...findPossibleCallers(graph, 'inject'),
    ...old.flatMap((resolver) => listInstalledInitializers(graph, resolver)),
  ].filter((module) => callsMethod(graph, module, 'inject'));
  // As in `initialize: injectStore('billingStore')`.
  const handsItToInjector = (module: Module): boolean =>
    module.facts.strings.includes(name) &&
    listModulesImportedBy(graph, module).some((each) => each && callsMethod(graph, each, 'inject'));
  const isInjected =
    injectors.some(({ facts }) => facts.strings.includes(name)) ||
    findModulesWithWord(graph, name).some(
      (module) => /initializers\//.test(module.file) && handsItToInjector(module),
    ) ||
    (injectors.length > 0 && listClassesNamed(graph, old, 'service', name)?.length !== 0);
  return isInjected && unknown('an initializer may inject it');
}

function routeMaySet(resolver: ValueResolver, self: RouteSelf, name: string): UnknownReason {
  const { graph } = resolver;
  const assigned = listAssignmentsByRoutes(resolver, createInstance(self));
  const params = listQueryParams(graph, self);
  if (!assigned || !params) return unknown('a route, or the list of query params, cannot be read');
  if (params.includes(name) || assigned.some((each) => mayHaveKey(resolver, each, name)))
    return unknown('a route sets it');
  if (listTemplatesOfController(graph, self).some((template) => mayDefineOwn(graph, template, name, self)))
    return unknown('the template may set it');
  const reopened = self.definition ? [] : findPossibleCallers(graph, REOPEN);
  const startUp = self.definition ? [] : listInstalledInitializers(graph, self.resolver);
  const isReopened = [...reopened, ...startUp].some(
    (module) =>
      mayCallMethod(module.text, REOPEN) &&
      module.facts.classes.some(
        ({ form, base }) => form === 'reopen' && findExport(getImportId(base))?.class === CONTROLLER,
      ) &&
      [module, ...listModulesImportedBy(graph, module)].some((each) => each && namesMember(graph, each, name)),
  );
  return (
    (isReopened && unknown('every controller is reopened')) ||
    ownerMayGiveOther(graph, self.resolver, 'controller', self.name) ||
    ownerMayGiveOther(graph, self.resolver, 'route', self.name)
  );
}

export function instanceMayHave(resolver: ValueResolver, { self }: InstanceValue, name: string): UnknownReason {
  const { graph } = resolver;
  return (
    mayBeSet(graph, self, getEscapeSummary(graph, self), name) ||
    (self.role === 'controller' && routeMaySet(resolver, self, name)) ||
    subclassMayDefine(graph, self, name) ||
    mayBeInjected(graph, self, name)
  );
}
