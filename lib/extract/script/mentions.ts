// Names that a script gives as text: in registrations and in plain strings.
import { unique } from '../../support/collections.ts';
import { couldBeName, tidyPatterns } from '../../support/patterns.ts';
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

const isSum = (node: Node): node is NodeOf<'BinaryExpression'> & { operator: '+' } =>
  node.type === 'BinaryExpression' && node.operator === '+';

/** Writes a string with a star for each part that is not fixed. */
export function readPattern(wrapped: Node, reader: ExpressionReader): string {
  const node = unwrap(wrapped);
  const read = (part: Node | null | undefined): string => (part ? readPattern(part, reader) : '');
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
  // The left side of a sum is only the start of the string that is built.
  const built = [...tree.all('TemplateLiteral'), ...tree.all('BinaryExpression')].filter(
    (node) => !isSum(getParentOrSelf(node)) && getString(node) === undefined,
  );
  const patterns = [...built, ...tree.all('CallExpression')].map((node) => readPattern(node, reader));
  const inRegExps = tree.all('Literal').flatMap(listTextsInRegExp);
  facts.scansModules = tree.all('MemberExpression').some(isModuleTable);
  facts.strings = unique([
    ...strings.flatMap((node) => [getString(node) ?? '', ...callsInMarkup(node, reader)]),
    // One that is built from constants alone has no star.
    ...patterns,
    ...tree.all('CallExpression').flatMap((call) => listEnumeratedKeys(call, reader)),
    ...(facts.scansModules ? [...inRegExps, ...strings.flatMap(listFixedTexts)] : []),
  ]).filter(couldBeName);
  const startsInRegExps = inRegExps.flatMap((text) => /components\/.+/.exec(text) ?? []);
  facts.stringPatterns = tidyPatterns([...patterns, ...startsInRegExps.map((start) => `${start}*`)]);
}
