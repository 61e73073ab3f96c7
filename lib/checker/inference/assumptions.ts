// Checks the assumptions that a value rests on.
import type { Assignment } from '../../extract/facts.ts';
import { unknown, type UnknownReason, type Graph, type Template } from '../../state/index.ts';
import { listSubclasses } from '../components/index.ts';
import { getBaseClasses, mayComputeKey } from '../contracts/index.ts';
import type { Assumption, InstanceValue, Self } from '../evaluation/index.ts';
import { findUnrenderedTemplate, listDisabledUsageChecksAt } from '../usage/index.ts';
import { proveAbsent } from './absence.ts';
import { mayHaveOtherCallers } from './arguments.ts';
import { mayBeAssignedByComputedKey, mayBeFilled, mayBeAssignedByName, mayBeReplaced } from './assignments.ts';
import { ownerMayGiveOther } from './container.ts';
import { listQueryParams } from './instances.ts';
import { isFromOwner, mayBeSubclass, resolveInstanceMember } from './members.ts';
import type { ValueResolver } from './resolver.ts';
import { listClassesOfSelf } from './route-models.ts';
import { mayRenderOutsideRoute } from './route-templates.ts';
import { substituteMayHave } from './substitutes.ts';
import { mayBeLayoutOfOther } from './this.ts';
import { listTemplatesOfController, getEscapeSummary } from './escapes.ts';
import { mayAssignOwn } from './two-way.ts';

function subclassMayOverride(graph: Graph, self: Self, name: string): UnknownReason {
  const subclasses = self.definition && mayBeSubclass(self) ? listSubclasses(graph, self.definition) : [];
  const base = listClassesOfSelf(graph, self);
  const isOverridden = subclasses
    .flatMap((subclass) => getBaseClasses(graph, subclass))
    .some(
      (each) => !base.includes(each) && (Object.hasOwn(each.facts.members, name) || each.facts.writes.includes(name)),
    );
  return isOverridden && unknown('a subclass may replace it');
}

function otherCodeMayAssign(
  resolver: ValueResolver,
  instance: InstanceValue,
  name: string,
  known: Assignment[],
): UnknownReason {
  const { graph } = resolver;
  const { self } = instance;
  const summary = getEscapeSummary(graph, self);
  if (summary.openReason ?? mayComputeKey(summary, 'writes', name)) return unknown('its class may assign anything');
  if (self.role === 'controller' && name !== 'model' && listQueryParams(graph, self)?.includes(name) !== false)
    return unknown('the router sets it from the URL');
  const templates = self.role === 'controller' ? listTemplatesOfController(graph, self) : [];
  // A component that cannot be read is not taken to swap a route's model, or a record, for something else.
  const countsGuesses = !(
    (self.role === 'controller' && name === 'model') ||
    isFromOwner(resolver, resolveInstanceMember(resolver, self, name))
  );
  const isBound = [...templates, ...(self.role === 'component' ? [self.template] : [])].some((template) =>
    mayAssignOwn(graph, template, name, countsGuesses),
  );
  if (isBound || (known.length === 0 && summary.writes.includes(name))) return unknown('other code assigns it');
  if (self.role === 'component' && !summary.isShared) return undefined;
  return mayBeAssignedByName(resolver, instance, name, known) || mayBeAssignedByComputedKey(resolver, instance, name);
}

function mayRender(graph: Graph, { module }: Template): UnknownReason {
  // Asked first, since the user would be told of a rule that is off and that nobody has asked for.
  const isSearched = listDisabledUsageChecksAt(graph, module).length === 0;
  return !(isSearched && findUnrenderedTemplate(graph, module)) && unknown('a template that has no route may render');
}

/** Gives the reason why an assumption may not hold. */
export function checkAssumption(resolver: ValueResolver, assumption: Assumption): UnknownReason {
  const { graph } = resolver;
  switch (assumption.kind) {
    case 'not-filled':
      return mayBeFilled(resolver, assumption.name, assumption.holder);
    case 'absent': {
      const verdict = proveAbsent(resolver, assumption.object, assumption.name);
      return verdict?.kind === 'unknown' && verdict;
    }
    case 'never-renders':
      return mayRender(graph, assumption.template);
    case 'not-assigned':
      return mayBeAssignedByName(resolver, assumption.object, assumption.name);
    case 'not-replaced':
      return mayBeReplaced(resolver, assumption.object, assumption.name);
    case 'no-substitute':
      return substituteMayHave(graph, assumption.object, assumption.name);
    case 'not-overridden':
      return subclassMayOverride(graph, assumption.self, assumption.name);
    case 'no-other-assignments':
      return otherCodeMayAssign(resolver, assumption.instance, assumption.name, assumption.known);
    case 'not-registered':
      return ownerMayGiveOther(graph, assumption.resolver, 'service', assumption.name);
    case 'no-other-callers':
      return mayHaveOtherCallers(graph, assumption.template, assumption.name, assumption.known);
    case 'only-route-renders':
      return mayRenderOutsideRoute(graph, assumption.template);
    case 'only-owner-renders':
      return mayBeLayoutOfOther(graph, assumption.template, assumption.component);
  }
}
