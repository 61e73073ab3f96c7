// Finds the parts of a template's paths that the value before them does not have.
import { getOutline, getParentOrSelf } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { findClosest } from '../../support/suggest.ts';
import { evaluate, getMember, isContent, isNothing, listOptions, type ClosedValue } from '../evaluation/index.ts';
import {
  getClosedOptions,
  getMemberTable,
  hasMember,
  isLiteralObject,
  isPrimitiveObject,
  type MemberTable,
} from '../inference/index.ts';
import { listMemberAccesses, proveMemberAbsent, type MemberAccess } from './paths.ts';
import { getThisProperties } from './properties.ts';
import { findTypoByUse, groupByHolder } from './typos-by-use.ts';
import { isTypo, listKnownOptions } from './typos.ts';

/** A member that a value lacks, in a template or in a script. */
export interface AbsentMember extends Pick<MemberAccess, 'holder' | 'name'> {
  /** What the value may be, and the members of each. */
  options: ClosedValue[];
  tables: MemberTable[];
  /** The member whose name is closest. */
  meant?: string;
  /**
   * With `partly`, the value may also be something that is not among the options. With `by-use`, it is only read like
   * them, and there may be none. With `not-at-all`, only some model has `meant`.
   */
  known: 'fully' | 'partly' | 'by-use' | 'not-at-all';
}

export type UnknownMember = AbsentMember & MemberAccess;

function isAbsent(graph: Graph, template: Template, { holder, name, value }: MemberAccess, meant?: string): boolean {
  if (holder !== 'this') return proveMemberAbsent(graph, value, name)?.kind === 'proof';
  const found = getThisProperties(graph, template);
  // In a classic component it may be an option that no caller uses.
  return (meant !== undefined || !found?.isClassic) && found?.proveAbsent(name)?.kind === 'proof';
}

/** A template may allow for a key that no caller gives yet, or that no row of a table of literals has. */
function mayBeOption(template: Template, steps: MemberAccess[], { holder, name, value }: MemberAccess): boolean {
  const literals = listOptions(value).filter(isLiteralObject);
  const isShown = ({ node }: MemberAccess): boolean => {
    const use = getParentOrSelf(template, node);
    return use.type === 'MustacheStatement' && use.path === node && isContent(template, use);
  };
  // A template that asks for the class of a value allows for several.
  if (steps.some((step) => step.holder === holder && step.name === 'constructor')) return true;
  const alike = steps.filter((step) => step.holder === holder && step.name === name);
  // A tag that no test guards is meant to render.
  if (alike.every(({ node }) => node.type === 'ElementNode')) return false;
  if (value.kind === 'union' && value.isPassed) return literals.length > 0 || value.options.some(isPrimitiveObject);
  return literals.length > 1 && !alike.every(isShown);
}

/** Whether it is the key of a yielded hash, which `listUnknownKeys` checks. */
function isYieldedKey(graph: Graph, template: Template, { node, holder }: MemberAccess): boolean {
  const param = node.type === 'Literal' ? undefined : getOutline(template).bindings.get(node);
  if (!param) return false;
  const value = holder
    .split('.')
    .slice(1)
    .reduce(getMember, evaluate(graph, template, param));
  return listOptions(value).every((option) => option.kind === 'object' || isNothing(option));
}

export function findMemberMeant(name: string, tables: MemberTable[]): string | undefined {
  const isPublic = (each: string): boolean => !each.startsWith('_');
  const own = tables.flatMap(({ names }) => (isPublic(name) ? names.filter(isPublic) : names));
  const builtIn = tables.flatMap(({ builtIn }) => [...builtIn].filter(isPublic));
  return findClosest(name, own) ?? findClosest(name, builtIn);
}

function checkByUse(graph: Graph, template: Template, alike: MemberAccess[], access: MemberAccess): UnknownMember | [] {
  const typo = access.holder === 'this' ? undefined : findTypoByUse(graph, template, alike, access);
  if (!typo || isYieldedKey(graph, template, access)) return [];
  const options = typo.record ? [typo.record] : [];
  const tables = options.map((option) => getMemberTable(graph, option));
  return { ...access, options, tables, meant: typo.meant, known: typo.isOfAnyModel ? 'not-at-all' : 'by-use' };
}

export function listUnknownMembers(graph: Graph, template: Template): UnknownMember[] {
  const accesses = listMemberAccesses(graph, template);
  const listAlike = groupByHolder(template, accesses);
  return accesses.flatMap((access): UnknownMember | [] => {
    const { holder, name, value } = access;
    const closed = getClosedOptions(value);
    const options = closed ?? listKnownOptions(value);
    if (options.length === 0) return checkByUse(graph, template, listAlike(access), access);
    if (options.some((option) => hasMember(graph, option, name))) return [];
    const tables = options.map((option) => getMemberTable(graph, option));
    const meant = findMemberMeant(name, tables);
    if ((!meant && mayBeOption(template, accesses, access)) || isYieldedKey(graph, template, access)) return [];
    const found = { ...access, options, tables, meant };
    if (closed && isAbsent(graph, template, access, meant)) return { ...found, known: 'fully' };
    return meant && holder !== 'this' && isTypo(graph, template, access, meant) ? { ...found, known: 'partly' } : [];
  });
}
