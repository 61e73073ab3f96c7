// Finds the relationships whose `inverse` the other model does not have.
import type { WrittenName } from '../../extract/facts.ts';
import type { Graph, Module } from '../../state/index.ts';
import { findClosest } from '../../support/suggest.ts';
import type { InstanceValue } from '../evaluation/index.ts';
import {
  findSingular,
  getClosedOptions,
  getMemberTable,
  getRecords,
  getValueResolver,
  hasMember,
  instanceMayHave,
  listClassesOfSelf,
  listMacros,
  type MemberTable,
} from '../inference/index.ts';
import { listLookups } from '../strings/index.ts';
import { listResolvers } from '../resolve/index.ts';

export interface UnknownInverse extends WrittenName {
  /** The other model. */
  model: string;
  table: MemberTable;
  meant?: string;
}

const listRelationships = (graph: Graph, { self }: InstanceValue): string[] =>
  listClassesOfSelf(graph, self)
    .flatMap(({ facts }) => Object.entries(facts.members))
    .filter(([, member]) => listMacros(member).some(({ declaration }) => declaration?.kind === 'relationship'))
    .map(([name]) => name);

export function listUnknownInverses(graph: Graph, module: Module): UnknownInverse[] {
  if (!module.facts.lookups.some(({ inverse }) => inverse)) return [];
  const resolvers = listResolvers(graph, module.file);
  return listLookups(graph, module, 'model').flatMap(({ name, inverse, options }) => {
    // The inverse of a polymorphic relationship may stand on each of its models alone.
    if (!inverse || options?.isOpen || options?.keys.includes('polymorphic')) return [];
    const model = findSingular(graph, resolvers, name);
    const value = getRecords(graph, resolvers, { model, isList: false, isAsync: false });
    const records = getClosedOptions(value)?.filter((each) => each.kind === 'instance') ?? [];
    const mayHaveIt = (record: InstanceValue): unknown =>
      hasMember(graph, record, inverse.name) || instanceMayHave(getValueResolver(graph), record, inverse.name);
    const [first] = records;
    if (!first || records.some(mayHaveIt)) return [];
    const meant = findClosest(inverse.name, listRelationships(graph, first));
    return { ...inverse, model, table: getMemberTable(graph, first), meant };
  });
}
