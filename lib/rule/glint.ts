import type { Node } from '../extract/template/nodes.ts';
import { findNodes } from '../extract/template/outline.ts';
import type { Template } from '../state/index.ts';

/** The author has told Glint that this node breaks the signature on purpose. */
export function isExcusedFromTypes(template: Template, node: Node): boolean {
  return findNodes(template, 'MustacheCommentStatement').some(({ value, end }) => {
    const isJustBefore = end <= node.start && template.facts.source.slice(end, node.start).split('\n').length <= 2;
    const directives = isJustBefore ? ['nocheck', 'expect-error', 'ignore'] : ['nocheck'];
    return directives.some((directive) => value.trim().startsWith(`@glint-${directive}`));
  });
}
