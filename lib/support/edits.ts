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
  const taken = new Uint8Array(text.length + 1);
  const getRange = ({ start, end }: Edit): Uint8Array => taken.subarray(start, end + 1);
  for (const fix of fixes) {
    if (fix.some((edit) => getRange(edit).includes(1))) continue;
    for (const edit of fix) {
      getRange(edit).fill(1);
      accepted.push(edit);
    }
  }
  return applyEdits(text, accepted);
}
