// What the owner gives under a name such as `service:session`.
import { getStringValue, type ScriptExpression } from '../../extract/expression.ts';
import { findLibrary, findService, ROUTER_SERVICE } from '../../libraries/index.ts';
import {
  isInUnlistedFolder,
  isLocalFile,
  query,
  unknown,
  UNLISTED_FOLDER,
  type Graph,
  type Module,
  type UnknownReason,
} from '../../state/index.ts';
import { findFirst, getOnlyItem, groupBy } from '../../support/collections.ts';
import { listStarts } from '../../support/patterns.ts';
import { isComponentClass, listReExports, listSubclasses } from '../components/index.ts';
import { listStartUpModules } from '../contracts/index.ts';
import { createUnion, type ScriptScope, type Self, type Value } from '../evaluation/index.ts';
import { callsMethod, findModulesWithWord, findPossibleCallers, reparse } from '../references/index.ts';
import {
  dasherize,
  isTestModule,
  listInstalledInitializers,
  listPathsInTree,
  listResolvers,
  nameToPath,
  resolveExport,
  type ClassDefinition,
  type Resolver,
} from '../resolve/index.ts';
import { findContainerName, listClassesNamed, listFilesNamed, type ContainerKind } from '../routes/index.ts';
import { createInstance } from './resolver.ts';

/** Groups the strings of a script that may be names in the container, by their usual spelling. */
const groupContainerNames = query((_graph, { facts }: Module): Map<string, string[]> =>
  groupBy(
    facts.strings.filter((text) => text.includes(':')),
    nameToPath,
  ),
);

/** Why the owner may give something else than the file of that name, or give one where there is no file. */
export function ownerMayGiveOther(graph: Graph, resolver: Resolver, kind: ContainerKind, name: string): UnknownReason {
  const path = nameToPath(name);
  // What a library registers under built names is its own, or stands in for the app's in an engine.
  const isLibraryCode = (module: Module): boolean =>
    !isLocalFile(graph, module.file) && !listInstalledInitializers(graph, resolver).includes(module);
  // The library that a service comes from registers it only where the app has none.
  const isProvider = ({ file }: Module): boolean =>
    kind === 'service' &&
    findService(name) !== undefined &&
    findService(name)?.library === findLibrary(graph.project.findPackage(file)?.name);
  const hasName = (module: Module): boolean =>
    groupContainerNames(graph, module)
      .get(`${kind}:${path}`)
      ?.some((text) => !reparse(graph, module)?.onlyLooksUp(text)) === true ||
    (listStarts(module.facts.stringPatterns).includes(`${kind}:`) && kind !== 'service' && !isLibraryCode(module));
  const isRegistrar = (module: Module): boolean =>
    !isTestModule(graph, module) && hasName(module) && !isProvider(module) && callsMethod(graph, module, 'register');
  if ([...findPossibleCallers(graph, 'register'), ...listStartUpModules(graph, resolver)].some(isRegistrar))
    return unknown('the name is registered at run time');
  if (listFilesNamed(graph, resolver, kind, name).length > 0) return undefined;
  if (isInUnlistedFolder(graph, `${resolver.root}/${kind}s/${path}`)) return UNLISTED_FOLDER;
  const isElsewhere = listPathsInTree(graph, resolver).some(
    (each) => each.endsWith(`/${path}/${kind}`) && resolver.hasUnknownPodFolder,
  );
  return isElsewhere && unknown('podModulePrefix cannot be read');
}

/** A route or a controller with no file is made from the `basic` one. Undefined if its class cannot be told. */
export function findSelfNamed(
  graph: Graph,
  resolver: Resolver,
  role: 'controller' | 'route',
  name: string,
): (Self & { role: 'controller' | 'route' }) | undefined {
  const own = listClassesNamed(graph, [resolver], role, name);
  const definitions = own?.length === 0 ? listClassesNamed(graph, [resolver], role, 'basic') : own;
  if (!definitions || definitions.length > 1) return undefined;
  return { role, resolver, name: dasherize(name).replaceAll('/', '.'), definition: definitions[0] };
}

/** What `this` is in a class, going by where the class is. */
export const getSelfOfClass = query((graph, definition: ClassDefinition): Self => {
  const { file } = definition.module;
  // A component may be named like a file of a pod, as `components/map/route.js` is.
  const isComponent = isComponentClass(graph, definition);
  const isMain = resolveExport(graph, definition.module, 'default') === definition && !isComponent;
  const nameAs = (kind: ContainerKind): string | undefined =>
    isMain ? findContainerName(graph, file, kind) : undefined;
  for (const role of ['route', 'controller'] as const) {
    const [name, [resolver]] = [nameAs(role), listResolvers(graph, file)];
    if (name !== undefined && resolver) return { role, resolver, name, definition };
  }
  const [service, model] = [nameAs('service'), nameAs('model')].map((name) => name?.replaceAll('.', '/'));
  if (service !== undefined) return { role: 'service', name: service, definition };
  return model === undefined ? { role: 'object', definition } : { role: 'record', name: model, definition };
});

/** Whether an app hands an engine a service under a name, as in `services: [{ session: 'staff-session' }]`. */
export function isRenamedForEngine(graph: Graph, { pkg }: Resolver, name: string): boolean {
  if (pkg.kind !== 'engine') return false;
  const renames = (item: ScriptExpression): boolean =>
    item.kind === 'object' &&
    Object.entries(item.entries).some(([key, value]) => dasherize(key) === name && getStringValue(value) !== name);
  return findModulesWithWord(graph, 'engines')
    .flatMap((module) => reparse(graph, module)?.listOptionsNamed('services') ?? [])
    .some(({ value }) => value.kind === 'array' && value.items.some(renames));
}

export function getService(graph: Graph, { module }: ScriptScope, written: string): Value {
  const resolvers = listResolvers(graph, module.file);
  const name = dasherize(written);
  if (resolvers.some((resolver) => isRenamedForEngine(graph, resolver, name)))
    return unknown('an app gives the engine another service under that name');
  const definitions = listClassesNamed(graph, resolvers, 'service', name);
  if (!definitions || (definitions.length === 0 && name !== 'router')) return unknown('a service cannot be read');
  const instances = definitions.map((definition) => createInstance({ role: 'service', name, definition }));
  return createUnion(
    instances.length > 0 ? instances : [{ kind: 'library-object', type: ROUTER_SERVICE }],
    resolvers.map((resolver) => ({ kind: 'not-registered', resolver, name })),
  );
}

export function getController(graph: Graph, resolver: Resolver | undefined, name: string): Value {
  const self = resolver && findSelfNamed(graph, resolver, 'controller', name);
  return self ? createInstance(self) : unknown('a controller cannot be read');
}

export const findResolverOfScope = (graph: Graph, { module, self }: ScriptScope): Resolver | undefined =>
  self && 'resolver' in self ? self.resolver : getOnlyItem(listResolvers(graph, module.file));

/** Whether a class serves under another name too: through a subclass, or through a file that exports it again. */
export function isSharedClass(graph: Graph, definition: ClassDefinition): boolean {
  const getName = ({ file }: Module): string | undefined =>
    findFirst(['route', 'controller'] as const, (kind) => findContainerName(graph, file, kind));
  const isRenamed = (module: Module): boolean => ![undefined, getName(definition.module)].includes(getName(module));
  return listSubclasses(graph, definition).length > 0 || listReExports(graph, definition).some(isRenamed);
}
