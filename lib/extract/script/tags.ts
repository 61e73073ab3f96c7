// Where the `<template>` tags of a script are.
import type { Preprocessor } from 'content-tag';
import { getFreshContentTag } from '../../support/libraries.ts';
import type { TemplateTag } from '../facts.ts';

const [OPEN, CLOSE] = ['<template>', '</template>'];

const IN_COMMENT = /\n[ \t]*(\*(?!\/)|\/\/).*$/;

function followsMember(before: string): boolean {
  const lines = before.split('\n');
  const isIndented = /^[ \t]+$/.test(lines.pop() ?? '');
  const code = lines.map((line) => line.trim()).findLast((line) => line !== '' && !line.startsWith('//'));
  return isIndented && /[{};/]$/.test(code ?? ';');
}

/**
 * A guess from the text alone, which spares parsing the script twice. It holds only if the script then parses with
 * a placeholder at each of these places, which rules out a tag in a string or a comment, and a wrong `isClassMember`.
 * Undefined if a tag is not closed.
 */
export function listLikelyTags(text: string): TemplateTag[] | undefined {
  const tags: TemplateTag[] = [];
  for (
    let start = text.indexOf(OPEN);
    start !== -1;
    start = text.indexOf(OPEN, Math.max(start + 1, tags.at(-1)?.end ?? 0))
  ) {
    const before = text.slice(Math.max(0, start - 300), start);
    if (IN_COMMENT.test(before)) continue;
    const [offset, close] = [start + OPEN.length, text.indexOf(CLOSE, start)];
    if (close === -1) return undefined;
    tags.push({
      start,
      end: close + CLOSE.length,
      content: { start: offset, end: close },
      isClassMember: followsMember(before),
    });
  }
  return tags;
}

/** Its message has only a place. The cause is in a drawing of the source. */
function getReadable(error: unknown): string {
  const { message, source_code: drawing = '' } = error as Error & { source_code?: string };
  const [cause, line] = [/×\s*(.+)/.exec(drawing)?.[1], /:(\d+):\d+/.exec(message)?.[1]];
  return cause && line ? `${cause} on line ${line}` : message;
}

let preprocessor: Preprocessor | undefined;

/** As Ember's build finds them. Throws if the script does not parse. */
export function listTags(text: string): TemplateTag[] {
  preprocessor ??= new (getFreshContentTag().Preprocessor)();
  try {
    return preprocessor.parse(text).map(({ type, range, contentRange }) => ({
      start: range.startUtf16Codepoint,
      end: range.endUtf16Codepoint,
      content: { start: contentRange.startUtf16Codepoint, end: contentRange.endUtf16Codepoint },
      isClassMember: type === 'class-member',
    }));
  } catch (error) {
    const hasTrapped = error instanceof RangeError || (error as Error).name === 'RuntimeError';
    if (!hasTrapped) throw new Error(getReadable(error), { cause: error });
    preprocessor = undefined;
    throw new RangeError('content-tag ran out of stack', { cause: error });
  }
}
