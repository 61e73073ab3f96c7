// The calls with which a bundler imports many files at once.
import { join } from '../../support/paths.ts';
import { getStringValue, listStringValues } from '../expression.ts';
import type { ImportGlob } from '../facts.ts';
import type { ExpressionReader } from './expressions.ts';
import { readPattern } from './mentions.ts';
import { followConstant } from './paths.ts';
import {
  findProperty,
  getCalleeName,
  getIdentifierName,
  getReceiver,
  isGlobCall,
  type Node,
  type NodeOf,
} from './syntax.ts';

type CallNode = NodeOf<'CallExpression'>;

/** Joins a folder and a pattern, so that a relative result still starts with a dot. */
function joinPattern(folder: string, pattern: string): string {
  const path = join(folder, pattern);
  return folder.startsWith('.') && !path.startsWith('../') ? `./${path}` : path;
}

/** Reads the patterns of `import.meta.glob`, with its `base` option applied. */
function readGlobPatterns(call: CallNode, reader: ExpressionReader): string[] {
  const [patterns, options] = call.arguments.map((argument) => reader.of(argument));
  const base = options?.kind === 'object' ? options.entries.base : undefined;
  return listStringValues(patterns).map((written) => {
    const [, negation = '', pattern = ''] = /^(!?)(.*)$/s.exec(written) ?? [];
    if (!base || !pattern.startsWith('.')) return written;
    const folder = getStringValue(base);
    if (folder !== undefined) return negation + joinPattern(folder, pattern);
    return `${negation}/**/${pattern.replace(/^(\.\.?\/)+/, '')}`;
  });
}

/** Reads `require.context(folder, recursive, regExp)`, or the same in the options of `import.meta.webpackContext`. */
function readWebpackContext(call: CallNode, reader: ExpressionReader): ImportGlob[] {
  const [first, second, third] = call.arguments.map((argument) => followConstant(argument, reader));
  const hasOptions = getCalleeName(call) === 'webpackContext';
  const recursive = reader.of(hasOptions ? findProperty(second, 'recursive') : second);
  const regExp = hasOptions ? findProperty(second, 'regExp') : third;
  const folder = getStringValue(reader.of(first));
  if (folder === undefined) return [];
  const pattern = joinPattern(folder, recursive.kind === 'literal' && recursive.value === false ? '*' : '**');
  if (regExp?.type !== 'Literal' || !('regex' in regExp)) return [{ pattern }];
  return [{ pattern, filter: { source: regExp.regex.pattern, flags: regExp.regex.flags, folder } }];
}

/** Finds the path that `import()`, `importSync()` or `require()` is given. */
export function findDynamicSource(call: CallNode | NodeOf<'ImportExpression'>): Node | undefined {
  if (call.type === 'ImportExpression') return call.source;
  return ['importSync', 'require'].includes(getCalleeName(call) ?? '') ? call.arguments[0] : undefined;
}

function readBuiltImport(source: Node, reader: ExpressionReader): ImportGlob[] {
  const [start, ...rest] = readPattern(source, reader).split('*');
  return start ? [`${start}*`, `${start}*/**`].map((pattern) => ({ pattern, end: rest.at(-1) })) : [];
}

export function readImportGlobs(call: CallNode | NodeOf<'ImportExpression'>, reader: ExpressionReader): ImportGlob[] {
  const source = findDynamicSource(call);
  if (source || call.type === 'ImportExpression') return source ? readBuiltImport(source, reader) : [];
  if (isGlobCall(call)) return readGlobPatterns(call, reader).map((pattern) => ({ pattern }));
  const [name, receiver] = [getCalleeName(call), getReceiver(call)];
  const isContext = name === 'context' ? getIdentifierName(receiver) === 'require' : name === 'webpackContext';
  return isContext ? readWebpackContext(call, reader) : [];
}
