// The files behind names such as `route:orders.new` and `service:session`.
import { SCRIPT_EXTENSIONS, type Graph } from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import {
  dasherized,
  exportOf,
  filesInTree,
  localResolvers,
  placeOf,
  resolversOf,
  underscored,
  type ClassDefinition,
  type Resolver,
} from '../resolve/index.ts';
import { routeFiledAs } from './router.ts';

export type ContainerKind = 'service' | 'controller' | 'route' | 'model';

export function filesNamed(graph: Graph, resolver: Resolver, kind: ContainerKind, name: string): string[] {
  const path = dasherized(name).replaceAll('.', '/');
  const paths = [`${resolver.podFolder}${path}/${kind}`, `${kind}s/${path}`, `${kind}s/${underscored(path)}`];
  return paths.map((each) => filesInTree(graph, resolver, each, SCRIPT_EXTENSIONS)).find((files) => files.length) ?? [];
}

/** Under any of the resolvers. Undefined if a file of that name gives something other than a class. */
export function classesNamed(
  graph: Graph,
  resolvers: Resolver[],
  kind: ContainerKind,
  name: string,
): ClassDefinition[] | undefined {
  // An engine gets its services and models from the app that mounts it.
  const isShared = kind === 'service' || kind === 'model';
  const hosts = (resolver: Resolver): Resolver[] =>
    isShared && resolver.pkg.kind === 'engine'
      ? localResolvers(graph).filter(({ addons }) => addons.includes(resolver.pkg))
      : [];
  const definitions = resolvers
    .flatMap((resolver) => [resolver, ...hosts(resolver)])
    .flatMap((resolver) => filesNamed(graph, resolver, kind, name))
    .map((file) => exportOf(graph, graph.store.moduleAt(file), 'default'));
  return definitions.every((definition) => definition.kind === 'class') ? unique(definitions) : undefined;
}

/** The name that a file has by where it is, such as `orders.new`. */
export function containerNameOf(graph: Graph, file: string, kind: ContainerKind | 'template'): string | undefined {
  const { path = '', podFolder = '' } = placeOf(graph, file) ?? {};
  const isFiled = path.startsWith(`${kind}s/`);
  const isPod = path.startsWith(podFolder) && path.endsWith(`/${kind}`);
  const [filed, inPod] = [path.slice(`${kind}s/`.length), path.slice(podFolder.length, -`/${kind}`.length)].map(
    (each) => each.replaceAll('/', '.'),
  );
  // `templates/edit/template.hbs` is both, and only the router can tell which is meant.
  const isRoute = (name = ''): boolean =>
    resolversOf(graph, file).some((resolver) => routeFiledAs(graph, resolver, name));
  return isPod && (!isFiled || isRoute(inPod)) ? inPod : isFiled ? filed : undefined;
}
