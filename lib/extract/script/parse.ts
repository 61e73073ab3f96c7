import type { Comment, ParseResult, Program } from 'oxc-parser';
import { oxc } from '../../support/libraries.ts';
import { Lines } from '../../support/lines.ts';
import type { TemplateTag } from '../facts.ts';
import { findLimitPassedByScript } from './depth.ts';
import { listTags } from './tags.ts';

export type Language = 'js' | 'ts' | 'gjs' | 'gts' | 'dts';

export interface ParsedScript {
  text: string;
  program: Program;
  comments: Comment[];
  tags: TemplateTag[];
  /** It is TypeScript. */
  isTyped: boolean;
}

export const mayHaveTags = (language: Language, text: string): boolean =>
  (language === 'gjs' || language === 'gts') && text.includes('<template');

/** Plain JavaScript of the same length, so that offsets in its tree are offsets in the file. */
function withSubstitutes(text: string, tags: TemplateTag[]): string {
  let code = '';
  for (const { start, end, isClassMember } of tags.toSorted((left, right) => left.start - right.start)) {
    code += text.slice(code.length, start) + (isClassMember ? 'static{}' : '$template').padEnd(end - start);
  }
  return code + text.slice(code.length);
}

function listTagsWithinLimits(language: Language, text: string): TemplateTag[] {
  const hasTags = mayHaveTags(language, text);
  const limit = findLimitPassedByScript(text, hasTags);
  if (limit) throw new RangeError(limit.reason);
  return hasTags ? listTags(text) : [];
}

/** Throws if the text does not parse. A caller that gives the tags has checked the limits. */
export function parseScript(
  language: Language,
  text: string,
  tags = listTagsWithinLimits(language, text),
): ParsedScript {
  const code = withSubstitutes(text, tags);
  const lang = language === 'gjs' ? 'js' : language === 'gts' ? 'ts' : language;
  const parse = (as: typeof lang): ParseResult =>
    oxc().parseSync(`file.${as}`, code, { lang: as, sourceType: 'module', preserveParens: false });
  let result = parse(lang);
  // Some builds run TypeScript's syntax through files named as JavaScript.
  if (result.errors.length > 0 && lang === 'js') result = parse('ts');
  const [error] = result.errors;
  if (error) {
    const { line } = new Lines(text).getPosition(error.labels[0]?.start ?? 0);
    throw new Error(`${error.message} on line ${line}`);
  }
  return { text, program: result.program, comments: result.comments, tags, isTyped: lang !== 'js' };
}
