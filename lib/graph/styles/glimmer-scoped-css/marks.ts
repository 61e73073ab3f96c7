// Where glimmer-scoped-css puts its mark in a selector. It takes each rule as it is written, nested or not.
import type { Node } from 'postcss-selector-parser';
import type { SelectorFacts, SimpleSelector } from '../../../extract/css/facts.ts';
import { parseSelectors } from '../../../extract/css/selectors.ts';

export interface MarkedSelector {
  /** The classes and tags that the marked element itself must have. */
  marked: SimpleSelector[];
  /** The classes that any element may have. */
  others: string[];
}

const isPseudo = (node: Node, name: string): boolean => node.type === 'pseudo' && node.value === name;

/** The compound of the last part that is no pseudo-class, up to `:deep`. A `:global` ahead of that leaves no mark. */
function listMarkedCompound(nodes: Node[]): Node[] {
  const stop = nodes.find((node) => isPseudo(node, ':deep') || isPseudo(node, ':global'));
  if (stop && isPseudo(stop, ':global')) return [];
  let compound: Node[] = [];
  let marked = compound;
  for (const node of stop ? nodes.slice(0, nodes.indexOf(stop)) : nodes) {
    if (node.type === 'combinator') compound = [];
    else if (node.type !== 'pseudo') (marked = compound).push(node);
  }
  return marked;
}

export function getMarkedSelector({ written }: SelectorFacts): MarkedSelector {
  const parts: MarkedSelector = { marked: [], others: [] };
  for (const parsed of parseSelectors(written)) {
    const compound = listMarkedCompound(parsed.nodes);
    for (const node of compound) {
      // What follows `&` is the end of a name.
      const isTag = node.type === 'tag' && node.prev()?.type !== 'nesting';
      if (isTag || node.type === 'class') parts.marked.push({ kind: isTag ? 'tag' : 'class', name: node.value });
    }
    parsed.walkClasses((node) => void (compound.includes(node) || parts.others.push(node.value)));
  }
  return parts;
}
