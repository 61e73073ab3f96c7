// What can be told of a template's tree from the tree alone.
import { memoizeWeakly } from '../../support/collections.ts';
import { getFirstPart } from '../../support/text.ts';
import {
  listChildren,
  type BlockParam,
  type ElementNode,
  type Node,
  type PathExpression,
  type Template as Tree,
} from './nodes.ts';

/** A template as the store holds it. */
interface HasTree {
  facts: { tree?: Tree };
}

interface Outline {
  /** In the order of a traversal. */
  nodes: Node[];
  parents: Map<Node, Node>;
  /** The block param that the head of a path or a tag refers to. */
  bindings: Map<PathExpression | ElementNode, BlockParam>;
}

type Scope = { param: BlockParam; outer: Scope } | undefined;

export const getTagHead = ({ tag }: ElementNode): string => getFirstPart(tag, '.');

function getOutlineOfTree(tree: Tree): Outline {
  const outline: Outline = { nodes: [], parents: new Map(), bindings: new Map() };
  const visit = (node: Node, scope: Scope): void => {
    outline.nodes.push(node);
    if (scope && (node.type === 'PathExpression' || node.type === 'ElementNode')) {
      const head = node.type === 'ElementNode' ? getTagHead(node) : node.head;
      let at: Scope = scope;
      while (at && at.param.name !== head) at = at.outer;
      if (at) outline.bindings.set(node, at.param);
    }
    // Params come after an element's attributes and before its children, which is just where they hold.
    let inner = scope;
    for (const child of listChildren(node)) {
      outline.parents.set(child, node);
      visit(child, inner);
      if (child.type === 'BlockParam') inner = { param: child, outer: inner };
    }
  };
  visit(tree, undefined);
  return outline;
}

const outlineFor = memoizeWeakly(getOutlineOfTree);
const EMPTY: Outline = { nodes: [], parents: new Map(), bindings: new Map() };

export function getOutline({ facts: { tree } }: HasTree): Outline {
  return tree ? outlineFor(tree) : EMPTY;
}

export function findNodes<Type extends Node['type']>(template: HasTree, type: Type): Extract<Node, { type: Type }>[] {
  return getOutline(template).nodes.filter((node): node is Extract<Node, { type: Type }> => node.type === type);
}

export const getParent = (template: HasTree, node: Node): Node | undefined => getOutline(template).parents.get(node);

/** Nearest first. */
export function listAncestors(template: HasTree, node: Node): Node[] {
  const { parents } = getOutline(template);
  const ancestors: Node[] = [];
  for (let above = parents.get(node); above; above = parents.get(above)) ancestors.push(above);
  return ancestors;
}

export function listBlockParamsAround(template: HasTree, node: Node): string[] {
  return listAncestors(template, node).flatMap((above) =>
    above.type === 'Block' || above.type === 'ElementNode' ? above.params.map(({ name }) => name) : [],
  );
}

/** Those of `listBlockParamsAround` that a node can read: the params of a tag do not reach its own attributes. */
export function listBlockParamsInScope(template: HasTree, node: Node): string[] {
  const way = [node, ...listAncestors(template, node)];
  return way.slice(1).flatMap((above, below) => {
    const isInTag = ['AttrNode', 'ElementModifierStatement'].includes(way[below]?.type ?? '');
    return above.type === 'Block' || (above.type === 'ElementNode' && !isInTag)
      ? above.params.map(({ name }) => name)
      : [];
  });
}

export const isNamedBlock = (node: Node): node is ElementNode & { tag: `:${string}` } =>
  node.type === 'ElementNode' && node.tag.startsWith(':');

/** `else` and `inverse` name one block. */
export const normalizeBlockName = (written: string): string => (written === 'inverse' ? 'else' : written);

/** The root stands for its own parent. */
export const getParentOrSelf = (template: HasTree, node: Node): Node => getParent(template, node) ?? node;

const NO_TREE: Tree = { type: 'Template', body: [], start: 0, end: 0 };

/** Empty for a template that does not parse. */
export const getRoot = ({ facts }: HasTree): Tree => facts.tree ?? NO_TREE;
