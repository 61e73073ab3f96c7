import type { Position } from './lines.ts';
import { escapeControls } from './printable.ts';

const LINES_AROUND = 2;
const MAX_WIDTH = 160;

/** Formats the lines around a position, with a caret under it. Escapes control characters. */
export function formatCodeFrame(text: string, { line, column }: Position): string {
  const first = Math.max(1, line - LINES_AROUND);
  const lines = text.split(/\r\n?|\n/).slice(first - 1, line + LINES_AROUND);
  const width = String(first + lines.length - 1).length;
  const left = Math.max(0, column - MAX_WIDTH / 2);
  return lines
    .flatMap((each, index) => {
      const shown =
        `${String(first + index).padStart(width)} | ${escapeControls(each.slice(left, left + MAX_WIDTH))}`.trimEnd();
      const indent = escapeControls(each.slice(left, column)).replace(/[^\t]/g, ' ');
      return first + index === line ? [shown, `${' '.repeat(width)} | ${indent}^`] : [shown];
    })
    .join('\n');
}
