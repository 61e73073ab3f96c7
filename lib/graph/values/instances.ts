// Why an instance may have a member that its class does not show.
import { importIdOf, stringValueOf, type ScriptExpression } from '../../extract/expression.ts';
import { CONTROLLER, findExport } from '../../libraries/index.ts';
import { query, unknown, type Doubt, type Graph, type Module } from '../../state/index.ts';
import { firstFound } from '../../support/collections.ts';
import { componentOfClass, REOPEN, subclassesOf } from '../components/index.ts';
import {
  addonReopeningsOf,
  HANDS_THIS_ON,
  instanceOf,
  isMergedWithInterface,
  mayBeSetInReach,
  mayBuildKey,
  modulesImportedBy,
  trailOf,
  type Trail,
} from '../contracts/index.ts';
import {
  callsMethod,
  findPossibleCallers,
  hasReference,
  mayCallMethod,
  modulesMentioning,
  spells,
} from '../references/index.ts';
import {
  classesOf,
  definitionOf,
  emberFeatures,
  installedInitializers,
  resolversOf,
  type ClassDefinition,
} from '../resolve/index.ts';
import { classesNamed } from '../routes/index.ts';
import type { InstanceValue, Self } from '../templates/index.ts';
import { mayHaveKey } from './assignments.ts';
import { mayDefineOwn } from './bound-properties.ts';
import { doubtAboutLookUp } from './container.ts';
import { assignmentsByRoutes, mayBeSubclass } from './members.ts';
import { isModel } from './records.ts';
import { createInstance, type ValueResolver } from './resolver.ts';
import { classesOfSelf, routesOfController, type RouteSelf } from './route-models.ts';
import { templatesOfController, trailOfSelf } from './trails.ts';

/** A controller has a property for each query param, its routes' too. Undefined if they cannot be read. */
function queryParamsOf(graph: Graph, controller: RouteSelf): string[] | undefined {
  const namesIn = (module: Module, written: ScriptExpression): (string | undefined)[] => {
    const definition = definitionOf(graph, module, written);
    if (definition.kind !== 'value') return [undefined];
    const { value } = definition;
    if (value.kind === 'array') return value.items.flatMap((item) => namesIn(definition.module, item));
    if (value.kind !== 'object') return [stringValueOf(value)];
    return [...Object.keys(value.entries), ...(value.rest ?? []).flatMap((part) => namesIn(definition.module, part))];
  };
  const names = [controller, ...(routesOfController(graph, controller) ?? [])]
    .flatMap((self) => classesOfSelf(graph, self))
    .flatMap(({ module, facts: { members } }) =>
      members.queryParams ? namesIn(module, members.queryParams.value) : [],
    );
  return names.every((name) => name !== undefined) ? names : undefined;
}

function whyOpen(graph: Graph, definition: ClassDefinition, trail: Trail, name: string): Doubt {
  const { classes, gap = trail.gap } = instanceOf(graph, definition);
  if (gap) return unknown(gap);
  if (trail.members.includes('unknownProperty')) return unknown('it has `unknownProperty`');
  const isProxy = ({ module, facts }: ClassDefinition): boolean =>
    facts.constructorAt !== undefined && hasReference(graph, module, 'Proxy', 'global');
  if (classes.some((each) => each.facts.hasIndexSignature ?? isProxy(each))) return unknown('it may have any key');
  if (classes.some(isMergedWithInterface)) return unknown('an interface adds to its class');
  return (
    addonReopeningsOf(graph, definition).some((module) => spells(graph, module, name)) && unknown('an addon reopens it')
  );
}

function whyMayBeSet(graph: Graph, self: Self, trail: Trail, name: string): Doubt {
  const open = self.definition ? whyOpen(graph, self.definition, trail, name) : trail.gap && unknown(trail.gap);
  if (open) return open;
  if (trail.members.includes(name) || trail.writes.includes(name)) return unknown('other code sets it');
  if (mayBuildKey(trail, 'writes', name)) return unknown('it sets `this` by a name built at run time');
  // For anything but a component, the search for assignments covers whoever gets it.
  const isHandedOn = self.role === 'component' && trail.isShared;
  return isHandedOn && mayBeSetInReach(graph, trail.modules, name) && unknown(HANDS_THIS_ON);
}

const trailOfSubclass = query((graph, subclass: ClassDefinition): Trail => {
  const { template } = componentOfClass(graph, subclass);
  return trailOf(graph, subclass, template ? [template] : []);
});

function doubtFromHeirs(graph: Graph, self: Self, name: string): Doubt {
  if (self.role === 'record' && self.isPolymorphic) {
    // Any model may declare that it stands in for the type.
    const isOfSomeModel = modulesMentioning(graph, name)
      .flatMap((module) => classesOf(graph, module))
      .some((each) => Object.hasOwn(each.facts.members, name) && (each.facts.form === 'mixin' || isModel(graph, each)));
    if (isOfSomeModel) return unknown('another model of a polymorphic relationship has it');
  }
  const subclasses = self.definition && mayBeSubclass(self) ? subclassesOf(graph, self.definition) : [];
  return firstFound(
    subclasses,
    (definition) => whyMayBeSet(graph, { ...self, definition }, trailOfSubclass(graph, definition), name) || undefined,
  );
}

/** Before Ember 4, an initializer could give every object of a kind a property, mostly a service. */
function doubtFromInjection(graph: Graph, self: Self, name: string): Doubt {
  const file = self.role === 'component' ? self.template.module.file : self.definition?.module.file;
  const resolvers = 'resolver' in self ? [self.resolver] : file ? resolversOf(graph, file) : [];
  const old = resolvers.filter(({ pkg }) => emberFeatures(graph, pkg).hasThisFallback);
  if (old.length === 0) return undefined;
  const injectors = [
    ...findPossibleCallers(graph, 'inject'),
    ...old.flatMap((resolver) => installedInitializers(graph, resolver)),
  ].filter((module) => callsMethod(graph, module, 'inject'));
  const isInjected =
    injectors.some(({ facts }) => facts.strings.includes(name)) ||
    (injectors.length > 0 && classesNamed(graph, old, 'service', name)?.length !== 0);
  return isInjected && unknown('an initializer may inject it');
}

function doubtFromRouting(resolver: ValueResolver, self: RouteSelf, name: string): Doubt {
  const { graph } = resolver;
  const assigned = assignmentsByRoutes(resolver, createInstance(self));
  const params = queryParamsOf(graph, self);
  if (!assigned || !params) return unknown('a route, or the list of query params, cannot be read');
  if (params.includes(name) || assigned.some((each) => mayHaveKey(resolver, each, name)))
    return unknown('a route sets it');
  if (templatesOfController(graph, self).some((template) => mayDefineOwn(graph, template, name, self)))
    return unknown('the template may set it');
  const reopened = self.definition ? [] : findPossibleCallers(graph, REOPEN);
  const startUp = self.definition ? [] : installedInitializers(graph, self.resolver);
  const isReopened = [...reopened, ...startUp].some(
    (module) =>
      mayCallMethod(module.text, REOPEN) &&
      module.facts.classes.some(
        ({ form, base }) => form === 'reopen' && findExport(importIdOf(base))?.class === CONTROLLER,
      ) &&
      [module, ...modulesImportedBy(graph, module)].some((each) => each && spells(graph, each, name)),
  );
  return (
    (isReopened && unknown('every controller is reopened')) ||
    doubtAboutLookUp(graph, self.resolver, 'controller', self.name) ||
    doubtAboutLookUp(graph, self.resolver, 'route', self.name)
  );
}

export function doubtAboutInstance(resolver: ValueResolver, { self }: InstanceValue, name: string): Doubt {
  const { graph } = resolver;
  return (
    whyMayBeSet(graph, self, trailOfSelf(graph, self), name) ||
    (self.role === 'controller' && doubtFromRouting(resolver, self, name)) ||
    doubtFromHeirs(graph, self, name) ||
    doubtFromInjection(graph, self, name)
  );
}
