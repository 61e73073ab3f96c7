// Finds the later parts of a path such as `this.session.usr` in a class, that the value before them does not have.
import type { ThisRead } from '../../extract/script/this-reads.ts';
import { ARRAY_MEMBERS } from '../../libraries/index.ts';
import type { Graph, Module } from '../../state/index.ts';
import { isMistyped } from '../../support/slips.ts';
import type { ClosedValue, Value } from '../evaluation/index.ts';
import type { ClassDefinition } from '../resolve/index.ts';
import { getMemberTable, hasMember } from './member-tables.ts';
import { proveMemberAbsent } from './paths.ts';
import { resolveValue } from './resolve-value.ts';
import { getClosedOptions, getSelf, isPrimitiveObject } from './resolver.ts';
import { findCheckedClass, findInstance, listThisPaths } from './script-properties.ts';
import { isAbsentWhereKnown, isSpeltInProject, listKnownOptions } from './typos.ts';
import { findMemberMeant, type AbsentMember } from './unknown-members.ts';

export type UnknownScriptMember = AbsentMember & ThisRead;

/** A member that no known option of a value shows. */
interface Candidate {
  /** The names of the path, with that of the member last. */
  names: string[];
  value: Value;
  /** The value comes from the callers of a component. */
  isPassed: boolean;
}

/** Follows a path from an instance, up to the first later name that its value does not show. */
function findCandidate(graph: Graph, instance: Value, names: string[]): Candidate | undefined {
  let [value, isPassed] = [instance, false];
  for (const [index, name] of names.slice(1).entries()) {
    value = resolveValue(graph, { kind: 'member', of: value, name: names[index]! });
    isPassed ||= value.kind === 'union' && value.isPassed === true;
    const options = listKnownOptions(value);
    if (options.length > 0 && !options.some((option) => hasMember(graph, option, name)))
      return { names: names.slice(0, index + 2), value, isPassed };
  }
  return undefined;
}

/** Whether any absent member of the value is reported, and not only a typo. */
function isCheckedInFull({ names, value, isPassed }: Candidate): boolean {
  // A class may have a branch for a kind of value that no caller passes today.
  const options = isPassed ? undefined : getClosedOptions(value);
  // Browsers and polyfills keep adding to the prototypes of lists and strings.
  const mayBeNewer = (option: ClosedValue): boolean =>
    option.kind === 'list' ? !ARRAY_MEMBERS.has(names.at(-1)!) : isPrimitiveObject(option);
  return options !== undefined && !options.some(mayBeNewer);
}

/** Gives the first read of a candidate if the member is absent, and else nothing. */
function checkCandidate(graph: Graph, definition: ClassDefinition, candidate: Candidate): UnknownScriptMember[] {
  const { names, value } = candidate;
  const name = names.at(-1)!;
  const options = listKnownOptions(value);
  const tables = options.map((option) => getMemberTable(graph, option));
  const meant = findMemberMeant(name, tables);
  if (name.startsWith('_') || (!meant && !isCheckedInFull(candidate))) return [];
  const reads = listThisPaths(graph, definition)
    .filter((path) => names.every((each, index) => path[index]?.name === each))
    .map((path) => path[names.length - 1]!);
  // As in `this.user.fullName ?? this.user.full_name`, which allows for either spelling.
  const isFallback =
    reads.every(({ use }) => use === 'alternative') &&
    definition.facts.paths.includes([...names.slice(0, -1), meant].join('.'));
  if (!reads[0] || isFallback) return [];
  const found = { ...reads[0], holder: ['this', ...names.slice(0, -1)].join('.'), options, tables, meant };
  if (proveMemberAbsent(graph, value, name)?.kind === 'proof') return [{ ...found, isPartlyKnown: false }];
  const except = { module: definition.module, starts: reads.map(({ start }) => start) };
  if (!meant || isSpeltInProject(graph, name, except)) return [];
  // The services of libraries, such as the store, can seldom be read in full.
  const isMistypedOnService = options.every((option) => getSelf(option)?.role === 'service') && isMistyped(name, meant);
  return isMistypedOnService || isAbsentWhereKnown(graph, value, name) ? [{ ...found, isPartlyKnown: true }] : [];
}

/** Lists the first read of each member that is absent. */
export function listUnknownScriptMembers(graph: Graph, module: Module): UnknownScriptMember[] {
  const definition = findCheckedClass(graph, module);
  const instance = definition?.facts.paths.length ? findInstance(graph, definition) : undefined;
  if (!definition || !instance) return [];
  const candidates = new Map<string, Candidate>();
  for (const path of definition.facts.paths) {
    const candidate = findCandidate(graph, instance.value, path.split('.'));
    if (candidate) candidates.set(candidate.names.join('.'), candidate);
  }
  return [...candidates.values()].flatMap((candidate) => checkCandidate(graph, definition, candidate));
}
