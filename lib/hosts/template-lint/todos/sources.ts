// A todo has only the hash of its finding's `source`. Most sources are made of what the template spells.
import { createHash } from 'node:crypto';
import { childrenOf, isCall, pathText, type Node } from '../../../extract/template/nodes.ts';
import { outlineOf } from '../../../extract/template/outline.ts';
import type { Module } from '../../../state/index.ts';
import { unique } from '../../../support/collections.ts';
import { words } from '../../../support/text.ts';

function namesIn(node: Node): string[] {
  if (node.type === 'Literal') return [String(node.value), JSON.stringify(node.value)];
  if (node.type === 'TextNode') return words(node.chars);
  if (node.type === 'AttrNode') return [node.name];
  if (node.type === 'HashPair') return [node.key, `@${node.key}`];
  if (node.type === 'BlockParam') return [`|${node.name}|`];
  const path =
    node.type === 'PathExpression' ? [node.head, ...node.tail] : node.type === 'ElementNode' ? node.tag.split('.') : [];
  return path.map((_part, index) => path.slice(0, index + 1).join('.'));
}

function labelOf(node: Node): string | undefined {
  if (node.type === 'ElementNode') return `<${node.tag}>`;
  return isCall(node) && node.path.type === 'PathExpression' ? `{{${pathText(node.path)}}}` : undefined;
}

/** By their hashes. It goes by syntax alone, and so works while the project cannot be mapped. */
export function likelySourcesIn({ templates }: Module): Map<string, string> {
  const sources = templates.flatMap((template) =>
    outlineOf(template).nodes.flatMap((node) => {
      const label = labelOf(node);
      const parts = label ? childrenOf(node).flatMap(namesIn) : [];
      return [...namesIn(node), label ?? '', ...parts.map((part) => `${label} ${part}`)];
    }),
  );
  return new Map(unique(sources).map((source) => [sourceHashOf(source), source]));
}

export const sourceHashOf = (source: string): string => createHash('sha1').update(source).digest('hex');
