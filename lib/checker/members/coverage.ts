// Which parts of a template's paths a rule could report, were their names wrong.
import type { Node } from '../../extract/template/nodes.ts';
import type { Graph, Origin, Template, Unknown } from '../../state/index.ts';
import { getOrCompute, once } from '../../support/collections.ts';
import { DYNAMIC, getUnknownReason, type Value } from '../evaluation/index.ts';
import { resolveValue } from '../inference/index.ts';
import { listMemberAccesses, proveMemberAbsent } from './paths.ts';
import { getThisProperties, listPropertyReads } from './properties.ts';
import { isCheckedByUse } from './typos-by-use.ts';
import { isAbsentWhereKnown, listKnownOptions } from './typos.ts';

/** No code spells it, so whatever keeps it from being reported holds for every wrong name. */
export const ANY_NAME = '\0';

export interface PathPart {
  node: Node;
  /** As it is written, up to and with this part. */
  path: string;
  /** It is a later part of a path, and not the first after `this`. */
  isMember: boolean;
  /** Why it is not checked. Undefined if it is. */
  reason?: string;
  /** Where the value stops being known. */
  origin?: Origin;
  /** It is not checked, but a likely typo in it would still be reported. */
  isSpellChecked?: boolean;
}

type Cause = Pick<PathPart, 'reason' | 'origin' | 'isSpellChecked'>;

const getCause = (verdict: { kind: 'proof' } | Unknown | undefined): Cause =>
  verdict?.kind === 'unknown' ? { reason: verdict.reason, origin: verdict.origin } : {};

export function listPathParts(graph: Graph, template: Template): PathPart[] {
  const reads = listPropertyReads(graph, template);
  const findReasonOfThis = once(() => {
    const found = getThisProperties(graph, template);
    return found
      ? getCause(found.proveAbsent(ANY_NAME)).reason
      : (getUnknownReason(resolveValue(graph, { kind: 'this', template })) ?? DYNAMIC.reason);
  });
  const accesses = listMemberAccesses(graph, template);
  const causes = new Map<Value, Cause>();
  const getCauseOfValue = (value: Value): Cause => {
    const cause = getCause(proveMemberAbsent(graph, value, ANY_NAME));
    return cause.reason ? { ...cause, isSpellChecked: isAbsentWhereKnown(graph, value, ANY_NAME) } : cause;
  };
  return [
    ...reads.map(({ node, name, isBare }) => ({
      node,
      path: isBare ? name : `this.${name}`,
      isMember: false,
      reason: findReasonOfThis(),
    })),
    ...accesses.map((access) => {
      const { node, holder, name, value } = access;
      const cause = getOrCompute(causes, value, () => getCauseOfValue(value));
      const isSpellChecked =
        listKnownOptions(value).length > 0 ? cause.isSpellChecked : isCheckedByUse(graph, template, access);
      return { node, path: `${holder}.${name}`, isMember: true, ...cause, isSpellChecked };
    }),
  ];
}
