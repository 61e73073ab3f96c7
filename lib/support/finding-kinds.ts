/**
 * A `bug` throws, or does something else than is written. Removing `dead-code` changes nothing. `advice` works as it
 * is written.
 */
export const FINDING_KINDS = ['bug', 'dead-code', 'advice'] as const;

export type FindingKind = (typeof FINDING_KINDS)[number];
