// The comments that silence a finding in a script. They are ESLint's, so that one comment serves every host.
import { getLanguage } from '../extract/index.ts';
import { parseScript } from '../extract/script/parse.ts';
import type { Module } from '../state/index.ts';
import { Lines } from '../support/lines.ts';
import { words } from '../support/text.ts';
import type { Run } from './findings.ts';

const DIRECTIVE =
  /^\s*(eslint|crosscheck)-(disable-next-line|disable-line|disable|enable)(?:\s+([^]*?))?\s*(?:\s--\s[^]*)?$/;

/** Creates a function that tells whether a comment silences a rule at an offset of a script. */
export function readScriptDirectives(
  { file, text, facts }: Module,
  { id, readsEslintComments = true }: Run,
): (offset: number) => boolean {
  const language = getLanguage(file);
  if (!text.includes('-disable') || !language || language === 'hbs') return () => false;
  const lines = new Lines(text);
  const getLine = (offset: number): number => lines.getPosition(offset).line;
  const directives = parseScript(language, text, facts.tags).comments.flatMap(({ value, start, end }) => {
    const [, tool, action, names = ''] = DIRECTIVE.exec(value) ?? [];
    const rules = words(names.replaceAll(',', ' '));
    const applies = action && (tool !== 'eslint' || readsEslintComments) && (rules.length === 0 || rules.includes(id));
    return applies ? { action, start, end } : [];
  });
  return (offset) =>
    directives.some(
      ({ action, start, end }) =>
        (action === 'disable-line' && getLine(start) === getLine(offset)) ||
        (action === 'disable-next-line' && getLine(end) + 1 === getLine(offset)),
    ) ||
    directives.findLast(({ action, start }) => start < offset && (action === 'disable' || action === 'enable'))
      ?.action === 'disable';
}
