import { levenshtein } from './libraries.ts';

/** A name with case and separators taken out, so that `first-name` equals `firstName`. */
export const bareSpelling = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

function isOneSwapApart(left: string, right: string): boolean {
  if (left.length !== right.length) return false;
  let at = 0;
  while (at < left.length && left[at] === right[at]) at += 1;
  return left[at] === right[at + 1] && left[at + 1] === right[at] && left.slice(at + 2) === right.slice(at + 2);
}

/** The candidate that `name` is most likely a mistake for, if any is close enough. */
export function closest(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = bareSpelling(name);
  let best: string | undefined;
  let bestCost = Math.min(3, Math.max(1, Math.floor(wanted.length / 4)));
  for (const candidate of candidates) {
    const spelling = bareSpelling(candidate);
    if (candidate === name || Math.abs(spelling.length - wanted.length) > bestCost) continue;
    const cost = spelling !== wanted && isOneSwapApart(wanted, spelling) ? 1 : levenshtein().distance(wanted, spelling);
    if (cost >= wanted.length || cost > bestCost) continue;
    if (best === undefined || cost < bestCost || candidate < best) [best, bestCost] = [candidate, cost];
  }
  return best;
}

/** The sentence that ends a message, with its leading space, or nothing. */
export function didYouMean(suggestion: string | undefined, show = (name: string): string => name): string {
  return suggestion === undefined ? '' : ` Did you mean ${show(suggestion)}?`;
}
