// What is known of a service or a controller as a whole.
import { ITEMS_KEY, LENT_KEY } from '../../extract/expression-facts.ts';
import type { Graph } from '../../state/index.ts';
import { soleItemOf, unique } from '../../support/collections.ts';
import type { Resolver } from '../resolve/index.ts';
import { classesNamed, routeFiledAs } from '../routes/index.ts';
import { selfNamed } from './container.ts';
import { inferenceOf } from './inference.ts';
import { assignmentsByRoutes } from './members.ts';
import { proveMemberAbsent } from './paths.ts';
import { onlyShape, type Shape } from './shape.ts';

/** No code spells it, so any doubt about it holds for every name. */
const ANY_NAME = '\0';

function shapeNamed(graph: Graph, resolver: Resolver, role: 'service' | 'controller', name: string): Shape | undefined {
  const definition = soleItemOf(classesNamed(graph, [resolver], role, name) ?? []);
  if (!definition && (role === 'service' || !routeFiledAs(graph, resolver, name))) return undefined;
  const self = role === 'service' ? { role, name, definition } : selfNamed(graph, resolver, role, name);
  const value = self && inferenceOf(graph).ofInstance(self);
  return value?.kind === 'shapes' ? value.options[0] : undefined;
}

export function summaryOfNamed(
  graph: Graph,
  resolver: Resolver,
  role: 'service' | 'controller',
  name: string,
): { file?: string; members: string[]; setByRoutes: string[]; open?: string } | undefined {
  const shape = shapeNamed(graph, resolver, role, name);
  if (!shape) return undefined;
  const keys = (assignmentsByRoutes(inferenceOf(graph), shape) ?? []).map(({ assignment }) => assignment.key);
  const proof = proveMemberAbsent(graph, onlyShape(shape), ANY_NAME);
  return {
    file: shape.file,
    members: [...shape.names],
    setByRoutes: unique(keys.filter((key) => typeof key === 'string')).filter(
      (key) => key !== ITEMS_KEY && key !== LENT_KEY,
    ),
    open: proof?.kind === 'unknown' ? proof.reason : undefined,
  };
}
