// What `prune` removes, and what each kind of removal gives back.

/** In the order of a round. Whole files go first, which spares editing them. */
export const PRUNE_KINDS = ['components', 'arguments', 'selectors', 'translations'] as const;
export type PruneKind = (typeof PRUNE_KINDS)[number];

export interface PruneItem {
  name: string;
  file: string;
  /** Why it stays, although it is dead. */
  reason?: string;
  /** For an argument, as `file name`: if it goes, the reads that go with it. If it stays, those that it needs. */
  reads?: string[];
  /** What the last guard searches for before it goes. */
  search?: Search;
}

export interface Search {
  /** A file that has any of these may use it. */
  names: string[];
  /** If set, that file must have one of these too, since the name alone could belong to anything. */
  context?: string[];
}

export interface Pruning {
  items: PruneItem[];
  /** Null removes the file. */
  texts: Map<string, string | null>;
}

/** What one round has to know of those before it. */
export interface PruneState {
  /** The reads that must stay, as in `PruneItem`. */
  neededReads: Set<string>;
  /** The stylesheets of the components that have gone. */
  orphans: Set<string>;
  /** Gives the reason for which the last guard holds an item back, if it does. */
  getGuardReason(item: Pick<PruneItem, 'name' | 'file'>): string | undefined;
}
