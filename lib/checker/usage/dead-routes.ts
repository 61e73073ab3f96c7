// The files of routes that the router no longer has.
import { getImportId } from '../../extract/expression.ts';
import {
  findFileWithStem,
  listLocalModules,
  query,
  TREE_EXTENSIONS,
  unknown,
  type UnknownReason,
  type Graph,
  type Module,
} from '../../state/index.ts';
import { isInside, join } from '../../support/paths.ts';
import { formsContainerName } from '../../support/patterns.ts';
import { getClassHierarchy } from '../components/index.ts';
import {
  dasherize,
  resolveExport,
  isTestModule,
  getFileLocation,
  listResolvers,
  type Resolver,
} from '../resolve/index.ts';
import { findContainerName, mayHaveRoute, findRouteByFileName, listRouteNames } from '../routes/index.ts';
import { listDisabledUsageChecksAt } from './unseen-uses.ts';

/** Says why a route's file may be in use, although the router's own file does not lead to it. */
export function routeMayExist(
  graph: Graph,
  resolver: Resolver,
  file: string,
  name: string,
  isKnownRoute = false,
): UnknownReason {
  const { declares, excludes } = graph.project.getSettings(file);
  if (excludes(file) || declares.route(name)) return unknown('crosscheck.toml declares the name');
  if (!isKnownRoute && listRouteNames(graph, resolver).some((each) => dasherize(each) === dasherize(name)))
    return unknown('the route is added from another file');
  const parents = name.split('.').map((_part, index, parts) => parts.slice(0, index).join('.'));
  if (parents.some((parent) => findRouteByFileName(graph, resolver, parent)?.open.length))
    return unknown('a part of the router cannot be read');
  const path = getFileLocation(graph, file)?.path ?? '';
  // An engine hands the files in its own `app` tree to its hosts.
  const sharers = resolver.pkg.kind === 'engine' ? [resolver.pkg, ...resolver.addons] : resolver.addons;
  const isShared = sharers.some((addon) => findFileWithStem(graph, join(addon.root, 'app', path), TREE_EXTENSIONS));
  return mayHaveRoute(graph, resolver, name) || (isShared && unknown('the app tree of an addon has the file too'));
}

export interface DeadRouteClass {
  kind: 'route' | 'controller';
  name: string;
}

const normalizeName = (text: string): string => dasherize(text).replaceAll('/', '.');

/** Whether a script may ask for a route or a controller: by a string, or by the name of a property that injects it. */
function mayAskFor(graph: Graph, module: Module, { kind, name }: DeadRouteClass): boolean {
  const { strings, stringPatterns, classes } = module.facts;
  if (strings.some((text) => normalizeName(text) === `${kind}:${name}`)) return true;
  if (formsContainerName(stringPatterns, kind, name)) return true;
  if (kind === 'route') return false;
  const injected = classes.flatMap(({ macros }) =>
    macros.filter(({ macro }) => /controller/.test(getImportId(macro) ?? '')),
  );
  const canAsk =
    injected.length > 0 ||
    classes.some(
      ({ members, reads }) =>
        'controllerName' in members || reads.includes('controllerFor') || reads.includes('render'),
    );
  const names = canAsk ? [...strings, ...injected.map(({ member }) => member)] : [];
  return names.some((text) => normalizeName(text) === name);
}

/**
 * Gives the name of a route or a controller that Ember never looks up, since its route is gone. It may still be in use
 * as a base class.
 */
export const findDeadRouteClass = query((graph, module: Module): DeadRouteClass | undefined => {
  const { file } = module;
  const kind = (['route', 'controller'] as const).find((each) => findContainerName(graph, file, each) !== undefined);
  const resolver = kind && listResolvers(graph, file).find(({ root }) => isInside(root, file));
  const name = resolver && normalizeName(findContainerName(graph, file, kind) ?? '');
  // Ember makes a route or a controller that has no file from the one named `basic`.
  if (!name || name === 'basic' || findRouteByFileName(graph, resolver, name)) return undefined;
  const main = resolveExport(graph, module, 'default');
  if (main.kind !== 'class' || !getClassHierarchy(graph, main).ember.some(({ role }) => role === kind))
    return undefined;
  if (routeMayExist(graph, resolver, file, name) || listDisabledUsageChecksAt(graph, module).length > 0)
    return undefined;
  const isAskedFor = listLocalModules(graph).some(
    (each) => each !== module && !isTestModule(graph, each) && mayAskFor(graph, each, { kind, name }),
  );
  return isAskedFor ? undefined : { kind, name };
});
