// The files behind names such as `route:orders.new` and `service:session`.
import { query, SCRIPT_EXTENSIONS, type Graph } from '../../state/index.ts';
import { getOrCompute, unique } from '../../support/collections.ts';
import {
  resolveExport,
  listFilesInTree,
  listLocalResolvers,
  getFileLocation,
  listResolvers,
  underscore,
  nameToPath,
  type ClassDefinition,
  type Resolver,
} from '../resolve/index.ts';
import { findRouteByFileName } from './router.ts';

export type ContainerKind = 'service' | 'controller' | 'route' | 'model';

const getFilesByName = query((_graph, _resolver: Resolver) => new Map<string, string[]>());

export const listFilesNamed = (graph: Graph, resolver: Resolver, kind: ContainerKind, name: string): string[] =>
  getOrCompute(getFilesByName(graph, resolver), `${kind}:${name}`, () => {
    const path = nameToPath(name);
    const paths = [`${resolver.podFolder}${path}/${kind}`, `${kind}s/${path}`, `${kind}s/${underscore(path)}`];
    return (
      paths.map((each) => listFilesInTree(graph, resolver, each, SCRIPT_EXTENSIONS)).find((files) => files.length) ?? []
    );
  });

/** Under any of the resolvers. Undefined if a file of that name gives something other than a class. */
export function listClassesNamed(
  graph: Graph,
  resolvers: Resolver[],
  kind: ContainerKind,
  name: string,
): ClassDefinition[] | undefined {
  // An engine gets its services and models from the app that mounts it.
  const isShared = kind === 'service' || kind === 'model';
  const hosts = (resolver: Resolver): Resolver[] =>
    isShared && resolver.pkg.kind === 'engine'
      ? listLocalResolvers(graph).filter(({ addons }) => addons.includes(resolver.pkg))
      : [];
  const definitions = resolvers
    .flatMap((resolver) => [resolver, ...hosts(resolver)])
    .flatMap((resolver) => listFilesNamed(graph, resolver, kind, name))
    .map((file) => resolveExport(graph, graph.store.getModule(file), 'default'));
  return definitions.every((definition) => definition.kind === 'class') ? unique(definitions) : undefined;
}

/** The name that a file has by where it is, such as `orders.new`. */
export function findContainerName(graph: Graph, file: string, kind: ContainerKind | 'template'): string | undefined {
  const { path = '', podFolder = '' } = getFileLocation(graph, file) ?? {};
  const isFiled = path.startsWith(`${kind}s/`);
  const isPod = path.startsWith(podFolder) && path.endsWith(`/${kind}`);
  const [filed, inPod] = [path.slice(`${kind}s/`.length), path.slice(podFolder.length, -`/${kind}`.length)].map(
    (each) => each.replaceAll('/', '.'),
  );
  // `templates/edit/template.hbs` is both, and only the router can tell which is meant.
  const isRoute = (name = ''): boolean =>
    listResolvers(graph, file).some((resolver) => findRouteByFileName(graph, resolver, name));
  return isPod && (!isFiled || isRoute(inPod)) ? inPod : isFiled ? filed : undefined;
}
