// Finds the reads of properties that `this` does not have, and the bare names that nothing binds.
import type { PathExpression } from '../../extract/template/nodes.ts';
import { getParentOrSelf } from '../../extract/template/outline.ts';
import type { Graph, Template } from '../../state/index.ts';
import { getOnlyItem } from '../../support/collections.ts';
import { findArgumentCall, findUsesOfRead, reliesOn, SWITCHES, type Use } from '../contracts/index.ts';
import { getKeyword, resolvesTo } from '../evaluation/index.ts';
import { hasMember } from '../inference/index.ts';
import { hasThisFallback } from '../resolve/index.ts';
import { findBareNameCandidates, isPassedByCallers, isSureProperty } from './certain-properties.ts';
import { findPropertyMeantBy, mayBeUnusedOption } from './intended-properties.ts';
import { getThisProperties, listBareValues, listPropertyReads, type PropertyRead } from './properties.ts';

export interface UnknownProperty {
  node: PropertyRead['node'];
  name: string;
  /** As the template spells it. */
  written: string;
  /** What was likely meant, with its `this.` or `@`. */
  meant?: string;
  /** Nothing else can be meant. */
  isCertain: boolean;
  /** It is only handed to a component that can do without it. */
  isOnlyPassedOn?: boolean;
}

/** As in `{{#if is-mobile}}`, where nothing follows that could be meant for the helper. */
function isWholeCondition(graph: Graph, template: Template, node: PathExpression): boolean {
  const block = getParentOrSelf(template, node);
  return (
    block.type === 'BlockStatement' &&
    getOnlyItem(block.params) === node &&
    node.tail.length + block.pairs.length === 0 &&
    ['if', 'unless'].includes(getKeyword(graph, template, block) ?? '')
  );
}

function explainBareName(graph: Graph, template: Template, node: PathExpression): UnknownProperty {
  const { head: name } = node;
  const bare = { node, name, written: name };
  const { all, sole } = findBareNameCandidates(graph, template, name);
  const isHelper = resolvesTo(graph, template, ['helper'], name);
  if (sole) return { ...bare, meant: sole, isCertain: !isHelper };
  if (isHelper && all.length === 0 && isWholeCondition(graph, template, node))
    return { ...bare, meant: `(${name})`, isCertain: true };
  const found = getThisProperties(graph, template);
  if (found?.instance && hasMember(graph, found.instance, name))
    return { ...bare, meant: `this.${name}`, isCertain: false };
  const meant = findPropertyMeantBy(graph, template, found, name, node);
  if (isHelper || meant === undefined || !found || all.length > 0) return { ...bare, meant, isCertain: false };
  return { ...bare, meant, isCertain: isSureProperty(graph, template, found, { name, node, isBare: true }, meant) };
}

/** Lists the bare names that are values, where Ember does not look them up on `this`. */
export function listUnboundNames(graph: Graph, template: Template): UnknownProperty[] {
  if (hasThisFallback(graph, template.module)) return [];
  return listBareValues(graph, template).map((node) => explainBareName(graph, template, node));
}

const isOptionalArgument = (graph: Graph, use: Use): boolean =>
  use.kind === 'forwarded' &&
  use.path.length === 0 &&
  // The state of a control was surely meant to have an effect.
  !SWITCHES.has(use.name) &&
  use.invocation.callees?.every(
    ({ component }) =>
      !component.builtIn &&
      !reliesOn(graph, component, use.name, () => true) &&
      !findArgumentCall(graph, component, use.name),
  ) === true;

export function listUnknownProperties(graph: Graph, template: Template): UnknownProperty[] {
  const reads = listPropertyReads(graph, template);
  const found = reads.length > 0 ? getThisProperties(graph, template) : undefined;
  if (!found) return [];
  return reads.flatMap((read) => {
    const { name, node, isBare } = read;
    if (found.instance && hasMember(graph, found.instance, name)) return [];
    if (mayBeUnusedOption(graph, template, found, reads, read) || found.proveAbsent(name)?.kind !== 'proof') return [];
    const isArgument = !found.isClassic && isPassedByCallers(graph, template, name);
    const meant = isArgument ? `@${name}` : findPropertyMeantBy(graph, template, found, name, node);
    const isCertain = meant !== undefined && isSureProperty(graph, template, found, read, meant);
    return {
      node,
      name,
      written: isBare ? name : `this.${name}`,
      meant,
      isCertain,
      isOnlyPassedOn:
        meant === undefined && findUsesOfRead(graph, template, read).every((use) => isOptionalArgument(graph, use)),
    };
  });
}
