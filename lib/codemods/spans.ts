// Cuts pieces out of a text, with the white space that belongs to them.
import type { Span } from '../support/lines.ts';

/** The spans may overlap. */
export function withoutSpans(text: string, spans: readonly Span[]): string {
  let [result, at] = ['', 0];
  for (const { start, end } of spans.toSorted((left, right) => left.start - right.start)) {
    result += text.slice(at, Math.max(at, start));
    at = Math.max(at, end);
  }
  return result + text.slice(at);
}

/** Moves spans, as from the offsets of a template to those of its file. */
export const shiftSpans = <Item extends Span>(spans: readonly Item[], by: number): Item[] =>
  spans.map((span) => ({ ...span, start: span.start + by, end: span.end + by }));

export const spanHolds = (outer: Span, offset: number): boolean => outer.start <= offset && offset < outer.end;

export const getLineStart = (text: string, at: number): number => (at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1);

export const getNextLine = (text: string, at: number): number => text.indexOf('\n', at) + 1 || text.length;

export const getEndOfTextBefore = (text: string, at: number): number => text.slice(0, at).trimEnd().length;

/** With its lines, if it has them to itself. */
export function withOwnLines(text: string, { start, end }: Span): Span {
  const [first, next] = [getLineStart(text, start), getNextLine(text, end)];
  const [before, after] = [text.slice(first, start), text.slice(end, next)];
  if (after.trim() !== '') return { start, end: next - after.trimStart().length };
  return before.trim() === '' ? { start: first, end: next } : { start: first + before.trimEnd().length, end };
}

/** As `withoutSpans`, and no blank line is left doubled, or at the edge of a block or of the text. */
export const withoutBlocks = (text: string, spans: readonly Span[]): string =>
  withoutSpans(text, withBlankLines(text, spans));

/** Joins spans of whole lines, and widens them by the blank lines that would be left over. */
function withBlankLines(text: string, spans: readonly Span[]): Span[] {
  const isBlankAt = (at: number): boolean => at < text.length && text.slice(at, getNextLine(text, at)).trim() === '';
  const runs: Span[] = [];
  for (const { start, end } of spans.toSorted((left, right) => left.start - right.start)) {
    const last = runs.at(-1);
    if (last && text.slice(last.end, Math.max(last.end, start)).trim() === '') last.end = Math.max(last.end, end);
    else runs.push({ start, end });
  }
  return runs.map(({ start, end }) => {
    if (getLineStart(text, start) !== start || (end < text.length && getLineStart(text, end) !== end))
      return { start, end };
    const above = getLineStart(text, Math.max(0, start - 1));
    const followsBlank = start > 0 && isBlankAt(above);
    const isFirst = start === 0 || ['{', ':'].includes(text.slice(above, start).trimEnd().slice(-1));
    if (isBlankAt(end) && (followsBlank || isFirst)) return { start, end: getNextLine(text, end) };
    const isLast = end === text.length || text.slice(end, getNextLine(text, end)).trimStart().startsWith('}');
    return { start: followsBlank && isLast ? above : start, end };
  });
}

/** What to cut from a list with commas, of which some items stay. */
export function listSpansInList<Item extends Span>(items: readonly Item[], goes: (item: Item) => boolean): Span[] {
  const lastKept = items.findLast((item) => !goes(item));
  return items.flatMap((item, index) => {
    if (!goes(item)) return [];
    const isTrailing = lastKept !== undefined && lastKept.start < item.start;
    return isTrailing
      ? { start: lastKept.end, end: item.end }
      : { start: item.start, end: items[index + 1]?.start ?? item.end };
  });
}
