import type { AttrNode, ElementNode, HashPair, PathExpression } from '../extract/template/nodes.ts';
import { getParent } from '../extract/template/outline.ts';
import type { Template } from '../state/index.ts';
import { replace, type Edit } from '../support/edits.ts';

export interface Suggestion {
  description: string;
  edits: Edit[];
}

/** Changes a name at each place where it starts. */
export function createRenaming(starts: number | number[], from: string, to: string): Suggestion {
  return {
    description: `Change to ${to}`,
    edits: [starts].flat().map((start) => replace({ start, end: start + from.length }, to)),
  };
}

/** Where a tag or a path is written, and where it is written again to close its element or block. */
function listNameStarts(template: Template, node: ElementNode | PathExpression): number[] {
  if (node.type === 'ElementNode')
    return [node.start + '<'.length, ...(node.closeTag ? [node.closeTag.start + '</'.length] : [])];
  const { source } = template.facts;
  const block = getParent(template, node);
  // `{{else name}}` opens a block too, but has no closing tag of its own.
  const isClosed =
    block?.type === 'BlockStatement' &&
    block.path === node &&
    /^\{\{~?\s*#/.test(source.slice(block.start, node.start));
  return [node.start, ...(isClosed ? [source.indexOf(node.head, source.lastIndexOf('{{', block.end - 1))] : [])];
}

/**
 * Changes part of a tag or a path, in its closing tag too. `from` stands `skip` characters into the name. Undefined
 * if it is written in another way, as in `{{[first name]}}`.
 */
export function createNameChange(
  template: Template,
  node: ElementNode | PathExpression,
  from: string,
  to: string,
  skip = 0,
): Suggestion | undefined {
  const starts = listNameStarts(template, node).map((start) => start + skip);
  return starts.every((start) => template.facts.source.startsWith(from, start))
    ? createRenaming(starts, from, to)
    : undefined;
}

export const hasValue = (node: AttrNode | HashPair): boolean =>
  node.type === 'HashPair' || node.value.end > node.start + node.name.length;

/** Turns an attribute into an argument. One with no value gets `true`, since an empty string is false. */
export const toArgument = (node: AttrNode, argument: string): Suggestion =>
  createRenaming(node.start, node.name, hasValue(node) ? `@${argument}` : `@${argument}={{true}}`);
