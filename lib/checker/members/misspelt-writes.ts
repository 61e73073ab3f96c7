// Finds the assignments that miss a member, as `this.isOpne = true` does, and so set one that nothing reads.
import { getLastName, printExpression, startsAtInstance } from '../../extract/expression.ts';
import type { Assignment, WrittenName } from '../../extract/facts.ts';
import type { Graph, Module } from '../../state/index.ts';
import { isSlip } from '../../support/slips.ts';
import { findClosest } from '../../support/suggest.ts';
import { getInstanceSummary } from '../contracts/index.ts';
import type { InstanceValue, Self } from '../evaluation/index.ts';
import { createInstance, deferExpression, getMemberTable, resolveValue, type MemberTable } from '../inference/index.ts';
import { findModulesWithWord, findReferences, hasKeyIn, namesMember } from '../references/index.ts';
import { findCheckedClass, findInstance } from './script-properties.ts';
import { listKnownOptions } from './typos.ts';

export interface MisspeltWrite extends WrittenName {
  /** As messages give the receiver. */
  holder: string;
  table: MemberTable;
  meant?: string;
}

/** Lists the members that a class declares. Undefined if code that we do not see may read others. */
function listDeclared(graph: Graph, { self: { definition } }: InstanceValue, name: string): string[] | undefined {
  const summary = definition && getInstanceSummary(graph, definition);
  return summary && !summary.openReason && !summary.reads.includes(name) ? summary.members : undefined;
}

/** Whether the project has a name nowhere but in the assignments of one script. */
function isOnlyWritten(graph: Graph, module: Module, name: string): boolean {
  const writes = module.facts.assignments.filter(({ key }) => key === name);
  return (
    findReferences(graph, module, name).length <= writes.length &&
    !module.templates.some((template) => hasKeyIn(template, name, 'path')) &&
    findModulesWithWord(graph, name).every(
      (other) => other.file === module.file || !namesMember(graph, other, name, 'path'),
    )
  );
}

function checkWrite(
  graph: Graph,
  module: Module,
  self: Self,
  { receiver, key: name, at }: Assignment,
): MisspeltWrite[] {
  if (typeof name !== 'string' || at === undefined || name.startsWith('_') || !startsAtInstance(receiver)) return [];
  const options =
    receiver.kind === 'this'
      ? [createInstance(self)]
      : listKnownOptions(resolveValue(graph, deferExpression({ module, self }, receiver)));
  const instances = options.filter((option) => option.kind === 'instance');
  const lists = instances.map((instance) => listDeclared(graph, instance, name));
  const declared = lists.flatMap((each) => each ?? []);
  const [first] = instances;
  if (!first || instances.length < options.length || lists.includes(undefined) || declared.includes(name)) return [];
  const [table, meant] = [getMemberTable(graph, first), findClosest(name, declared)];
  const isTypo = isSlip(name, meant) && !meant?.startsWith('_');
  // A record is made to be saved, and only what its model declares is sent.
  const isLostOnSave = receiver.kind === 'call' && getLastName(receiver) === 'createRecord';
  if ((!isTypo && !isLostOnSave) || table.builtIn.has(name) || !isOnlyWritten(graph, module, name)) return [];
  return [
    { name, start: at, end: at + name.length, isSpeltOut: true, holder: printExpression(receiver), table, meant },
  ];
}

export function listMisspeltWrites(graph: Graph, module: Module): MisspeltWrite[] {
  const definition = module.facts.assignments.length > 0 ? findCheckedClass(graph, module) : undefined;
  const self = definition && findInstance(graph, definition)?.value.self;
  if (!definition || !self) return [];
  return module.facts.assignments
    .filter(({ owner }) => owner !== undefined && module.facts.classes[owner] === definition.facts)
    .flatMap((assignment) => checkWrite(graph, module, self, assignment));
}
