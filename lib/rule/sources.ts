// A todo has only the hash of its finding's `source`. Most sources are made of what the template spells.
import { listChildren, forEachNode, isCall, printPath, type Node } from '../extract/template/nodes.ts';
import { getOutline } from '../extract/template/outline.ts';
import type { Module } from '../state/index.ts';
import { unique } from '../support/collections.ts';
import { getFirstPart, words } from '../support/text.ts';

const MAX_SOURCE_LENGTH = 80;

/** Cuts the text at fault down to a source. It is the same whichever way lines end, so a todo survives any checkout. */
export const shortenToSource = (text: string): string =>
  getFirstPart(text.slice(0, MAX_SOURCE_LENGTH), /[\r\n]/).trim();

function listNames(node: Node): string[] {
  if (node.type === 'Literal') return [String(node.value), JSON.stringify(node.value)];
  if (node.type === 'TextNode') return [node.chars, ...words(node.chars)];
  if (node.type === 'AttrNode') return [node.name];
  if (node.type === 'HashPair') return [node.key, `@${node.key}`];
  if (node.type === 'BlockParam') return [`|${node.name}|`];
  const path =
    node.type === 'PathExpression' ? [node.head, ...node.tail] : node.type === 'ElementNode' ? node.tag.split('.') : [];
  return path.map((_part, index) => path.slice(0, index + 1).join('.'));
}

function findLabel(node: Node): string | undefined {
  if (node.type === 'ElementNode') return `<${node.tag}>`;
  return isCall(node) && node.path.type === 'PathExpression' ? `{{${printPath(node.path)}}}` : undefined;
}

/** Lists the sources that a finding about one node may have, such as `<Card>` and `<Card> @title`. */
export function listSourcesAt(node: Node): string[] {
  const label = findLabel(node);
  if (!label) return listNames(node);
  const modifiers = node.type === 'ElementNode' ? node.modifiers.flatMap((each) => findLabel(each) ?? []) : [];
  const parts = [...listChildren(node).flatMap(listNames), ...modifiers];
  return [...listNames(node), label, ...parts.map((part) => `${label} ${part}`)];
}

/** Lists those of a node and of all that it holds. */
export function listSourcesBelow(root: Node): string[] {
  const sources: string[][] = [];
  forEachNode(root, (node) => void sources.push(listSourcesAt(node)));
  return sources.flat();
}

/** Lists those of a file. It goes by syntax alone, and so works while the project cannot be mapped. */
export const listLikelySources = ({ templates }: Module): string[] =>
  unique(templates.flatMap((template) => getOutline(template).nodes.flatMap(listSourcesAt)));
