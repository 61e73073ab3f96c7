// What is known of a service or a controller as a whole.
import { ITEMS_KEY, PASSED_KEY } from '../../extract/facts.ts';
import type { Graph } from '../../state/index.ts';
import { getOnlyItem, unique } from '../../support/collections.ts';
import type { InstanceValue } from '../evaluation/index.ts';
import {
  createInstance,
  findSelfNamed,
  getMemberTable,
  getValueResolver,
  listAssignmentsByRoutes,
} from '../inference/index.ts';
import type { Resolver } from '../resolve/index.ts';
import { findRouteByFileName, listClassesNamed } from '../routes/index.ts';
import { ANY_NAME } from './coverage.ts';
import { proveMemberAbsent } from './paths.ts';

function findInstance(
  graph: Graph,
  resolver: Resolver,
  role: 'service' | 'controller',
  name: string,
): InstanceValue | undefined {
  const definition = getOnlyItem(listClassesNamed(graph, [resolver], role, name) ?? []);
  if (!definition && (role === 'service' || !findRouteByFileName(graph, resolver, name))) return undefined;
  const self = role === 'service' ? { role, name, definition } : findSelfNamed(graph, resolver, role, name);
  return self && createInstance(self);
}

export function summarizeNamedInstance(
  graph: Graph,
  resolver: Resolver,
  role: 'service' | 'controller',
  name: string,
): { file?: string; members: string[]; setByRoutes: string[]; open?: string } | undefined {
  const instance = findInstance(graph, resolver, role, name);
  if (!instance) return undefined;
  const { file, names } = getMemberTable(graph, instance);
  const keys = (listAssignmentsByRoutes(getValueResolver(graph), instance) ?? []).map(
    ({ assignment }) => assignment.key,
  );
  const proof = proveMemberAbsent(graph, instance, ANY_NAME);
  return {
    file,
    members: [...names],
    setByRoutes: unique(keys.filter((key) => typeof key === 'string')).filter(
      (key) => key !== ITEMS_KEY && key !== PASSED_KEY,
    ),
    open: proof?.kind === 'unknown' ? proof.reason : undefined,
  };
}
