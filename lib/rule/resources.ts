// What the rules for translations and assets share.
import type { ResourceName, ResourceUse } from '../graph/resources/index.ts';
import { isTextCertain } from '../checker/inference/index.ts';
import type { Graph } from '../state/index.ts';
import { didYouMean } from '../support/suggest.ts';
import type { Report } from './define.ts';
import { createRenaming, type Suggestion } from './edits.ts';
import { offerChange } from './fixes.ts';

export interface ResourceFault {
  /** Whole sentences. */
  message: string;
  /** The name that was likely meant. */
  meant?: string;
  /** No other name can be meant. */
  isCertain?: boolean;
}

/** Changes the part of a name that the template spells, if that is where the two differ. */
function findRespelling({ literal }: ResourceUse, name: string, meant: string): Suggestion | undefined {
  const at = literal ? name.lastIndexOf(literal.text) : -1;
  if (!literal || at === -1) return undefined;
  const [before, after] = [name.slice(0, at), name.slice(at + literal.text.length)];
  return meant.startsWith(before) && meant.endsWith(after)
    ? createRenaming(literal.start, literal.text, meant.slice(at, meant.length - after.length))
    : undefined;
}

/** The finding for a use, if every name that it may lead to is at fault. */
export function checkResourceUse(
  graph: Graph,
  use: ResourceUse,
  faultOf: (name: ResourceName) => ResourceFault | undefined,
): Report | undefined {
  const last = use.names.at(-1);
  const fault = last && faultOf(last);
  if (!last || !fault || !use.names.slice(0, -1).every(faultOf)) return undefined;
  if (!use.names.every(({ parts }) => isTextCertain(graph, parts))) return undefined;
  const route = use.isThroughArgument ? ` It is looked up in ${graph.project.displayPath(last.file)}.` : '';
  // A text that is handed to a component, or that stands elsewhere, may have other uses too.
  const isOnlyName =
    !use.isThroughArgument &&
    use.literal !== undefined &&
    use.node.start <= use.literal.start &&
    use.literal.start < use.node.end;
  return {
    node: use.node,
    message: `${fault.message}${route}${didYouMean(fault.meant)}`,
    source: last.text,
    ...offerChange(
      fault.meant === undefined ? undefined : findRespelling(use, last.text, fault.meant),
      fault.isCertain === true && isOnlyName,
    ),
  };
}
