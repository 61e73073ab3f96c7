// Why the graph can't tell that a planted name is wrong. These only label a miss: the rules decide what is one.
import { getArguments, getBlocks } from '#built/lib/checker/contracts/index.js';
import { listInvocations, getUnknownReason } from '#built/lib/checker/evaluation/index.js';
import { getThisProperties, listMemberAccesses, proveMemberAbsent } from '#built/lib/checker/members/index.js';
import { WRONG } from './sites.mjs';

export function whyNameIsOpen(graph, planted) {
  const call = listInvocations(graph, planted).find(({ name }) => name.toLowerCase() === WRONG);
  return call && getUnknownReason(call.target);
}

const whyOpen =
  (partOf) =>
  (graph, _planted, { call }) =>
    call.callees
      ? call.callees.map(({ component }) => partOf(graph, component).open).find(Boolean)
      : `the component is not known: ${getUnknownReason(call.target) ?? 'it may be something else, or not exist'}`;

export const whyArgumentsAreOpen = whyOpen(getArguments);
export const whyBlocksAreOpen = whyOpen(getBlocks);

export function whyThisIsOpen(graph, planted, { wrong = WRONG }) {
  const found = getThisProperties(graph, planted);
  if (!found) return 'what `this` is cannot be told';
  return found.proveAbsent(wrong)?.reason ?? (found.isClassic ? 'it may be an option that no caller uses' : undefined);
}

export function whyValueIsOpen(graph, planted) {
  const step = listMemberAccesses(graph, planted).find(({ name }) => name === WRONG);
  return step && proveMemberAbsent(graph, step.value, WRONG)?.reason;
}
