// The shape of an instance: of a component, a controller, a service, a record or any other class.
import { stringValueOf, type JsValue } from '../../extract/facts.ts';
import { modulesMentioning, query, unknown, type Doubt, type Graph, type Module } from '../../state/index.ts';
import { firstFound, unique } from '../../support/collections.ts';
import { words } from '../../support/text.ts';
import { CLASSIC_ARGUMENTS, componentOfClass, lineageOf, subclassesOf, type EmberRole } from '../components/index.ts';
import {
  addonReopeningsOf,
  HANDS_THIS_ON,
  instanceOf,
  mayBeSetInReach,
  mayBuildKey,
  modulesImportedBy,
  spells,
  trailOf,
  type Trail,
} from '../contracts/index.ts';
import {
  classesOf,
  definitionOf,
  emberFeatures,
  installedInitializers,
  resolversOf,
  type ClassDefinition,
} from '../resolve/index.ts';
import { classesNamed } from '../routes/index.ts';
import { mayHaveKey } from './assignments.ts';
import { mayDefineOwn } from './bound-properties.ts';
import { doubtAboutLookUp, idOfSelf } from './container.ts';
import { isModel, MODEL_MEMBERS } from './ember-data.ts';
import { EMBER_MEMBERS } from './ember-members.ts';
import { assignmentsByRoutes, mayBeSubclass, shapesOfOwnMember } from './members.ts';
import { classesOfSelf, routesOfController, type RouteSelf } from './route-models.ts';
import { onlyShape, rememberShapes, type Inference, type Self, type Shape, type Shapes } from './shape.ts';
import { templatesOfController, trailOfSelf } from './trails.ts';

const ROLE_WITHOUT_CLASS: Partial<Record<Self['role'], EmberRole>> = {
  component: 'component',
  controller: 'controller',
  route: 'route',
};
const GLIMMER_MEMBERS = words('args isDestroying isDestroyed willDestroy');

const membersOfRole = (role: EmberRole | undefined): string[] =>
  role === 'model' ? MODEL_MEMBERS : role ? EMBER_MEMBERS[role] : [];

const builtInOfClass = query((graph, definition: ClassDefinition): ReadonlySet<string> => {
  const { ember, family } = lineageOf(graph, definition);
  const members = ember.flatMap(({ role, takes = [] }) => [...membersOfRole(role), ...takes]);
  return new Set([...members, ...(family === 'glimmer' ? GLIMMER_MEMBERS : [])]);
});

const namesOfClass = query((graph, definition: ClassDefinition): string[] => {
  const { classes, members, writes } = instanceOf(graph, definition);
  return unique([...members, ...writes, ...classes.flatMap(({ facts }) => Object.keys(facts.definitions))]);
});

/** A controller has a property for each query param, its routes' too. Undefined if they cannot be read. */
function queryParamsOf(graph: Graph, controller: RouteSelf): string[] | undefined {
  const namesIn = (module: Module, written: JsValue): (string | undefined)[] => {
    const definition = definitionOf(graph, module, written);
    if (definition.kind !== 'value') return [undefined];
    const { value } = definition;
    if (value.kind === 'array') return value.items.flatMap((item) => namesIn(definition.module, item));
    if (value.kind !== 'object') return [stringValueOf(value)];
    return [...Object.keys(value.entries), ...(value.rest ?? []).flatMap((part) => namesIn(definition.module, part))];
  };
  const names = [controller, ...(routesOfController(graph, controller) ?? [])]
    .flatMap((self) => classesOfSelf(graph, self))
    .flatMap(({ module, facts: { members } }) => (members.queryParams ? namesIn(module, members.queryParams) : []));
  return names.every((name) => name !== undefined) ? names : undefined;
}

function whyOpen(graph: Graph, definition: ClassDefinition, trail: Trail, name: string): Doubt {
  const { classes, gap = trail.gap } = instanceOf(graph, definition);
  if (gap) return unknown(gap);
  if (trail.members.includes('unknownProperty')) return unknown('it has `unknownProperty`');
  const isProxy = ({ module, facts }: ClassDefinition): boolean =>
    facts.constructorAt !== undefined && module.text.includes('new Proxy(');
  if (classes.some((each) => each.facts.hasIndexSignature ?? isProxy(each))) return unknown('it may have any key');
  // TypeScript merges an interface into the class of its name.
  if (classes.some(({ module, facts }) => facts.name && module.text.includes(`interface ${facts.name} `)))
    return unknown('an interface adds to its class');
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
    ...modulesMentioning(graph, '.inject('),
    ...old.flatMap((resolver) => installedInitializers(graph, resolver)),
  ].filter(({ text }) => text.includes('.inject('));
  const isInjected =
    injectors.some(({ facts }) => facts.strings.includes(name)) ||
    (injectors.length > 0 && classesNamed(graph, old, 'service', name)?.length !== 0);
  return isInjected && unknown('an initializer may inject it');
}

function doubtFromRouting(inference: Inference, shape: Shape, self: RouteSelf, name: string): Doubt {
  const { graph } = inference;
  const assigned = assignmentsByRoutes(inference, shape);
  const params = queryParamsOf(graph, self);
  if (!assigned || !params) return unknown('a route, or the list of query params, cannot be read');
  if (params.includes(name) || assigned.some((each) => mayHaveKey(inference, each, name)))
    return unknown('a route sets it');
  if (templatesOfController(graph, self).some((template) => mayDefineOwn(graph, template, name, self)))
    return unknown('the template may set it');
  const reopened = self.definition ? [] : modulesMentioning(graph, '.reopen(');
  const startUp = self.definition ? [] : installedInitializers(graph, self.resolver);
  const isReopened = [...reopened, ...startUp].some(
    (module) =>
      module.text.includes('Controller.reopen(') &&
      [module, ...modulesImportedBy(graph, module)].some((each) => each && spells(graph, each, name)),
  );
  return (
    (isReopened && unknown('every controller is reopened')) ||
    doubtAboutLookUp(graph, self.resolver, 'controller', self.name) ||
    doubtAboutLookUp(graph, self.resolver, 'route', self.name)
  );
}

function labelOf(self: Self): string {
  if (self.role === 'record') return `a record of the model ${self.name}`;
  if ('name' in self) return `the ${self.role} ${self.name}`;
  return self.role === 'component' ? 'the component' : `an instance of ${self.definition?.facts.name ?? 'a class'}`;
}

export function shapesOfInstance(inference: Inference, self: Self): Shapes {
  const { graph } = inference;
  const { definition } = self;
  const id = idOfSelf(self);
  const subject =
    self.role === 'component' ? self.template : 'resolver' in self ? self.resolver : (definition ?? graph);
  const shape: Shape = {
    id,
    self,
    label: labelOf(self),
    file: definition?.module.file,
    names: definition ? namesOfClass(graph, definition) : [],
    builtIn: definition
      ? builtInOfClass(graph, definition)
      : new Set([
          ...membersOfRole(ROLE_WITHOUT_CLASS[self.role]),
          ...(self.role === 'component' ? CLASSIC_ARGUMENTS : []),
        ]),
    member: (name) =>
      rememberShapes(graph, subject, `${self.role} ${id}.${name}`, () =>
        shapesOfOwnMember(inference, shape, self, name),
      ),
    doubtAbout: (name) =>
      whyMayBeSet(graph, self, trailOfSelf(graph, self), name) ||
      (self.role === 'controller' && doubtFromRouting(inference, shape, self, name)) ||
      doubtFromHeirs(graph, self, name) ||
      doubtFromInjection(graph, self, name),
  };
  return onlyShape(shape);
}
