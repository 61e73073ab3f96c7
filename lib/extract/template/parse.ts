import type { ASTv1 as Glimmer } from '@glimmer/syntax';
import type * as Plain from './nodes.ts';
import { CONFLICT, findConflict } from '../../support/conflicts.ts';
import { glimmerSyntax } from '../../support/libraries.ts';
import type { Problem } from '../../support/problems.ts';
import { checkTemplateLimits, toProblem } from '../limits.ts';
import { convertStatements } from './convert.ts';

export type ParsedTemplate = { tree: Plain.Template; problem?: undefined } | { tree?: undefined; problem: Problem };

/** Parses with Glimmer, accepting a lone `<` as the older versions in the host and in many apps do. */
function preprocess(source: string): Glimmer.Template {
  const parse = (text: string): Glimmer.Template => glimmerSyntax().preprocess(text, { mode: 'codemod' });
  try {
    return parse(source);
  } catch (error) {
    if (!/<\s/.test(source)) throw error;
    return parse(source.replace(/<(?=\s)/g, '‹'));
  }
}

/** Finds merge conflict markers, which Glimmer may take for the start of a tag with no error. */
function findConflictOutsideComments(source: string): Problem | undefined {
  const at = findConflict(source);
  if (at === undefined) return undefined;
  const isInComment =
    source.lastIndexOf('!--', at) > Math.max(source.lastIndexOf('--}}', at), source.lastIndexOf('-->', at));
  return isInComment ? undefined : CONFLICT;
}

/** A file of tests often renders one template again and again. */
let latest: { source: string; body: Glimmer.Statement[] } | undefined;

export function parseTemplate(source: string): ParsedTemplate {
  const problem = checkTemplateLimits(source) ?? findConflictOutsideComments(source);
  if (problem) return { problem };
  try {
    if (latest?.source !== source) latest = { source, body: preprocess(source).body };
    return { tree: { type: 'Template', body: convertStatements(source, latest.body), start: 0, end: source.length } };
  } catch (error) {
    return { problem: toProblem(error) };
  }
}
