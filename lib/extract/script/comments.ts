import type { ParsedScript } from './parse.ts';
import type { Node } from './syntax.ts';

/** Looks up the text of the `@deprecated` tag in the doc comment right before a node. */
export type Deprecations = (node: Node) => string | undefined;

function findDeprecation(comment: string): string | undefined {
  const lines = comment.split(/\r?\n/).map((line) => line.replace(/^[\s*]+/, '').trim());
  const first = lines.findIndex((line) => /^@deprecated\b/.test(line));
  if (first === -1) return undefined;
  const [tagLine = '', ...following] = lines.slice(first);
  const length = following.findIndex((line) => line === '' || line.startsWith('@'));
  return [tagLine.slice('@deprecated'.length), ...(length === -1 ? following : following.slice(0, length))]
    .join(' ')
    .trim();
}

export function getDeprecations({ text, comments }: ParsedScript): Deprecations {
  const byNextToken = new Map<number, string>();
  for (const { type, value, end } of comments) {
    const deprecation = type === 'Block' && value.startsWith('*') ? findDeprecation(value) : undefined;
    if (deprecation !== undefined) byNextToken.set(text.length - text.slice(end).trimStart().length, deprecation);
  }
  return (node) => byNextToken.get(node.start);
}
