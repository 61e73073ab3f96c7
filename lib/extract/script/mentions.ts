// Names that a script gives as text: in registrations and in plain strings.
import { groupBy, unique } from '../../support/collections.ts';
import { getStringValue } from '../expression.ts';
import type { ModuleFacts, Registration } from '../facts.ts';
import type { ExpressionReader } from './expressions.ts';
import { evaluateObjectKeys } from './keys.ts';
import {
  getCalleeName,
  getFixedPrefix,
  getIdentifierName,
  getParentOrSelf,
  getPropertyName,
  getReceiver,
  getString,
  listAncestors,
  unwrap,
  type Node,
  type NodeOf,
} from './syntax.ts';

const couldBeName = (text: string): boolean => text.length <= 200 && /^[\w@$:./-]+$/.test(text);

export function readRegistrations(reader: ExpressionReader): Registration[] {
  return reader.tree.all('CallExpression').flatMap((call) => {
    const [first] = call.arguments;
    if (getCalleeName(call) !== 'register' || !first) return [];
    const whole = getStringValue(reader.of(first));
    const [, type, name] =
      /^(component|helper|modifier|template):(.*)$/.exec(whole ?? getFixedPrefix(first) ?? '') ?? [];
    if (type === undefined || name === undefined) return [];
    const isPrefix = whole === undefined;
    if (type !== 'template') return { type, name, isPrefix };
    return name.startsWith('components/')
      ? { type: 'component', name: name.slice('components/'.length), isPrefix, isTemplate: true }
      : [];
  });
}

/** Finds the fixed end of a built string that has no fixed start. */
const findSuffix = (node: Node): string | undefined => (getFixedPrefix(node) ? undefined : findEnd(node));

function findEnd(node: Node): string | undefined {
  if (node.type === 'TemplateLiteral')
    return node.expressions.length > 0 ? (node.quasis.at(-1)?.value.cooked ?? undefined) : undefined;
  return node.type === 'BinaryExpression' && node.operator === '+' ? getString(node.right) : undefined;
}

const isSum = (node: Node): node is NodeOf<'BinaryExpression'> & { operator: '+' } =>
  node.type === 'BinaryExpression' && node.operator === '+';

/** Writes a string with a star for each part that is not fixed. */
function toPattern(wrapped: Node, reader: ExpressionReader): string {
  const node = unwrap(wrapped);
  const read = (part: Node | null | undefined): string => (part ? toPattern(part, reader) : '');
  if (node.type === 'TemplateLiteral')
    return listFixedTexts(node)
      .map((text, index) => text + read(node.expressions[index]))
      .join('');
  if (isSum(node)) return read(node.left) + read(node.right);
  if (node.type !== 'CallExpression')
    return (node.type === 'Identifier' ? getStringValue(reader.of(node)) : getString(node)) ?? '*';
  const [receiver, method, text] = [getReceiver(node), getCalleeName(node), getString(node.arguments[0])];
  if (receiver && method === 'concat') return [receiver, ...node.arguments].map(read).join('');
  if (text && (method === 'replace' || method === 'replaceAll')) return read(receiver).replaceAll(text, '*');
  if (!receiver || text === undefined || method !== 'join') return '*';
  const list = unwrap(receiver);
  return (list.type === 'ArrayExpression' ? list.elements.map(read) : ['*', '*']).join(text);
}

/** Keeps the patterns that could form a name, each once. */
export const tidyPatterns = (patterns: string[]): string[] =>
  unique(patterns.map((pattern) => pattern.replace(/\*+/g, '*'))).filter((pattern) =>
    couldBeName(pattern.replaceAll('*', '')),
  );

/** Whether a node is the loader's table of modules. The loader may be a global, an import or a member of `window`. */
function isModuleTable(node: NodeOf<'MemberExpression'>): boolean {
  if (!['entries', '_eak_seen'].includes(getPropertyName(node) ?? '')) return false;
  const loader = unwrap(node.object);
  const name = loader.type === 'MemberExpression' ? getPropertyName(loader) : getIdentifierName(loader);
  return name === 'require' || name === 'requirejs';
}

/** A string, or each fixed part of a built one. */
export const listFixedTexts = (node: Node): string[] =>
  node.type === 'TemplateLiteral' ? node.quasis.map(({ value }) => value.cooked ?? '') : [getString(node) ?? []].flat();

export const isInTemplate = (node: Node, { definitions }: ExpressionReader): boolean =>
  listAncestors(node).some((above) => definitions.get(above)?.kind === 'template');

/** The text may be a fragment that does not parse, so anything like the start of a call counts. */
const START_OF_CALL = /(?<=<)[A-Z][\w:]*|(?<=\{\{#?)[a-z][\w/-]*/g;

/** What is called by markup in strings, which an app may compile at run time. A template proper is followed instead. */
function callsInMarkup(node: Node, reader: ExpressionReader): string[] {
  const names = listFixedTexts(node).flatMap((text) => text.match(START_OF_CALL) ?? []);
  return names.length > 0 && isInTemplate(node, reader) ? [] : names;
}

/** Lists the plain runs of a regular expression, such as `/cards/` in `/\/cards\/\w+$/`. */
const listTextsInRegExp = (node: NodeOf<'Literal'>): string[] =>
  'regex' in node ? node.regex.pattern.replaceAll('\\/', '/').split(/\\.|[^\w/-]/) : [];

/** Lists the keys that `Object.keys` or `Object.entries` turns into strings. */
function listEnumeratedKeys(call: NodeOf<'CallExpression'>, reader: ExpressionReader): string[] {
  const [object] = call.arguments;
  const enumerates =
    ['keys', 'entries'].includes(getCalleeName(call) ?? '') && getIdentifierName(getReceiver(call)) === 'Object';
  return enumerates && object ? evaluateObjectKeys(object, reader).filter((key) => typeof key === 'string') : [];
}

export function readStrings(facts: ModuleFacts, reader: ExpressionReader): void {
  const { tree } = reader;
  const isSpecifier = (node: Node): boolean => /^(Import|Export(All|Named))/.test(getParentOrSelf(node).type);
  const strings = [...tree.all('Literal'), ...tree.all('TemplateLiteral')].filter((node) => !isSpecifier(node));
  const built = [...tree.all('TemplateLiteral'), ...tree.all('BinaryExpression')];
  const inRegExps = tree.all('Literal').flatMap(listTextsInRegExp);
  facts.scansModules = tree.all('MemberExpression').some(isModuleTable);
  facts.strings = unique([
    ...strings.flatMap((node) => [getString(node) ?? '', ...callsInMarkup(node, reader)]),
    ...tree.all('CallExpression').flatMap((call) => listEnumeratedKeys(call, reader)),
    ...(facts.scansModules ? [...inRegExps, ...strings.flatMap(listFixedTexts)] : []),
  ]).filter(couldBeName);
  // The left side of a sum is only the start of the string that is built.
  const outermost = built.filter((node) => !isSum(getParentOrSelf(node)));
  facts.stringPatterns = tidyPatterns(
    [...outermost.filter((node) => getString(node) === undefined), ...tree.all('CallExpression')].map((node) =>
      toPattern(node, reader),
    ),
  );
  facts.stringSuffixes = unique(built.flatMap((node) => findSuffix(node) ?? [])).filter(couldBeName);
  const starts = [
    ...built.flatMap((node) => getFixedPrefix(node) ?? []),
    ...inRegExps.flatMap((text) => /components\/.+/.exec(text) ?? []),
  ];
  facts.stringPrefixes = unique(starts).filter(couldBeName);
  const byPrefix = groupBy(built, getFixedPrefix);
  facts.prefixEnds = Object.fromEntries(
    facts.stringPrefixes.flatMap((prefix) => {
      const ends = byPrefix.get(prefix)?.map((node) => findEnd(node) ?? '') ?? [''];
      return ends.every((end) => /^-[\w-]+$/.test(end)) ? [[prefix, ends]] : [];
    }),
  );
}
