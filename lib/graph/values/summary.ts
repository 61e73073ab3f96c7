// What is known of a service or a controller as a whole.
import { ITEMS_KEY, LENT_KEY } from '../../extract/facts.ts';
import type { Graph } from '../../state/index.ts';
import { soleItemOf, unique } from '../../support/collections.ts';
import type { Resolver } from '../resolve/index.ts';
import { classesNamed, routeFiledAs } from '../routes/index.ts';
import type { InstanceValue } from '../templates/index.ts';
import { selfNamed } from './container.ts';
import { getMemberTable } from './member-tables.ts';
import { assignmentsByRoutes } from './members.ts';
import { proveMemberAbsent } from './paths.ts';
import { getValueResolver } from './resolve-value.ts';
import { createInstance } from './resolver.ts';

/** No code spells it, so any doubt about it holds for every name. */
const ANY_NAME = '\0';

function findInstance(
  graph: Graph,
  resolver: Resolver,
  role: 'service' | 'controller',
  name: string,
): InstanceValue | undefined {
  const definition = soleItemOf(classesNamed(graph, [resolver], role, name) ?? []);
  if (!definition && (role === 'service' || !routeFiledAs(graph, resolver, name))) return undefined;
  const self = role === 'service' ? { role, name, definition } : selfNamed(graph, resolver, role, name);
  return self && createInstance(self);
}

export function summaryOfNamed(
  graph: Graph,
  resolver: Resolver,
  role: 'service' | 'controller',
  name: string,
): { file?: string; members: string[]; setByRoutes: string[]; open?: string } | undefined {
  const instance = findInstance(graph, resolver, role, name);
  if (!instance) return undefined;
  const { file, names } = getMemberTable(graph, instance);
  const keys = (assignmentsByRoutes(getValueResolver(graph), instance) ?? []).map(({ assignment }) => assignment.key);
  const proof = proveMemberAbsent(graph, instance, ANY_NAME);
  return {
    file,
    members: [...names],
    setByRoutes: unique(keys.filter((key) => typeof key === 'string')).filter(
      (key) => key !== ITEMS_KEY && key !== LENT_KEY,
    ),
    open: proof?.kind === 'unknown' ? proof.reason : undefined,
  };
}
