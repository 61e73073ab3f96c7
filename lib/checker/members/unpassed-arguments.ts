// Finds the arguments that a component reads and that no caller passes.
import type { Node } from '../../extract/template/nodes.ts';
import { getSavedVersion, type Graph, type Template } from '../../state/index.ts';
import { groupBy, unique } from '../../support/collections.ts';
import { getComponentOfClass, listOwners, listSubclasses } from '../components/index.ts';
import { getBaseClasses, isCalledUntested, listArgumentReads } from '../contracts/index.ts';
import { findDefaultedArguments, getReads } from '../evaluation/index.ts';
import { isTestModule, type ClassDefinition } from '../resolve/index.ts';
import { getSignature } from '../types/index.ts';
import {
  checkTemplateUsage,
  listArgumentsPassedBy,
  listArgumentsPassedTo,
  listCallers,
  proveCallersKnown,
} from '../usage/index.ts';
import { mayBePassedUnseen } from './classic-callers.ts';
import { findMistakenRead } from './intended-arguments.ts';
import { mayBeUnusedOption } from './intended-properties.ts';
import { getThisProperties, listPropertyReads, type PropertyRead } from './properties.ts';

export interface UnpassedArgument {
  name: string;
  /** Its first read in the template. */
  node?: Node;
  /** The file of the component's class. */
  classFile?: string;
  /** The files of the callers that do not pass it. */
  callers: string[];
  isPassedInTests: boolean;
  /** The component calls it, and so throws. */
  isCalled: boolean;
  meant?: string;
}

/** Lists the first read of each property that a classic component takes as an argument, and that no caller passes. */
export function listUnusedOptions(graph: Graph, template: Template): PropertyRead[] {
  const reads = listPropertyReads(graph, template);
  const found = reads.length > 0 ? getThisProperties(graph, template) : undefined;
  if (!found?.isClassic) return [];
  const options = reads.filter(
    (read) => found.proveAbsent(read.name)?.kind === 'proof' && mayBeUnusedOption(graph, template, found, reads, read),
  );
  return [...groupBy(options, ({ name }) => name).values()].flatMap((each) => each.slice(0, 1));
}

/** A subclass runs the code of its base, also where it has a template of its own. */
function mayPassToSubclass(graph: Graph, base: ClassDefinition, name: string): boolean {
  return listSubclasses(graph, base).some((subclass) => {
    const { template } = getComponentOfClass(graph, subclass);
    return (
      !template ||
      listArgumentsPassedTo(graph, template).has(name) ||
      proveCallersKnown(graph, template).kind === 'unknown'
    );
  });
}

/** Whether a component is written to work without an argument: its signature says so, or it has a value of its own. */
function isOptional(graph: Graph, template: Template, name: string): boolean {
  const [component] = listOwners(graph, template);
  if (component && getSignature(graph, component)?.args.get(name)?.isRequired === false) return true;
  if (findDefaultedArguments(graph, template).includes(name)) return true;
  // A class that alone reads it, and tests it, chooses what to do without it.
  const isOnlyInClass = listArgumentReads(graph, template, name).length === 0;
  return (
    component?.class !== undefined &&
    getBaseClasses(graph, component.class).some(
      ({ facts }) => facts.defaulted.includes(name) || (isOnlyInClass && facts.guarded.includes(`args.${name}`)),
    )
  );
}

export function listUnpassedArguments(graph: Graph, template: Template): UnpassedArgument[] {
  const saved = getSavedVersion(template);
  const callers = saved ? listCallers(graph, saved) : [];
  if (!saved || callers.length === 0) return [];
  const byAnyone = listArgumentsPassedTo(graph, saved);
  const inApp = callers.filter((caller) => !isTestModule(graph, caller.template.module));
  const passed = inApp.length > 0 ? listArgumentsPassedBy(graph, inApp) : byAnyone;
  const owner = listOwners(graph, template)[0]?.class;
  const inClass = new Set(owner?.facts.args);
  const unpassed = unique([...getReads(graph, template).args.map((read) => read.name), ...inClass]).filter(
    (name) => !passed.has(name) && !(owner && inClass.has(name) && mayPassToSubclass(graph, owner, name)),
  );
  if (unpassed.length === 0) return [];
  const hasUnseenCallers = proveCallersKnown(graph, saved).kind === 'unknown';
  // What only tests call is rendered from elsewhere, if at all.
  if (hasUnseenCallers && inApp.length === 0) return [];
  const escapes = hasUnseenCallers && proveCallersKnown(graph, saved, 'project').kind === 'unknown';
  if ('proof' in checkTemplateUsage(graph, template)) return [];
  return unpassed.flatMap((name) => {
    // A test shows that an argument is meant as an option, unless the test is as stale as the read.
    const isPassedInTests = byAnyone.has(name);
    const isOption = isPassedInTests || isOptional(graph, template, name);
    const mistake = findMistakenRead(graph, template, name, passed) ?? (hasUnseenCallers || isOption ? undefined : {});
    if (!mistake || ((isOption || escapes) && !mistake.meant)) return [];
    if (escapes && mayBePassedUnseen(graph, saved, name)) return [];
    return {
      name,
      node: listArgumentReads(graph, template, name)[0]?.node,
      classFile: owner?.module.file,
      callers: unique((isPassedInTests ? inApp : callers).map((caller) => caller.template.module.file)),
      isPassedInTests,
      isCalled: listOwners(graph, template).some((each) => isCalledUntested(graph, each, name)),
      meant: mistake.meant,
    };
  });
}
