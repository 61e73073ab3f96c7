// "No" needs proof that every place was looked in. A lookup that merely failed is "can't tell".
import type { Unknown } from './graph.ts';

/** Why a place may hold what was not found in it, or nothing if it was searched in full. */
export type UnknownReason = Unknown | undefined | false;

/**
 * Each "no" of the graph carries one of these, and names its places in the type. Only `prove` makes one, so the
 * compiler refuses a "no" that has not accounted for each place.
 */
class Proof<Place extends string> {
  readonly kind = 'proof';
  readonly #places: Record<Place, unknown>;

  constructor(places: Record<Place, unknown>) {
    this.#places = places;
  }

  get places(): string[] {
    return Object.keys(this.#places);
  }
}

export type { Proof };

/** Asks of each place in turn, so the one that is cheapest to rule out should come first. */
export function prove<Place extends string>(reasons: Record<Place, () => UnknownReason>): Proof<Place> | Unknown {
  for (const findUnknownReason of Object.values<() => UnknownReason>(reasons)) {
    const reason = findUnknownReason();
    if (reason) return reason;
  }
  return new Proof(reasons);
}
