// Finds the reads of `this.x` in a class whose instance has no such property.
import type { MemberRead } from '../../extract/facts.ts';
import { findService, isLibraryMember } from '../../libraries/index.ts';
import type { Graph, Module } from '../../state/index.ts';
import { isMistyped } from '../../support/slips.ts';
import { findClosest } from '../../support/suggest.ts';
import { getClassHierarchy, getComponentOfClass, REOPEN } from '../components/index.ts';
import { getInstanceSummary } from '../contracts/index.ts';
import type { InstanceValue } from '../evaluation/index.ts';
import {
  createInstance,
  getMemberTable,
  getSelfOfClass,
  hasEmbersGet,
  hasMember,
  isSharedClass,
  type MemberTable,
} from '../inference/index.ts';
import { hasService, listLookups } from '../strings/index.ts';
import { findModulesWithWord, findPossibleCallers, namesMember, reparse, usesMemberOf } from '../references/index.ts';
import { isTestOrSample, listResolvers, resolveExport, type ClassDefinition } from '../resolve/index.ts';
import { isPassedByCallers } from './certain-properties.ts';
import { proveMemberAbsent } from './paths.ts';
import { getThisProperties } from './properties.ts';

export interface UnknownThisRead extends MemberRead {
  /** As messages give the instance: `the route books`. */
  label: string;
  /** What was likely meant, less its `this.`. */
  meant?: string;
  /** There is a service of that name, which the class does not inject. */
  isService: boolean;
  /** The version of Ember that removed the member. */
  removedIn?: string;
}

interface Instance extends MemberTable {
  value: InstanceValue;
  has(name: string): boolean;
  lacks(name: string): boolean;
  takesArgument(name: string): boolean;
}

/** Undefined for a class that Ember does not create, since any code may then give its instances properties. */
export function findInstance(graph: Graph, definition: ClassDefinition): Instance | undefined {
  const self = getSelfOfClass(graph, definition);
  if (self.role !== 'object') {
    const instance = createInstance(self);
    return {
      ...getMemberTable(graph, instance),
      value: instance,
      has: (name) => hasMember(graph, instance, name),
      lacks: (name) => proveMemberAbsent(graph, instance, name)?.kind === 'proof',
      takesArgument: () => false,
    };
  }
  const { template } = getComponentOfClass(graph, definition);
  const found = template && getThisProperties(graph, template);
  const instance = found?.instance;
  if (!template || !instance || instance.self.definition !== definition) return undefined;
  return {
    ...instance,
    value: createInstance(instance.self),
    has: (name) => hasMember(graph, instance, name),
    lacks: (name) => found.proveAbsent(name)?.kind === 'proof',
    takesArgument: (name) => !found.isClassic && isPassedByCallers(graph, template, name),
  };
}

/** Finds the class of a script whose reads are checked. TypeScript checks its own, and knows of members that we do not. */
export const findCheckedClass = (graph: Graph, module: Module): ClassDefinition | undefined =>
  /\.g?js$/.test(module.file) ? findExportedClass(graph, module) : undefined;

/** Finds the class that a script defines and exports by default. None in a test or a story. */
export function findExportedClass(graph: Graph, module: Module): ClassDefinition | undefined {
  if (isTestOrSample(graph, module)) return undefined;
  const definition = resolveExport(graph, module, 'default');
  const isOwnClass = definition.kind === 'class' && definition.module === module && definition.facts.form === 'class';
  return isOwnClass ? definition : undefined;
}

/** Lists the reads of one property that are surely on an instance of a class. It parses the script again. */
const listReadsOfThis = (graph: Graph, { module, facts }: ClassDefinition, name: string): MemberRead[] =>
  (reparse(graph, module)?.listMemberReads() ?? []).filter(
    (read) => read.name === name && read.holder.kind === 'this' && module.facts.classes[read.owner] === facts,
  );

/** Finds the version of Ember that took a member from one of the bases of a class. */
const findRemoval = (graph: Graph, definition: ClassDefinition, name: string): string | undefined =>
  getClassHierarchy(graph, definition)
    .ember.flatMap(({ formerMembers = {} }) => Object.entries(formerMembers))
    .find(([, names]) => names.includes(name))?.[0];

/** Apps bring such members back by all kinds of `reopen`. The `store` that a route keeps in Ember 4 still has `find`. */
const mayBeRestored = (graph: Graph, module: Module, name: string): boolean =>
  usesMemberOf(graph, module, name, 'find') ||
  findPossibleCallers(graph, REOPEN).some((each) => !isTestOrSample(graph, each) && namesMember(graph, each, name));

/** An app that reads the store and never injects it must get it in a way that we do not see. */
const isEverInjected = (graph: Graph, service: string): boolean =>
  findModulesWithWord(graph, service).some((module) =>
    listLookups(graph, module, 'service').some(({ name }) => name === service),
  );

/** Lists a typo, an argument with no `args`, and a property that is called or looked into, and is not there. */
export function listUnknownThisReads(graph: Graph, module: Module): UnknownThisRead[] {
  const definition = findCheckedClass(graph, module);
  if (!definition) return [];
  const { facts } = definition;
  const { members, writes } = getInstanceSummary(graph, definition);
  const names = facts.reads.filter(
    (name) => !members.includes(name) && !writes.includes(name) && !name.startsWith('_'),
  );
  const mayBeAbsent = (name: string): boolean =>
    !isLibraryMember(name) || findRemoval(graph, definition, name) !== undefined;
  const instance = names.some(mayBeAbsent) ? findInstance(graph, definition) : undefined;
  return names.flatMap((name) => {
    if (!instance || instance.has(name)) return [];
    const reads = listReadsOfThis(graph, definition, name).filter(
      ({ isKeyOfGet }) => !isKeyOfGet || hasEmbersGet(instance),
    );
    if (reads.length === 0) return [];
    const meant = instance.takesArgument(name) ? `args.${name}` : findClosest(name, instance.names);
    const isService = listResolvers(graph, module.file).some((resolver) => hasService(graph, resolver, name));
    // A library may give its service in a way that we do not see, where we do not even find that service.
    const mayBeGiven = !isService && findService(name) !== undefined;
    const isNeeded = ({ use }: MemberRead): boolean =>
      (use === 'call' || (use === 'member' && !mayBeGiven)) && !facts.guarded.includes(name);
    // A stale key of a macro does no harm by itself, and is often near the name of the macro's own member.
    const isMisspelt = ({ use }: MemberRead): boolean =>
      meant !== undefined && (use !== 'dependency' || meant === `args.${name}` || isMistyped(name, meant));
    const read = reads.find((each) => isMisspelt(each) || isNeeded(each));
    // These search the project, so they come last.
    if (!read || !instance.lacks(name) || isSharedClass(graph, definition)) return [];
    const removedIn = findRemoval(graph, definition, name);
    if (removedIn && (mayBeRestored(graph, module, name) || (isService && !isEverInjected(graph, name)))) return [];
    return { ...read, label: instance.label, meant: removedIn ? undefined : meant, isService, removedIn };
  });
}
