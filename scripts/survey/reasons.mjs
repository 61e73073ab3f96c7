// Why the graph can't tell that a planted name is wrong. These only label a miss: the rules decide what is one.
import { componentKindOf, ownersOf } from '#built/lib/graph/components/index.js';
import { argumentsOf, blocksOf, instanceOf } from '#built/lib/graph/contracts/index.js';
import { invocationsOf, readsOf, reasonIn } from '#built/lib/graph/templates/index.js';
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

export function whyThisIsOpen(graph, planted) {
  const owners = ownersOf(graph, planted);
  if (owners.length !== 1) return `the template belongs to ${owners.length === 0 ? 'no' : 'more than one'} component`;
  const [owner] = owners;
  const { kind, reason } = componentKindOf(graph, owner);
  if (kind === 'unknown') return reason;
  if (kind === 'classic') return 'a classic component takes any argument as a property';
  if (!owner.class) return 'a template with no class may be given a `this`';
  const { gap, writesEscape } = instanceOf(graph, owner.class);
  return gap ?? writesEscape ?? (readsOf(graph, planted).handsOnThis ? 'the template hands `this` on' : undefined);
}
