// Where a script spells out the modules that it names. Only a rename needs places, so facts leave them out.
import { oxc } from '../../support/libraries.ts';
import type { Span } from '../../support/lines.ts';
import { parseScript, type Language } from './parse.ts';
import { calleeNameOf, stringIn, type Node } from './syntax.ts';

export interface Specifier extends Span {
  source: string;
}

function specifierOf(node: Node): Node | null | undefined {
  if (node.type === 'CallExpression')
    return ['importSync', 'require'].includes(calleeNameOf(node) ?? '') ? node.arguments[0] : undefined;
  return /Import|Export/.test(node.type) && 'source' in node ? (node.source as Node | null) : undefined;
}

/** The span of each leaves out its quotes. Throws if the text does not parse. */
export function specifiersIn(language: Language, text: string): Specifier[] {
  const specifiers: Specifier[] = [];
  const pending: Node[] = [parseScript(language, text).program];
  for (const node of pending) {
    const literal = specifierOf(node);
    const source = stringIn(literal);
    if (literal && source !== undefined) specifiers.push({ source, start: literal.start + 1, end: literal.end - 1 });
    const children = (oxc().visitorKeys[node.type] ?? []).flatMap(
      (key) => (node as unknown as Record<string, Node | (Node | null)[] | null>)[key] ?? [],
    );
    for (const child of children) if (child) pending.push(child);
  }
  return specifiers;
}
