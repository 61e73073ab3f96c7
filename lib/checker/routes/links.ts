// The routes that a template links to, and those that it can.
import { isAddon } from '../../project/package.ts';
import {
  prove,
  getSettingsOfPackage,
  unknown,
  type Graph,
  type Module,
  type Proof,
  type Template,
  type Unknown,
} from '../../state/index.ts';
import { unique } from '../../support/collections.ts';
import { isInside } from '../../support/paths.ts';
import { DECLARED, listEngines, isTestModule, listResolvers, type Resolver } from '../resolve/index.ts';
import { listRouterCalls, getRouterSource } from './maps.ts';
import { mayHaveRoute, hasRoute, listRouteNames } from './router.ts';

/** A test may define routes for itself, or replace the service that links ask. */
const hasOwnRouting = (graph: Graph, test: Module): boolean =>
  listRouterCalls(graph, test).length > 0 || test.facts.strings.includes('service:-routing');

/** The resolvers whose routes a template may link to. None where that cannot be told. */
export function listLinkedResolvers(graph: Graph, { module }: Pick<Template, 'module'>): Resolver[] {
  const { file } = module;
  const pkg = graph.project.findPackage(file);
  const resolvers = listResolvers(graph, file);
  if (isTestModule(graph, module))
    return hasOwnRouting(graph, module)
      ? []
      : resolvers.flatMap((resolver) => [resolver, ...listEngines(graph, resolver)]);
  if (!pkg || !isAddon(pkg) || resolvers.some(({ root }) => isInside(root, file))) return resolvers;
  return graph.project.isPublished(pkg) ? [] : resolvers.filter((resolver) => resolver.pkg !== pkg);
}

export interface MissingRoute {
  kind: 'missing';
  proof: Proof<'settings' | 'routers'>;
  /** The router. */
  file: string;
  /** The routes that the template can link to. */
  known: string[];
}

export function lookUpRoute(
  graph: Graph,
  template: Pick<Template, 'module'>,
  name: string,
): { kind: 'route' } | MissingRoute | Unknown {
  const resolvers = listLinkedResolvers(graph, template);
  const [first] = resolvers;
  if (!first) return unknown('the template may run under any router');
  if (resolvers.some((resolver) => hasRoute(graph, resolver, name))) return { kind: 'route' };
  const settings = [
    graph.project.getSettings(template.module.file),
    ...resolvers.map(({ pkg }) => getSettingsOfPackage(graph, pkg)),
  ];
  const proof = prove({
    settings: () => settings.some(({ declares }) => declares.route(name)) && DECLARED,
    routers: () => resolvers.map((resolver) => mayHaveRoute(graph, resolver, name)).find(Boolean),
  });
  if (proof.kind === 'unknown') return proof;
  const known = unique(resolvers.flatMap((resolver) => listRouteNames(graph, resolver)));
  return { kind: 'missing', proof, file: getRouterSource(graph, first).file ?? first.root, known };
}
