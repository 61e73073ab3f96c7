// Which controller a route has, and what its model is.
import { getLastName, getStringValue } from '../../extract/expression.ts';
import { query, unknown, type Graph } from '../../state/index.ts';
import { findInheritedMember, listSubclasses } from '../components/index.ts';
import { getBaseClasses, getInstanceSummary } from '../contracts/index.ts';
import { findModulesWithText } from '../references/index.ts';
import { listClasses, dasherize, type ClassDefinition, type Resolver } from '../resolve/index.ts';
import { findRouteByFileName, listSegmentsOfPath } from '../routes/index.ts';
import { createUnion, DYNAMIC, mapOptions, type Self, type Value } from '../evaluation/index.ts';
import { getController, findSelfNamed, getSelfOfClass } from './container.ts';
import { getRecords } from './records.ts';
import { createInstance, getResult, cacheResult, resolvePath, type ValueResolver } from './resolver.ts';

export type RouteSelf = Self & { role: 'controller' | 'route' };

export const listClassesOfSelf = (graph: Graph, { definition }: Self): ClassDefinition[] =>
  definition ? getBaseClasses(graph, definition) : [];

/** Undefined if that cannot be told. */
export function findControllerName(graph: Graph, route: RouteSelf): string | undefined {
  if (!route.definition) return route.name;
  const { openReason, writes } = getInstanceSummary(graph, route.definition);
  if (openReason || writes.includes('controllerName')) return undefined;
  const named = findInheritedMember(graph, route.definition, 'members', 'controllerName');
  if (!named) return route.name;
  const name = named.kind === 'value' ? getStringValue(named.value) : undefined;
  return name && dasherize(name).replaceAll('/', '.');
}

/** The routes that name a controller other than their own. */
const listBorrowingRoutes = query((graph, resolver: Resolver): RouteSelf[] =>
  findModulesWithText(graph, 'controllerName')
    .flatMap((module) => listClasses(graph, module))
    .filter(({ facts }) => Object.hasOwn(facts.members, 'controllerName'))
    .flatMap((definition) => [definition, ...listSubclasses(graph, definition)])
    .flatMap((definition) => {
      const self = getSelfOfClass(graph, definition);
      const route = self.role === 'route' ? findSelfNamed(graph, resolver, 'route', self.name) : undefined;
      return route && listClassesOfSelf(graph, route).includes(definition) ? route : [];
    }),
);

/** The routes that set a controller up. Undefined if one of them cannot be read. */
export function listRoutesOfController(graph: Graph, { resolver, name }: RouteSelf): RouteSelf[] | undefined {
  const namesake = findSelfNamed(graph, resolver, 'route', name);
  const ownName = namesake && findControllerName(graph, namesake);
  if (!namesake || ownName === undefined) return undefined;
  const others = listBorrowingRoutes(graph, resolver).filter(
    (route) => route.name !== name && (findControllerName(graph, route) ?? name) === name,
  );
  return [...(ownName === name ? [namesake] : []), ...others];
}

/** Before Ember 6, `:book_id` makes a route with no hook find a book. A link may hand it that or anything else. */
function getImplicitModel(graph: Graph, owner: Resolver, path = ''): Value {
  const segment = listSegmentsOfPath(path).findLast((each) => each.endsWith('_id'));
  const model = segment?.slice(':'.length, -'_id'.length);
  const records = model ? [getRecords(graph, [owner], { model, isList: false, isAsync: false })] : [];
  return createUnion([unknown('the route has no model hook'), ...records]);
}

/** Without a hook, a route has the model of its parent, unless Ember looks a record up by a parameter. */
export function resolveModel(resolver: ValueResolver, owner: Resolver, name: string): Value {
  const { graph } = resolver;
  return cacheResult(graph, owner, `model ${name}`, () => {
    const self = findSelfNamed(graph, owner, 'route', name);
    const instance = self?.definition && getInstanceSummary(graph, self.definition);
    if (!self || instance?.openReason) return unknown('a route cannot be read');
    // A substate is handed the error, or nothing, and its hook is not asked.
    if (/(^|[._-])(error|loading)$/.test(self.name)) return DYNAMIC;
    const isSwapped = listClassesOfSelf(graph, self).some(({ module }) =>
      module.facts.assignments.some(({ receiver }) => getLastName(receiver) === 'resolvedModels'),
    );
    if (isSwapped) return unknown('the route replaces its model');
    const { parent, mayHaveParams, path } = findRouteByFileName(graph, owner, name) ?? {};
    if (!instance?.members.includes('model'))
      return parent === undefined || mayHaveParams
        ? getImplicitModel(graph, owner, path)
        : resolveModel(resolver, owner, parent);
    const model = resolver.resolve({
      kind: 'awaited',
      of: getResult(resolvePath(resolver, createInstance(self), ['model'])),
    });
    // A link that hands a route an object skips the hook, and that object may have more keys.
    return mapOptions(model, (option) =>
      mayHaveParams && option.kind === 'object' ? { ...option, isReplaceable: true } : option,
    );
  });
}

export function getOwnController(graph: Graph, route: RouteSelf): Value {
  const name = findControllerName(graph, route);
  return name === undefined ? DYNAMIC : getController(graph, route.resolver, name);
}
