// What the rules for names in scripts share.
import {
  createRenaming,
  isSoleRespelling,
  offerChange,
  type ScriptReport,
  type WrittenName,
} from '../../lib/rule/index.ts';

/** Gives the parts of a report that place a wrong name, and that offer the right one. */
export function describeLookup(
  lookup: WrittenName,
  meant: string | undefined,
  known: readonly string[],
): Pick<ScriptReport, 'node' | 'source' | 'fix' | 'suggestion'> & { meant?: string } {
  const { name, start, isSpeltOut } = lookup;
  const change = meant && isSpeltOut ? createRenaming(start, name, meant) : undefined;
  return { node: lookup, source: name, meant, ...offerChange(change, isSoleRespelling(name, meant, known)) };
}
