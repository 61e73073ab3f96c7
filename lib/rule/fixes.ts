// Whether a change is a fix, which has one right answer, or only a suggestion.
import { isCall, type AttrNode, type HashPair, type Node } from '../extract/template/nodes.ts';
import { getParentOrSelf } from '../extract/template/outline.ts';
import type { Template } from '../state/index.ts';
import { getOrCompute, groupBy } from '../support/collections.ts';
import { getLetters, isSolePlainRespelling } from '../support/suggest.ts';
import type { Report } from './define.ts';
import { createRenaming, type Suggestion } from './edits.ts';

export const offerChange = (change: Suggestion | undefined, isCertain: boolean): Pick<Report, 'fix' | 'suggestion'> =>
  isCertain ? { fix: change?.edits } : { suggestion: change };

const getLettersOfKey = (node: AttrNode | HashPair): string =>
  getLetters(node.type === 'HashPair' ? node.key : node.name.replace('@', ''));

const keysByCall = new WeakMap<Node, Map<string, (AttrNode | HashPair)[]>>();

/** Whether its call has the same name again, in any spelling, so that a fix could make a duplicate. */
export function hasNamesake(template: Template, node: AttrNode | HashPair): boolean {
  const call = getParentOrSelf(template, node);
  const keys = getOrCompute(keysByCall, call, () =>
    groupBy<AttrNode | HashPair, string>(
      call.type === 'ElementNode' ? call.attributes : isCall(call) ? call.pairs : [],
      getLettersOfKey,
    ),
  );
  return keys.get(getLettersOfKey(node))?.length !== 1;
}

/** Changes the key of a named argument. */
export const offerKeyChange = (
  template: Template,
  pair: HashPair,
  meant: string | undefined,
  known: Iterable<string>,
): Pick<Report, 'fix' | 'suggestion'> =>
  offerChange(
    meant === undefined ? undefined : createRenaming(pair.start, pair.key, meant),
    isSolePlainRespelling(pair.key, meant, known) &&
      template.facts.source.startsWith(pair.key, pair.start) &&
      !hasNamesake(template, pair),
  );
