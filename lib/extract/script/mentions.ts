// Names that a script gives as text: in registrations and in plain strings.
import { groupBy, unique } from '../../support/collections.ts';
import { getStringValue } from '../expression.ts';
import type { ModuleFacts, Registration } from '../facts.ts';
import type { ExpressionReader } from './expressions.ts';
import {
  getCalleeName,
  getFixedPrefix,
  getParentOrSelf,
  getString,
  listAncestors,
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

/** Finds `components/cards/` in `/\/components\/cards\//`, with which an app may pick from `requirejs.entries`. */
const findFoldersInRegExp = (node: NodeOf<'Literal'>): string[] =>
  'regex' in node ? (node.regex.pattern.replaceAll('\\/', '/').match(/components\/[\w/-]+/g) ?? []) : [];

export function readStrings(facts: ModuleFacts, reader: ExpressionReader): void {
  const { tree } = reader;
  const isSpecifier = (node: Node): boolean => /^(Import|Export(All|Named))/.test(getParentOrSelf(node).type);
  const strings = [...tree.all('Literal'), ...tree.all('TemplateLiteral')].filter((node) => !isSpecifier(node));
  const built = [...tree.all('TemplateLiteral'), ...tree.all('BinaryExpression')];
  facts.strings = unique(strings.flatMap((node) => [getString(node) ?? '', ...callsInMarkup(node, reader)])).filter(
    couldBeName,
  );
  facts.stringSuffixes = unique(built.flatMap((node) => findSuffix(node) ?? [])).filter(couldBeName);
  const starts = [
    ...built.flatMap((node) => getFixedPrefix(node) ?? []),
    ...tree.all('Literal').flatMap(findFoldersInRegExp),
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
