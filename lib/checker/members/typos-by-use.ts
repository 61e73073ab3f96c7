// Finds a misspelt member of a value that is not known at all, going by the other members that the template reads of it.
import { getOutline } from '../../extract/template/outline.ts';
import { query, type Graph, type Template } from '../../state/index.ts';
import { addTo, getOnlyItem, groupBy, once, unique } from '../../support/collections.ts';
import { createSlipIndex, isPlainTypo } from '../../support/slips.ts';
import { isOneSwapApart } from '../../support/suggest.ts';
import type { ClosedValue } from '../evaluation/index.ts';
import { getMemberTable, getRecords, hasMember } from '../inference/index.ts';
import { findModulesWithWord, namesMember } from '../references/index.ts';
import { listNamesOfKind, listResolvers, type Resolver } from '../resolve/index.ts';
import type { MemberAccess } from './paths.ts';
import { isFallback, isSpeltInProject, listKnownOptions } from './typos.ts';

/** Gives a record of each model of an app, under each member that the model defines. */
const groupRecordsByMember = query((graph, resolver: Resolver): Map<string, ClosedValue[]> => {
  const byMember = new Map<string, ClosedValue[]>();
  for (const model of listNamesOfKind(graph, resolver, 'model'))
    for (const record of listKnownOptions(getRecords(graph, [resolver], { model, isList: false, isAsync: false })))
      for (const name of getMemberTable(graph, record).names) addTo(byMember, name, record);
  return byMember;
});

const getSlipIndex = query((graph, resolver: Resolver) =>
  createSlipIndex(groupRecordsByMember(graph, resolver).keys()),
);

/** A swap in a shorter word counts only here, where it must be that of a model's member. One such pair is common. */
const isShortSwap = (name: string, meant: string): boolean =>
  name.length === 4 && isOneSwapApart(name, meant) && !['form', 'from'].includes(name);

/** Lists the members of any model of which a name is a plain typo. */
export const listMembersMistypedAs = (graph: Graph, { module }: Template, name: string): string[] =>
  listResolvers(graph, module.file)
    .flatMap((resolver) => getSlipIndex(graph, resolver)(name))
    .filter((member) => isPlainTypo(name, member) || isShortSwap(name, member));

/** The search compares every pair of a value's reads, so it leaves a value that has more than this. */
const MAX_READS = 100;

/** Gives a function that lists the reads of a template which take a member from the same value as a given one. */
export function groupByHolder(template: Template, accesses: MemberAccess[]): (access: MemberAccess) => MemberAccess[] {
  const getKey = ({ node, holder }: MemberAccess): string =>
    `${holder} ${(node.type === 'Literal' ? node : getOutline(template).bindings.get(node))?.start}`;
  const groups = once(() => groupBy(accesses, getKey));
  return (access) => {
    const group = groups().get(getKey(access)) ?? [];
    return group.length > MAX_READS ? [] : group;
  };
}

const listOtherMembers = (alike: MemberAccess[], { name }: MemberAccess): string[] =>
  unique(alike.map((each) => each.name)).filter((each) => each !== name);

/** Lists a record of each model that has all of some members, and that defines one of them itself. */
function listFittingRecords(graph: Graph, { module }: Template, members: string[]): ClosedValue[] {
  const records = listResolvers(graph, module.file).flatMap((resolver) =>
    members.flatMap((name) => groupRecordsByMember(graph, resolver).get(name) ?? []),
  );
  return unique(records).filter((record) => members.every((name) => hasMember(graph, record, name)));
}

/** From this many other members on, a record is so likely that a wrong case counts too. */
const MANY_MEMBERS = 2;

function findMemberOfRecord(graph: Graph, record: ClosedValue, name: string, others: string[]): string | undefined {
  const { names } = getMemberTable(graph, record);
  const isLikely = others.filter((other) => names.includes(other)).length >= MANY_MEMBERS;
  return names.find((each) => isPlainTypo(name, each) || (isLikely && name.toLowerCase() === each.toLowerCase()));
}

export interface TypoByUse {
  meant: string;
  /** The record that the value is read like. Without it, the template reads `meant` of the same value too. */
  record?: ClosedValue;
  /** Nothing is known of the value, and `meant` is only a member of some model. */
  isOfAnyModel?: boolean;
}

function findMeant(graph: Graph, template: Template, name: string, others: string[]): TypoByUse | undefined {
  const records = listFittingRecords(graph, template, others);
  if (records.some((record) => hasMember(graph, record, name))) return undefined;
  for (const record of records) {
    const meant = findMemberOfRecord(graph, record, name, others);
    if (meant !== undefined) return { meant, record };
  }
  const meant = others.find((other) => isPlainTypo(name, other));
  if (meant !== undefined) return { meant };
  const ofAnyModel = getOnlyItem(unique(listMembersMistypedAs(graph, template, name)));
  return ofAnyModel === undefined ? undefined : { meant: ofAnyModel, isOfAnyModel: true };
}

/** Whether the project has a name in this template alone, and has the other name in some other file or more often. */
function isRarer(graph: Graph, { module }: Template, alike: MemberAccess[], name: string, meant: string): boolean {
  const isElsewhere = (word: string): boolean =>
    isSpeltInProject(graph, word) ||
    findModulesWithWord(graph, word).some((other) => other.file !== module.file && namesMember(graph, other, word));
  const count = (word: string): number => alike.filter((each) => each.name === word).length;
  return !isElsewhere(name) && (isElsewhere(meant) || count(meant) > count(name));
}

/** `alike` has all reads of a member of the same value. */
export function findTypoByUse(
  graph: Graph,
  template: Template,
  alike: MemberAccess[],
  access: MemberAccess,
): TypoByUse | undefined {
  const { name } = access;
  const typo = findMeant(graph, template, name, listOtherMembers(alike, access));
  if (!typo || isFallback(template, access, typo.meant)) return undefined;
  const isSure = typo.record ? !isSpeltInProject(graph, name) : isRarer(graph, template, alike, name, typo.meant);
  return isSure ? typo : undefined;
}

/** Whether a typo in a member would be found, where the member is right. */
export function isCheckedByUse(graph: Graph, { module }: Template, { name }: MemberAccess): boolean {
  return listResolvers(graph, module.file).some((resolver) => groupRecordsByMember(graph, resolver).has(name));
}
