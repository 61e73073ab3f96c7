// What the rules for translations and assets share.
import {
  Checker,
  createRenaming,
  isSlip,
  offerChange,
  type ReportById,
  type ResourceName,
  type ResourceUse,
  type Suggestion,
} from '../../lib/rule/index.ts';

export const RESOURCE_MESSAGES = { lookedUpIn: 'It is looked up in {holder}.' };

export interface ResourceFault {
  messageId: string;
  data: Record<string, string>;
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

/** Gives the finding for a use, if every name that it may lead to is at fault. */
export function checkResourceUse(
  checker: Checker,
  use: ResourceUse,
  findFault: (name: ResourceName) => ResourceFault | undefined,
): ReportById | undefined {
  const last = use.names.at(-1);
  const fault = last && findFault(last);
  if (!last || !fault || !use.names.slice(0, -1).every(findFault)) return undefined;
  if (last.parts.some(({ isFromTable }) => isFromTable) && !isSlip(last.text, fault.meant)) return undefined;
  if (!use.names.every(({ parts }) => checker.isTextCertain(parts))) return undefined;

  // A text that is handed to a component, or that stands elsewhere, may have other uses too.
  const isOnlyName =
    !use.isThroughArgument &&
    use.literal !== undefined &&
    use.node.start <= use.literal.start &&
    use.literal.start < use.node.end;
  return {
    node: use.node,
    messageId: fault.messageId,
    noteId: use.isThroughArgument ? 'lookedUpIn' : undefined,
    data: { ...fault.data, holder: checker.displayPath(last.file) },
    meant: fault.meant,
    source: last.text,
    ...offerChange(
      fault.meant === undefined ? undefined : findRespelling(use, last.text, fault.meant),
      fault.isCertain === true && isOnlyName,
    ),
  };
}
