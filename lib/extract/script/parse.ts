import type { Preprocessor } from 'content-tag';
import { parseSync, type Comment, type ParseResult, type Program } from 'oxc-parser';
import { freshContentTag } from '../../support/libraries.ts';
import { Lines } from '../../support/lines.ts';

export type Language = 'js' | 'ts' | 'gjs' | 'gts' | 'dts';

export interface TemplateTag {
  /** Where `<template>` starts. In the tree, an identifier or a static block stands in for it there. */
  start: number;
  end: number;
  source: string;
  offset: number;
  isClassMember: boolean;
}

export interface ParsedScript {
  text: string;
  program: Program;
  comments: Comment[];
  tags: TemplateTag[];
}

let preprocessor: Preprocessor | undefined;

function parseTags(text: string): ReturnType<Preprocessor['parse']> {
  preprocessor ??= new (freshContentTag().Preprocessor)();
  try {
    return preprocessor.parse(text);
  } catch (error) {
    if (error instanceof RangeError || (error as Error).name === 'RuntimeError') preprocessor = undefined;
    throw (error as Error).message === 'memory access out of bounds'
      ? new RangeError('content-tag ran out of stack')
      : error;
  }
}

function templateTagsIn(text: string): TemplateTag[] {
  if (!text.includes('<template')) return [];
  return parseTags(text).map(({ type, range, contentRange }) => ({
    start: range.startUtf16Codepoint,
    end: range.endUtf16Codepoint,
    source: text.slice(contentRange.startUtf16Codepoint, contentRange.endUtf16Codepoint),
    offset: contentRange.startUtf16Codepoint,
    isClassMember: type === 'class-member',
  }));
}

/** Plain JavaScript of the same length, so that offsets in its tree are offsets in the file. */
function withStandIns(text: string, tags: TemplateTag[]): string {
  let code = '';
  for (const { start, end, isClassMember } of tags.toSorted((left, right) => left.start - right.start)) {
    code += text.slice(code.length, start) + (isClassMember ? 'static{}' : '$template').padEnd(end - start);
  }
  return code + text.slice(code.length);
}

/** Throws if the text does not parse. */
export function parseScript(language: Language, text: string): ParsedScript {
  const tags = language === 'gjs' || language === 'gts' ? templateTagsIn(text) : [];
  const code = withStandIns(text, tags);
  const lang = language === 'gjs' ? 'js' : language === 'gts' ? 'ts' : language;
  const parse = (as: typeof lang): ParseResult =>
    parseSync(`file.${as}`, code, { lang: as, sourceType: 'module', preserveParens: false });
  let result = parse(lang);
  // Some builds run TypeScript's syntax through files named as JavaScript.
  if (result.errors.length > 0 && lang === 'js') result = parse('ts');
  const [error] = result.errors;
  if (error) {
    const { line } = new Lines(text).positionOf(error.labels[0]?.start ?? 0);
    throw new Error(`${error.message} on line ${line}`);
  }
  return { text, program: result.program, comments: result.comments, tags };
}
