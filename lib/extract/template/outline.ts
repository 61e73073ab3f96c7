// The structure of a template's tree: its nodes, their parents, and the block params that names are bound to.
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

type BlockParamChain = { param: BlockParam; outer: BlockParamChain } | undefined;

export const getTagHead = ({ tag }: ElementNode): string => getFirstPart(tag, '.');

function createOutline(tree: Tree): Outline {
  const outline: Outline = { nodes: [], parents: new Map(), bindings: new Map() };
  const visit = (node: Node, scope: BlockParamChain): void => {
    outline.nodes.push(node);
    if (scope && (node.type === 'PathExpression' || node.type === 'ElementNode')) {
      const head = node.type === 'ElementNode' ? getTagHead(node) : node.head;
      let at: BlockParamChain = scope;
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

const getCachedOutline = memoizeWeakly(createOutline);
const EMPTY: Outline = { nodes: [], parents: new Map(), bindings: new Map() };

export function getOutline({ facts: { tree } }: HasTree): Outline {
  return tree ? getCachedOutline(tree) : EMPTY;
}

export function findNodes<Type extends Node['type']>(template: HasTree, type: Type): Extract<Node, { type: Type }>[] {
  return getOutline(template).nodes.filter((node): node is Extract<Node, { type: Type }> => node.type === type);
}

export const getParent = (template: HasTree, node: Node): Node | undefined => getOutline(template).parents.get(node);

/** Lists the nodes around a node, nearest first. */
export function listAncestors(template: HasTree, node: Node): Node[] {
  const { parents } = getOutline(template);
  const ancestors: Node[] = [];
  for (let above = parents.get(node); above; above = parents.get(above)) ancestors.push(above);
  return ancestors;
}

/** Lists the block params of all blocks and tags around a node, whether or not it can read them. */
export function listBlockParamsAround(template: HasTree, node: Node): string[] {
  return listAncestors(template, node).flatMap((above) =>
    above.type === 'Block' || above.type === 'ElementNode' ? above.params.map(({ name }) => name) : [],
  );
}

/** Lists the block params that a node can read. Those of a tag do not reach its own attributes. */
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

/** Maps `inverse` to `else`, since they name one block. */
export const normalizeBlockName = (written: string): string => (written === 'inverse' ? 'else' : written);

/** Gets a node's parent, or the node itself if it is the root. */
export const getParentOrSelf = (template: HasTree, node: Node): Node => getParent(template, node) ?? node;

const NO_TREE: Tree = { type: 'Template', body: [], start: 0, end: 0 };

/** Gets a template's tree, which is empty if it does not parse. */
export const getRoot = ({ facts }: HasTree): Tree => facts.tree ?? NO_TREE;
