// Why the graph can't tell that a planted name is wrong. These only label a miss: the rules decide what is one.
import { argumentsOf, blocksOf } from '#built/lib/graph/contracts/index.js';
import { invocationsOf, reasonIn } from '#built/lib/graph/templates/index.js';
import { propertiesOfThis, proveMemberAbsent, stepsIn } from '#built/lib/graph/values/index.js';
import { WRONG } from './sites.mjs';

export function whyNameIsOpen(graph, planted) {
  const call = invocationsOf(graph, planted).find(({ name }) => name.toLowerCase() === WRONG);
  return call && reasonIn(call.target);
}

const whyOpen =
  (partOf) =>
  (graph, _planted, { call }) =>
    call.callees
      ? call.callees.map(({ component }) => partOf(graph, component).open).find(Boolean)
      : `the component is not known: ${reasonIn(call.target) ?? 'it may be something else, or not exist'}`;

export const whyArgumentsAreOpen = whyOpen(argumentsOf);
export const whyBlocksAreOpen = whyOpen(blocksOf);

export function whyThisIsOpen(graph, planted, { wrong = WRONG }) {
  const found = propertiesOfThis(graph, planted);
  if (!found) return 'what `this` is cannot be told';
  return found.proveAbsent(wrong)?.reason ?? (found.isClassic ? 'it may be an option that no caller uses' : undefined);
}

export function whyValueIsOpen(graph, planted) {
  const step = stepsIn(graph, planted).find(({ name }) => name === WRONG);
  return step && proveMemberAbsent(graph, step.value, WRONG)?.reason;
}
