// Finds the members that the code of a class reads, as in `this.session.usr`, and that the value does not have.
import { printExpression, startsAtInstance, type ScriptExpression } from '../../extract/expression.ts';
import type { MemberRead } from '../../extract/facts.ts';
import { ARRAY_MEMBERS, HOOK_PARAMETERS } from '../../libraries/index.ts';
import { isLocalFile, weakQuery, type Graph, type Module } from '../../state/index.ts';
import { getOnlyItem, own } from '../../support/collections.ts';
import { isMistyped, isSlip } from '../../support/slips.ts';
import { isNullish, listOptions, type ClosedValue, type Self, type Value } from '../evaluation/index.ts';
import {
  checkAssumptions,
  deferExpression,
  findDefinitions,
  getClosedOptions,
  getEscapeSummary,
  getMemberTable,
  getSelf,
  getSelfOfClass,
  hasEmbersGet,
  hasMember,
  isLiteralObject,
  isPrimitiveObject,
  isSharedClass,
  isTaskMember,
  resolveValue,
} from '../inference/index.ts';
import { reparse } from '../references/index.ts';
import { isTestOrSample, resolveImport } from '../resolve/index.ts';
import { ANY_NAME } from './coverage.ts';
import { proveMemberAbsent } from './paths.ts';
import { findExportedClass, findInstance } from './script-properties.ts';
import { isAbsentWhereKnown, isSpeltInProject, listKnownOptions } from './typos.ts';
import { findMemberMeant, type AbsentMember } from './unknown-members.ts';

export type UnknownScriptMember = AbsentMember & Omit<MemberRead, 'holder'>;

/** Whether any absent member of the value is reported, and not only a typo. */
function isCheckedInFull({ holder, name, use }: MemberRead, value: Value): boolean {
  // A class may have a branch for a kind of value that no caller passes today, and a hook for the model that a link passes.
  const isModel = holder.kind === 'parameter' && own(HOOK_PARAMETERS, holder.method ?? '')?.[holder.index] === 'model';
  const isPassed = isModel || (value.kind === 'union' && value.isPassed === true);
  const options = isPassed || use === 'test' ? undefined : getClosedOptions(value);
  // Browsers and polyfills keep adding to the prototypes of lists and strings.
  const mayBeNewer = (option: ClosedValue): boolean =>
    option.kind === 'list' ? !ARRAY_MEMBERS.has(name) : isPrimitiveObject(option);
  // As in `FLAGS.beta ?? false`, which allows for a key that is not there yet.
  const mayBeOptional = (option: ClosedValue): boolean => use === 'alternative' && isLiteralObject(option);
  return options !== undefined && !options.some((option) => mayBeNewer(option) || mayBeOptional(option));
}

/** As in `this.user.fullName ?? this.user.full_name`, which allows for either spelling. */
const isFallback = ({ facts }: Module, { use, holder }: MemberRead, meant: string | undefined): boolean =>
  use === 'alternative' &&
  facts.memberReads.some((other) => other.name === meant && printExpression(other.holder) === printExpression(holder));

/** As in `book.isProxy ? book.content : book`, where the test shows that the code allows for another kind of value. */
const isDuckTyped = (graph: Graph, { facts }: Module, { holder }: MemberRead, options: ClosedValue[]): boolean =>
  facts.memberReads.some(
    (other) =>
      other.use === 'test' &&
      printExpression(other.holder) === printExpression(holder) &&
      !options.some((option) => hasMember(graph, option, other.name)),
  );

/** Whether the project has a name nowhere but where this script reads it. */
function isOnlyReadHere(graph: Graph, module: Module, name: string): boolean {
  const reads = reparse(graph, module)?.listMemberReads() ?? [];
  return !isSpeltInProject(graph, name, { module, count: reads.filter((read) => read.name === name).length });
}

function checkRead(graph: Graph, module: Module, read: MemberRead, value: Value): UnknownScriptMember[] {
  const { name } = read;
  const options = listKnownOptions(value);
  if (options.length === 0 || options.some((option) => hasMember(graph, option, name))) return [];
  // A function that is imported may be a class in an older style, with members of its own.
  if (options.some(({ kind }) => kind === 'function') && !startsAtInstance(read.holder)) return [];
  const tables = options.map((option) => getMemberTable(graph, option));
  if (read.isKeyOfGet && !tables.every(hasEmbersGet)) return [];
  const meant = findMemberMeant(name, tables);
  const mayBeOfOtherKind = (): boolean => !isCheckedInFull(read, value) || isDuckTyped(graph, module, read, options);
  if ((!meant && mayBeOfOtherKind()) || isFallback(module, read, meant)) return [];
  if (read.use === 'dependency' && !isMistyped(name, meant ?? '')) return [];
  const found = { ...read, holder: printExpression(read.holder), options, tables, meant };
  if (proveMemberAbsent(graph, value, name)?.kind === 'proof') return [{ ...found, known: 'fully' }];
  if (!meant || !isSlip(name, meant) || !isOnlyReadHere(graph, module, name)) return [];
  // The services of libraries, such as the store, can seldom be read in full.
  const isMistypedOnService = options.every((option) => getSelf(option)?.role === 'service') && isMistyped(name, meant);
  return isMistypedOnService || isAbsentWhereKnown(graph, value, name) ? [{ ...found, known: 'partly' }] : [];
}

/** Whether a holder is part of an import from outside the project, which would be parsed for nothing. */
function isFromInstalled(graph: Graph, module: Module, holder: ScriptExpression): boolean {
  if (holder.kind === 'member') return isFromInstalled(graph, module, holder.object);
  const target = holder.kind === 'import' ? resolveImport(graph, module.file, holder.source) : undefined;
  return target !== undefined && (target.kind !== 'file' || !isLocalFile(graph, target.file));
}

/** Lists the reads of a script's class that are checked, each with the value of its holder. */
const listCheckedReads = weakQuery((graph, module: Module): { read: MemberRead; value: Value }[] => {
  const definition = module.facts.memberReads.length > 0 ? findExportedClass(graph, module) : undefined;
  const self = definition && findInstance(graph, definition)?.value.self;
  if (!definition || !self) return [];
  return module.facts.memberReads
    .filter(({ owner, name }) => module.facts.classes[owner] === definition.facts && !name.startsWith('_'))
    .filter(({ holder }) => !isFromInstalled(graph, module, holder))
    .map((read) => ({ read, value: resolveValue(graph, deferExpression({ module, self }, read.holder)) }));
});

/** Under another name, a route has other params and another controller, and a controller another model. */
function isSharedRouteOrController(graph: Graph, module: Module): boolean {
  const definition = findExportedClass(graph, module);
  return (
    definition !== undefined && 'resolver' in getSelfOfClass(graph, definition) && isSharedClass(graph, definition)
  );
}

/** Lists one read of each member that is absent. */
export function listUnknownScriptMembers(graph: Graph, module: Module): UnknownScriptMember[] {
  const found = listCheckedReads(graph, module).flatMap(({ read, value }) => checkRead(graph, module, read, value));
  return found.length > 0 && isSharedRouteOrController(graph, module) ? [] : found;
}

export interface UncheckedRead {
  start: number;
  subject: string;
  reason: string;
}

/** Lists the members in a script that would not be reported, were they wholly wrong. */
export function listUncheckedScriptReads(graph: Graph, module: Module): UncheckedRead[] {
  const subject = 'the members in the script';
  if (module.facts.classes.length === 0 || isTestOrSample(graph, module)) return [];
  if (/\.g?ts$/.test(module.file)) return [{ start: 0, subject, reason: 'they are left to TypeScript' }];
  const definition = findExportedClass(graph, module);
  if (!definition || !findInstance(graph, definition))
    return [{ start: 0, subject, reason: 'it exports no component, route, controller, service or model' }];
  return listCheckedReads(graph, module).flatMap(({ read, value }) => {
    const verdict = proveMemberAbsent(graph, value, ANY_NAME);
    const partly = isCheckedInFull(read, value) ? undefined : 'only a typo is reported on such a value';
    const reason = verdict?.kind === 'unknown' ? verdict.reason : partly;
    return reason ? { start: read.start, subject: `${printExpression(read.holder)}.${read.name}`, reason } : [];
  });
}

const DATA_KINDS: Value['kind'][] = ['literal', 'primitive', 'text', 'list'];

/** Says what a member is, where a call of it throws. */
function findUncallable(graph: Graph, holder: Value, name: string): 'task' | 'getter' | undefined {
  const selves = getClosedOptions(holder)?.map(getSelf) ?? [];
  if (selves.length === 0 || !selves.every((self) => self !== undefined)) return undefined;
  const isGetter = (self: Self): boolean => getOnlyItem(findDefinitions(graph, self, name))?.member.form === 'getter';
  const isTask = selves.every((self) => isTaskMember(graph, self, name));
  if (!isTask && !selves.every(isGetter)) return undefined;
  const value = resolveValue(graph, { kind: 'member', of: holder, name });
  const options = listOptions(value).filter((option) => !isNullish(option));
  if (!isTask && (options.length === 0 || !options.every(({ kind }) => DATA_KINDS.includes(kind)))) return undefined;
  if (selves.some((self) => getEscapeSummary(graph, self).writes.includes(name)) || checkAssumptions(graph, value))
    return undefined;
  return isTask ? 'task' : 'getter';
}

/** Lists one call of each task, and of each getter of plain data, that is called as if it were a method. */
export const listInvalidCalls = (graph: Graph, module: Module): (MemberRead & { kind: 'task' | 'getter' })[] =>
  listCheckedReads(graph, module).flatMap(({ read, value }) => {
    const kind = read.use === 'call' ? findUncallable(graph, value, read.name) : undefined;
    return kind ? { ...read, kind } : [];
  });
