import type { Span } from './lines.ts';

/** Replaces a span of a text. */
export interface Edit extends Span {
  text: string;
}

export const replace = ({ start, end }: Span, text: string): Edit => ({ start, end, text });

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let at = 0;
  for (const edit of edits.toSorted((left, right) => left.start - right.start || left.end - right.end)) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

/** Applies each fix whole or not at all. One that touches an earlier one waits for the next pass. */
export function applyFixes(text: string, fixes: readonly (readonly Edit[])[]): string {
  const accepted: Edit[] = [];
  for (const fix of fixes) {
    const touches = (edit: Edit): boolean => accepted.some(({ start, end }) => edit.start <= end && start <= edit.end);
    if (!fix.some(touches)) accepted.push(...fix);
  }
  return applyEdits(text, accepted);
}
