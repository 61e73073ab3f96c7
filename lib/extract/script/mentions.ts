// Names that a script gives as text: in registrations and in plain strings.
import { unique } from '../../support/collections.ts';
import { stringValueOf, type ModuleFacts, type Registration } from '../facts.ts';
import { calleeNameOf, parentOf, prefixIn, stringIn, type Node } from './syntax.ts';
import type { Values } from './values.ts';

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

export function readStrings(facts: ModuleFacts, { tree }: Values): void {
  const isSpecifier = (node: Node): boolean => /^(Import|Export(All|Named))/.test(parentOf(node)!.type);
  const strings = [...tree.all('Literal'), ...tree.all('TemplateLiteral')].filter((node) => !isSpecifier(node));
  const built = [...tree.all('TemplateLiteral'), ...tree.all('BinaryExpression')];
  facts.strings = unique(strings.flatMap((node) => stringIn(node) ?? [])).filter(couldBeName);
  facts.stringSuffixes = unique(built.flatMap((node) => suffixIn(node) ?? [])).filter(couldBeName);
  facts.stringPrefixes = unique(built.flatMap((node) => prefixIn(node) ?? [])).filter(couldBeName);
}
