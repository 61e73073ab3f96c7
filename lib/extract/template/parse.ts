import type { ASTv1 as Glimmer } from '@glimmer/syntax';
import type * as Plain from './nodes.ts';
import { CONFLICT, findConflict } from '../../support/conflicts.ts';
import { glimmerSyntax } from '../../support/libraries.ts';
import type { Problem } from '../../support/problems.ts';
import { checkTemplateLimits, MAX_TEMPLATE_LENGTH, toProblem } from '../limits.ts';
import { convertStatements } from './convert.ts';
import { parseFast } from './fast-parse.ts';
import { blankOlderSyntax, restoreBlockParams } from './older-syntax.ts';

export type ParsedTemplate =
  /** With `newerProblem`, only the compiler of an older Ember takes it. */
  | { tree: Plain.Template; problem?: undefined; newerProblem?: Problem }
  | { tree?: undefined; problem: Problem; newerProblem?: Problem };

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

const createTree = (source: string, body: Glimmer.Statement[]): Plain.Template => ({
  type: 'Template',
  body: convertStatements(source, body),
  start: 0,
  end: source.length,
});

/** Parses what only older versions of Ember compile. Undefined if that is not what is wrong with the source. */
function parseOlderSyntax(source: string): Plain.Template | undefined {
  const { text, params } = blankOlderSyntax(source);
  if (text === source) return undefined;
  try {
    return restoreBlockParams(createTree(source, preprocess(text).body), params);
  } catch {
    return undefined;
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

export function parseWithGlimmer(source: string): ParsedTemplate {
  const problem = checkTemplateLimits(source);
  if (problem) return { problem };
  try {
    return { tree: createTree(source, preprocess(source).body) };
  } catch (error) {
    const tree = parseOlderSyntax(source);
    return tree ? { tree, newerProblem: toProblem(error) } : { problem: toProblem(error) };
  }
}

export function parseTemplate(source: string): ParsedTemplate {
  const problem = findConflictOutsideComments(source);
  if (problem) return { problem };
  const tree = source.length > MAX_TEMPLATE_LENGTH ? undefined : parseFast(source);
  return tree ? { tree } : parseWithGlimmer(source);
}
