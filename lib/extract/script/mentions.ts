// Names that a script gives as text: in registrations and in plain strings.
import { unique } from '../../support/collections.ts';
import { stringValueOf } from '../expression.ts';
import type { ModuleFacts, Registration } from '../facts.ts';
import type { Values } from './expressions.ts';
import { ancestorsOf, calleeNameOf, parentOrSelf, prefixIn, stringIn, type Node, type NodeOf } from './syntax.ts';

const couldBeName = (text: string): boolean => text.length <= 200 && /^[\w@$:./-]+$/.test(text);

export function registrationsIn(values: Values): Registration[] {
  return values.tree.all('CallExpression').flatMap((call) => {
    const [first] = call.arguments;
    if (calleeNameOf(call) !== 'register' || !first) return [];
    const whole = stringValueOf(values.of(first));
    const [, type, name] = /^(component|helper|modifier|template):(.*)$/.exec(whole ?? prefixIn(first) ?? '') ?? [];
    if (type === undefined || name === undefined) return [];
    const isPrefix = whole === undefined;
    if (type !== 'template') return { type, name, isPrefix };
    return name.startsWith('components/')
      ? { type: 'component', name: name.slice('components/'.length), isPrefix }
      : [];
  });
}

/** The fixed end of a built string that has no fixed start. */
function suffixIn(node: Node): string | undefined {
  if (prefixIn(node)) return undefined;
  if (node.type === 'TemplateLiteral')
    return node.expressions.length > 0 ? (node.quasis.at(-1)?.value.cooked ?? undefined) : undefined;
  return node.type === 'BinaryExpression' && node.operator === '+' ? stringIn(node.right) : undefined;
}

/** A string, or each fixed part of a built one. */
export const fixedTextsOf = (node: Node): string[] =>
  node.type === 'TemplateLiteral' ? node.quasis.map(({ value }) => value.cooked ?? '') : [stringIn(node) ?? []].flat();

export const isInTemplate = (node: Node, { definitions }: Values): boolean =>
  ancestorsOf(node).some((above) => definitions.get(above)?.kind === 'template');

/** The text may be a fragment that does not parse, so anything like the start of a call counts. */
const START_OF_CALL = /(?<=<)[A-Z][\w:]*|(?<=\{\{#?)[a-z][\w/-]*/g;

/** What is called by markup in strings, which an app may compile at run time. A template proper is followed instead. */
function callsInMarkup(node: Node, values: Values): string[] {
  const names = fixedTextsOf(node).flatMap((text) => text.match(START_OF_CALL) ?? []);
  return names.length > 0 && isInTemplate(node, values) ? [] : names;
}

/** Finds `components/cards/` in `/\/components\/cards\//`, with which an app may pick from `requirejs.entries`. */
const findFoldersInRegExp = (node: NodeOf<'Literal'>): string[] =>
  'regex' in node ? (node.regex.pattern.replaceAll('\\/', '/').match(/components\/[\w/-]+/g) ?? []) : [];

export function readStrings(facts: ModuleFacts, values: Values): void {
  const { tree } = values;
  const isSpecifier = (node: Node): boolean => /^(Import|Export(All|Named))/.test(parentOrSelf(node).type);
  const strings = [...tree.all('Literal'), ...tree.all('TemplateLiteral')].filter((node) => !isSpecifier(node));
  const built = [...tree.all('TemplateLiteral'), ...tree.all('BinaryExpression')];
  facts.strings = unique(strings.flatMap((node) => [stringIn(node) ?? '', ...callsInMarkup(node, values)])).filter(
    couldBeName,
  );
  facts.stringSuffixes = unique(built.flatMap((node) => suffixIn(node) ?? [])).filter(couldBeName);
  const starts = [
    ...built.flatMap((node) => prefixIn(node) ?? []),
    ...tree.all('Literal').flatMap(findFoldersInRegExp),
  ];
  facts.stringPrefixes = unique(starts).filter(couldBeName);
}
