// Which controller a route has, and what its model is.
import { lastNameOf, stringValueOf } from '../../extract/expression.ts';
import { query, unknown, type Graph } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { inherited, subclassesOf } from '../components/index.ts';
import { classesBehind, instanceOf } from '../contracts/index.ts';
import { modulesMentioning } from '../references/index.ts';
import { classesOf, dasherized, type ClassDefinition, type Resolver } from '../resolve/index.ts';
import { routeFiledAs } from '../routes/index.ts';
import { DYNAMIC, mapOptions, type ScriptScope, type Self, type Value } from '../templates/index.ts';
import { getController, selfNamed, selfOfClass } from './container.ts';
import { createInstance, getResult, rememberValue, resolvePath, type ValueResolver } from './resolver.ts';

export type RouteSelf = Self & { role: 'controller' | 'route' };

export const classesOfSelf = (graph: Graph, { definition }: Self): ClassDefinition[] =>
  definition ? classesBehind(graph, definition) : [];

/** Undefined if that cannot be told. */
export function controllerNameOf(graph: Graph, route: RouteSelf): string | undefined {
  if (!route.definition) return route.name;
  const { gap, writes } = instanceOf(graph, route.definition);
  if (gap || writes.includes('controllerName')) return undefined;
  const named = inherited(graph, route.definition, 'members', 'controllerName');
  if (!named) return route.name;
  const name = named.kind === 'value' ? stringValueOf(named.value) : undefined;
  return name && dasherized(name).replaceAll('/', '.');
}

/** The routes that name a controller other than their own. */
const borrowingRoutes = query((graph, resolver: Resolver): RouteSelf[] =>
  modulesMentioning(graph, 'controllerName')
    .flatMap((module) => classesOf(graph, module))
    .filter(({ facts }) => Object.hasOwn(facts.members, 'controllerName'))
    .flatMap((definition) => [definition, ...subclassesOf(graph, definition)])
    .flatMap((definition) => {
      const self = selfOfClass(graph, definition);
      const route = self.role === 'route' ? selfNamed(graph, resolver, 'route', self.name) : undefined;
      return route && classesOfSelf(graph, route).includes(definition) ? route : [];
    }),
);

/** The routes that set a controller up. Undefined if one of them cannot be read. */
export function routesOfController(graph: Graph, { resolver, name }: RouteSelf): RouteSelf[] | undefined {
  const namesake = selfNamed(graph, resolver, 'route', name);
  const ownName = namesake && controllerNameOf(graph, namesake);
  if (!namesake || ownName === undefined) return undefined;
  const others = borrowingRoutes(graph, resolver).filter(
    (route) => route.name !== name && (controllerNameOf(graph, route) ?? name) === name,
  );
  return [...(ownName === name ? [namesake] : []), ...others];
}

/** Without a hook, a route has the model of its parent, unless Ember looks a record up by a parameter. */
export function resolveModel(resolver: ValueResolver, owner: Resolver, name: string): Value {
  const { graph } = resolver;
  return rememberValue(graph, owner, `model ${name}`, () => {
    const self = selfNamed(graph, owner, 'route', name);
    const instance = self?.definition && instanceOf(graph, self.definition);
    if (!self || instance?.gap) return unknown('a route cannot be read');
    // A substate is handed the error, or nothing, and its hook is not asked.
    if (/(^|[._-])(error|loading)$/.test(self.name)) return DYNAMIC;
    const isSwapped = classesOfSelf(graph, self).some(({ module }) =>
      module.facts.assignments.some(({ receiver }) => lastNameOf(receiver) === 'resolvedModels'),
    );
    if (isSwapped) return unknown('the route replaces its model');
    const { parent, mayHaveParams } = routeFiledAs(graph, owner, name) ?? {};
    if (!instance?.members.includes('model'))
      return parent === undefined || mayHaveParams ? DYNAMIC : resolveModel(resolver, owner, parent);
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
  const name = controllerNameOf(graph, route);
  return name === undefined ? DYNAMIC : getController(graph, route.resolver, name);
}

const HOOK_PARAMETERS: Record<string, ('controller' | 'model')[]> = {
  setupController: ['controller', 'model'],
  renderTemplate: ['controller', 'model'],
  resetController: ['controller'],
  afterModel: ['model'],
  redirect: ['model'],
};

export function resolveHookParameter(
  resolver: ValueResolver,
  { self }: ScriptScope,
  hook: string,
  index: number,
): Value {
  const given = own(HOOK_PARAMETERS, hook)?.[index];
  if (self?.role !== 'route' || !given) return DYNAMIC;
  return given === 'model' ? resolveModel(resolver, self.resolver, self.name) : getOwnController(resolver.graph, self);
}
