// What the owner gives under a name such as `service:session`.
import {
  isInUnlistedFolder,
  modulesMentioning,
  query,
  unknown,
  UNLISTED_FOLDER,
  type Doubt,
  type Graph,
  type Module,
} from '../../state/index.ts';
import { soleItemOf } from '../../support/collections.ts';
import { codeOf } from '../components/index.ts';
import {
  dasherized,
  exportOf,
  installedInitializers,
  isTestModule,
  pathsInTree,
  resolversOf,
  type ClassDefinition,
  type Resolver,
} from '../resolve/index.ts';
import { classesNamed, containerNameOf, filesNamed, type ContainerKind } from '../routes/index.ts';
import { ROUTER_SERVICE } from './ember-members.ts';
import { unionOver, withDoubts, type Inference, type Scope, type Self, type Shapes } from './shape.ts';

/** Why the owner may give something else than the file of that name, or give one where there is no file. */
export function doubtAboutLookUp(graph: Graph, resolver: Resolver, kind: ContainerKind, name: string): Doubt {
  const path = dasherized(name).replaceAll('.', '/');
  const isRegistrar = (module: Module): boolean =>
    !isTestModule(graph, module) &&
    module.text.includes('.register(') &&
    (module.facts.strings.some(
      (text) =>
        dasherized(text).replaceAll('.', '/') === `${kind}:${path}` && !codeOf(graph, module)?.onlyLooksUp(text),
    ) ||
      (module.facts.stringPrefixes.includes(`${kind}:`) && kind !== 'service'));
  if ([...modulesMentioning(graph, '.register('), ...installedInitializers(graph, resolver)].some(isRegistrar))
    return unknown('the name is registered at run time');
  if (filesNamed(graph, resolver, kind, name).length > 0) return undefined;
  if (isInUnlistedFolder(graph, `${resolver.root}/${kind}s/${path}`)) return UNLISTED_FOLDER;
  const isElsewhere = pathsInTree(graph, resolver).some(
    (each) => each.endsWith(`/${path}/${kind}`) && resolver.hasUnknownPodFolder,
  );
  return isElsewhere && unknown('podModulePrefix cannot be read');
}

/** A route or a controller with no file is made from the `basic` one. Undefined if its class cannot be told. */
export function selfNamed(
  graph: Graph,
  resolver: Resolver,
  role: 'controller' | 'route',
  name: string,
): (Self & { role: 'controller' | 'route' }) | undefined {
  const own = classesNamed(graph, [resolver], role, name);
  const definitions = own?.length === 0 ? classesNamed(graph, [resolver], role, 'basic') : own;
  if (!definitions || definitions.length > 1) return undefined;
  return { role, resolver, name: dasherized(name).replaceAll('/', '.'), definition: definitions[0] };
}

/** What `this` is in a class, going by where the class is. */
export const selfOfClass = query((graph, definition: ClassDefinition): Self => {
  const { file } = definition.module;
  const isMain = exportOf(graph, definition.module, 'default') === definition;
  const nameAs = (kind: ContainerKind): string | undefined => (isMain ? containerNameOf(graph, file, kind) : undefined);
  for (const role of ['route', 'controller'] as const) {
    const [name, [resolver]] = [nameAs(role), resolversOf(graph, file)];
    if (name !== undefined && resolver) return { role, resolver, name, definition };
  }
  const [service, model] = [nameAs('service'), nameAs('model')].map((name) => name?.replaceAll('.', '/'));
  if (service !== undefined) return { role: 'service', name: service, definition };
  return model === undefined ? { role: 'object', definition } : { role: 'record', name: model, definition };
});

export function idOfSelf(self: Self): string {
  if (self.role === 'controller' || self.role === 'route') return `${self.resolver.root} ${self.role}:${self.name}`;
  const { module, facts } = self.definition ?? {};
  const id = module && facts ? `${module.file}#${module.facts.classes.indexOf(facts)}` : '';
  if (self.role === 'component') return `${id} ${self.template.module.file}@${self.template.facts.offset}`;
  return 'isPolymorphic' in self && self.isPolymorphic ? `${id} polymorphic` : id;
}

export const idOfScope = ({ self }: Scope): string => (self ? idOfSelf(self) : '');

export function shapesOfService(inference: Inference, { module }: Scope, written: string): Shapes {
  const { graph } = inference;
  const resolvers = resolversOf(graph, module.file);
  const name = dasherized(written);
  const definitions = classesNamed(graph, resolvers, 'service', name);
  if (!definitions || (definitions.length === 0 && name !== 'router')) return unknown('a service cannot be read');
  const value =
    definitions.length === 0
      ? ROUTER_SERVICE
      : unionOver(definitions, (definition) => inference.ofInstance({ role: 'service', name, definition }));
  return withDoubts(
    value,
    ...resolvers.map((resolver) => (): Doubt => doubtAboutLookUp(graph, resolver, 'service', name)),
  );
}

export function shapesOfController(inference: Inference, resolver: Resolver | undefined, name: string): Shapes {
  const self = resolver && selfNamed(inference.graph, resolver, 'controller', name);
  return self ? inference.ofInstance(self) : unknown('a controller cannot be read');
}

export const resolverOfScope = (graph: Graph, { module, self }: Scope): Resolver | undefined =>
  self && 'resolver' in self ? self.resolver : soleItemOf(resolversOf(graph, module.file));
