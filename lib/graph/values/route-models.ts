// Which controller a route has, and what its model is.
import { lastNameOf } from '../../extract/expression-facts.ts';
import { stringValueOf } from '../../extract/facts.ts';
import { modulesMentioning, query, unknown, type Graph } from '../../state/index.ts';
import { own } from '../../support/collections.ts';
import { inherited, subclassesOf } from '../components/index.ts';
import { classesBehind, instanceOf } from '../contracts/index.ts';
import { classesOf, dasherized, type ClassDefinition, type Resolver } from '../resolve/index.ts';
import { routeFiledAs } from '../routes/index.ts';
import { selfNamed, selfOfClass, shapesOfController } from './container.ts';
import { doubtFromStandIns } from './declared.ts';
import {
  NOT_FOLLOWED,
  onlyShape,
  rememberShapes,
  shapesAwaited,
  shapesOfMember,
  throughShapes,
  type Inference,
  type Scope,
  type Self,
  type Shape,
  type Shapes,
} from './shape.ts';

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

/** A link that hands a route an object skips the hook, and that object may have more keys. */
const orLinked = (graph: Graph, shape: Shape): Shape =>
  shape.isLiteral ? { ...shape, doubtAbout: (name) => doubtFromStandIns(graph, shape, name) } : shape;

/** Without a hook, a route has the model of its parent, unless Ember looks a record up by a parameter. */
export function shapesOfModel(inference: Inference, resolver: Resolver, name: string): Shapes {
  const { graph } = inference;
  return rememberShapes(graph, resolver, `model ${name}`, () => {
    const self = selfNamed(graph, resolver, 'route', name);
    const instance = self?.definition && instanceOf(graph, self.definition);
    if (!self || instance?.gap) return unknown('a route cannot be read');
    // A substate is handed the error, or nothing, and its hook is not asked.
    if (/(^|[._-])(error|loading)$/.test(self.name)) return NOT_FOLLOWED;
    const isSwapped = classesOfSelf(graph, self).some(({ module }) =>
      module.facts.assignments.some(({ receiver }) => lastNameOf(receiver) === 'resolvedModels'),
    );
    if (isSwapped) return unknown('the route replaces its model');
    const { parent, mayHaveParams } = routeFiledAs(graph, resolver, name) ?? {};
    if (instance?.members.includes('model')) {
      const hook = shapesOfMember(inference.ofInstance(self), 'model');
      const model = shapesAwaited(throughShapes(hook, (shape) => shape.result?.()));
      return mayHaveParams ? throughShapes(model, (shape) => onlyShape(orLinked(graph, shape))) : model;
    }
    return parent === undefined || mayHaveParams ? NOT_FOLLOWED : shapesOfModel(inference, resolver, parent);
  });
}

export function shapesOfOwnController(inference: Inference, route: RouteSelf): Shapes {
  const name = controllerNameOf(inference.graph, route);
  return name === undefined ? NOT_FOLLOWED : shapesOfController(inference, route.resolver, name);
}

const HOOK_PARAMETERS: Record<string, ('controller' | 'model')[]> = {
  setupController: ['controller', 'model'],
  renderTemplate: ['controller', 'model'],
  resetController: ['controller'],
  afterModel: ['model'],
  redirect: ['model'],
};

export function shapesOfHookParameter(inference: Inference, { self }: Scope, hook: string, index: number): Shapes {
  const given = own(HOOK_PARAMETERS, hook)?.[index];
  if (self?.role !== 'route' || !given) return NOT_FOLLOWED;
  return given === 'model'
    ? shapesOfModel(inference, self.resolver, self.name)
    : shapesOfOwnController(inference, self);
}
