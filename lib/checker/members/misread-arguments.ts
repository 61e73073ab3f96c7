// Tells where an argument goes unread by a mistake in the component, and not in the call.
import { isLocalFile, type Graph, type Template } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import { isSlip } from '../../support/slips.ts';
import { normalizeSpelling } from '../../support/suggest.ts';
import { getReads, listInvocationsPassing, type Invocation } from '../evaluation/index.ts';
import { hasMember } from '../inference/index.ts';
import { isTestModule } from '../resolve/index.ts';
import { isArgumentPassed, listCallers } from '../usage/index.ts';
import { getThisProperties } from './properties.ts';

/** Finds how a component spells a name where it reads that as a property, which it does not have. */
function findReadOnThis(graph: Graph, template: Template, name: string): string | undefined {
  const { properties } = getReads(graph, template);
  const found = getThisProperties(graph, template);
  const isOnThis = properties.some((read) => read.name === name) || found?.owner?.class?.facts.reads.includes(name);
  if (!found || !isOnThis || (found.instance && hasMember(graph, found.instance, name))) return undefined;
  return found.proveAbsent(name)?.kind === 'proof' ? `this.${name}` : undefined;
}

/** Whether the `read` of a component is the typo, since no call has it, and the component or several calls have `passed`. */
function isTypoInComponent(graph: Graph, template: Template, passed: string, read: string): boolean {
  // Either side may have the wrong case, or the wrong number.
  const [left, right] = [read, passed].map((name) => normalizeSpelling(name).replace(/s$/, ''));
  if (left === right || !isSlip(read, passed) || isArgumentPassed(graph, template, read)) return false;
  if (listInvocationsPassing(graph, template, passed).length > 0) return true;
  const callers = listCallers(graph, template).filter(
    (caller) =>
      !isTestModule(graph, caller.template.module) && caller.invocation.args.some(({ name }) => name === passed),
  );
  return callers.length > 1;
}

/** Finds what a component of the project reads by mistake for an argument that a call passes. `near` is its closest one. */
export function findMisreading(
  graph: Graph,
  { callees = [] }: Invocation,
  name: string,
  near?: string,
): string | undefined {
  const template = getOnlyItem(callees)?.component.template;
  if (!template || !isLocalFile(graph, template.module.file)) return undefined;
  if (near === undefined) return findReadOnThis(graph, template, name);
  return isTypoInComponent(graph, template, name, near) ? `@${near}` : undefined;
}
