import type { Problem } from './problems.ts';

export const CONFLICT: Problem = { kind: 'syntax', reason: 'it has conflict markers' };

/** Finds the offset of the first merge conflict in a text. */
export function findConflict(text: string): number | undefined {
  const start = text.includes('<<<<<<<') ? text.search(/^<{7}( |$)/m) : -1;
  return start !== -1 && /^>{7}( |$)/m.test(text.slice(start)) ? start : undefined;
}
