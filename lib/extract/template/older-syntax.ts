// What Ember compiled before 5.9, and today's parser refuses: `</Card />`, and a modifier after block params.

import { forEachNode, type BlockParam, type ElementNode, type Template } from './nodes.ts';

const SLASH_IN_CLOSING_TAG = /(?<=<\/[\w:.@-]+\s*)\/(?=>)/g;
const PARAMS_BEFORE_CURLY = /(?<=\s)as\s+\|[\w\s-]+\|(?=\s*\{\{)/g;

/** Replaces that syntax with spaces, so that all else keeps its offset. `params` has the block params that it took out. */
export function blankOlderSyntax(source: string): { text: string; params: BlockParam[] } {
  const params: BlockParam[] = [];
  const text = source.replace(SLASH_IN_CLOSING_TAG, ' ').replace(PARAMS_BEFORE_CURLY, (written, at: number) => {
    for (const { 0: name, index } of [...written.matchAll(/[\w-]+/g)].slice(1))
      params.push({ type: 'BlockParam', name, start: at + index, end: at + index + name.length });
    return written.replace(/\S/g, ' ');
  });
  return { text, params };
}

/** Gives each block param back to the innermost element around it. */
export function restoreBlockParams(tree: Template, params: BlockParam[]): Template {
  const elements: ElementNode[] = [];
  forEachNode(tree, (node) => void (node.type === 'ElementNode' && elements.push(node)));
  for (const param of params) {
    const element = elements.findLast(({ start, end }) => start < param.start && param.end < end);
    if (element) element.params = [...element.params, param];
  }
  return tree;
}
