// The calls with which a bundler imports many files at once.
import { join } from '../../support/paths.ts';
import { stringValueOf, stringValuesOf } from '../expression.ts';
import type { ImportGlob } from '../facts.ts';
import type { Values } from './expressions.ts';
import { constantBehind } from './paths.ts';
import { calleeNameOf, nameIn, propertyIn, receiverOf, type NodeOf } from './syntax.ts';

type CallNode = NodeOf<'CallExpression'>;

/** Joins a folder and a pattern, so that a relative result still starts with a dot. */
function joinPattern(folder: string, pattern: string): string {
  const path = join(folder, pattern);
  return folder.startsWith('.') && !path.startsWith('../') ? `./${path}` : path;
}

/** Reads the patterns of `import.meta.glob`, with its `base` option applied. */
function readGlobPatterns(call: CallNode, values: Values): string[] {
  const [patterns, options] = call.arguments.map((argument) => values.of(argument));
  const base = options?.kind === 'object' ? options.entries.base : undefined;
  return stringValuesOf(patterns).map((written) => {
    const [, negation = '', pattern = ''] = /^(!?)(.*)$/s.exec(written) ?? [];
    if (!base || !pattern.startsWith('.')) return written;
    const folder = stringValueOf(base);
    if (folder !== undefined) return negation + joinPattern(folder, pattern);
    return `${negation}/**/${pattern.replace(/^(\.\.?\/)+/, '')}`;
  });
}

/** Reads `require.context(folder, recursive, regExp)`, or the same in the options of `import.meta.webpackContext`. */
function readWebpackContext(call: CallNode, values: Values): ImportGlob[] {
  const [first, second, third] = call.arguments.map((argument) => constantBehind(argument, values));
  const hasOptions = calleeNameOf(call) === 'webpackContext';
  const recursive = values.of(hasOptions ? propertyIn(second, 'recursive') : second);
  const regExp = hasOptions ? propertyIn(second, 'regExp') : third;
  const folder = stringValueOf(values.of(first));
  if (folder === undefined) return [];
  const pattern = joinPattern(folder, recursive.kind === 'literal' && recursive.value === false ? '*' : '**');
  if (regExp?.type !== 'Literal' || !('regex' in regExp)) return [{ pattern }];
  return [{ pattern, filter: { source: regExp.regex.pattern, flags: regExp.regex.flags, folder } }];
}

export const isGlobCall = (call: CallNode): boolean =>
  receiverOf(call)?.type === 'MetaProperty' && ['glob', 'globEager'].includes(calleeNameOf(call) ?? '');

export function readImportGlobs(call: CallNode, values: Values): ImportGlob[] {
  if (isGlobCall(call)) return readGlobPatterns(call, values).map((pattern) => ({ pattern }));
  const [name, receiver] = [calleeNameOf(call), receiverOf(call)];
  const isContext = name === 'context' ? nameIn(receiver) === 'require' : name === 'webpackContext';
  return isContext ? readWebpackContext(call, values) : [];
}
