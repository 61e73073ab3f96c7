// Where the `<template>` tags of a script are.
import type { Preprocessor } from 'content-tag';
import { freshContentTag } from '../../support/libraries.ts';
import type { TemplateTag } from '../facts.ts';

const [OPEN, CLOSE] = ['<template>', '</template>'];

/**
 * A guess from the text alone, which spares parsing the script twice. It holds only if the script then parses with
 * a stand-in at each of these places, which rules out a tag in a string or a comment, and a wrong `isClassMember`.
 */
export function likelyTagsIn(text: string): TemplateTag[] {
  const tags: TemplateTag[] = [];
  for (let start = text.indexOf(OPEN); start !== -1; start = text.indexOf(OPEN, tags.at(-1)?.end)) {
    const [offset, close] = [start + OPEN.length, text.indexOf(CLOSE, start)];
    if (close === -1) break;
    const isClassMember = /[{};/]\s*\n[ \t]+$/.test(text.slice(Math.max(0, start - 80), start));
    tags.push({ start, end: close + CLOSE.length, content: { start: offset, end: close }, isClassMember });
  }
  return tags;
}

/** Its message has only a place. The cause is in a drawing of the source. */
function readable(error: unknown): string {
  const { message, source_code: drawing = '' } = error as Error & { source_code?: string };
  const [cause, line] = [/×\s*(.+)/.exec(drawing)?.[1], /:(\d+):\d+/.exec(message)?.[1]];
  return cause && line ? `${cause} on line ${line}` : message;
}

let preprocessor: Preprocessor | undefined;

/** As Ember's build finds them. Throws if the script does not parse. */
export function tagsIn(text: string): TemplateTag[] {
  preprocessor ??= new (freshContentTag().Preprocessor)();
  try {
    return preprocessor.parse(text).map(({ type, range, contentRange }) => ({
      start: range.startUtf16Codepoint,
      end: range.endUtf16Codepoint,
      content: { start: contentRange.startUtf16Codepoint, end: contentRange.endUtf16Codepoint },
      isClassMember: type === 'class-member',
    }));
  } catch (error) {
    const hasTrapped = error instanceof RangeError || (error as Error).name === 'RuntimeError';
    if (!hasTrapped) throw new Error(readable(error), { cause: error });
    preprocessor = undefined;
    throw new RangeError('content-tag ran out of stack', { cause: error });
  }
}
