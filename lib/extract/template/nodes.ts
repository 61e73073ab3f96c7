// Glimmer's syntax tree as plain data: the same node types, with offsets into the template's text for locations.
import type { Span } from '../../support/lines.ts';

export interface Template extends Span {
  type: 'Template';
  body: Statement[];
}

export interface BlockParam extends Span {
  type: 'BlockParam';
  name: string;
}

/** It spans its statements. With none, it is the empty span at the start of its call. */
export interface Block extends Span {
  type: 'Block';
  params: BlockParam[];
  body: Statement[];
}

export interface ElementNode extends Span {
  type: 'ElementNode';
  tag: string;
  attributes: AttrNode[];
  modifiers: ElementModifierStatement[];
  /** The comments inside the opening tag. */
  comments: MustacheCommentStatement[];
  params: BlockParam[];
  children: Statement[];
  closeTag?: Span;
}

export interface AttrNode extends Span {
  type: 'AttrNode';
  name: string;
  value: TextNode | MustacheStatement | ConcatStatement;
}

/** In an attribute, the span is that of the text inside the quotes. */
export interface TextNode extends Span {
  type: 'TextNode';
  chars: string;
}

export interface ConcatStatement extends Span {
  type: 'ConcatStatement';
  parts: (TextNode | MustacheStatement)[];
}

interface CallParts extends Span {
  path: Expression;
  params: Expression[];
  pairs: HashPair[];
}

export interface MustacheStatement extends CallParts {
  type: 'MustacheStatement';
}

export interface SubExpression extends CallParts {
  type: 'SubExpression';
}

export interface ElementModifierStatement extends CallParts {
  type: 'ElementModifierStatement';
}

export interface BlockStatement extends CallParts {
  type: 'BlockStatement';
  program: Block;
  inverse?: Block;
}

export interface HashPair extends Span {
  type: 'HashPair';
  key: string;
  value: Expression;
}

export interface PathExpression extends Span {
  type: 'PathExpression';
  /** `this`, `@name` or a plain name. */
  head: string;
  tail: string[];
}

/** A string, number, boolean or null. `undefined` counts as null. */
export interface Literal extends Span {
  type: 'Literal';
  value: string | number | boolean | null;
}

export interface MustacheCommentStatement extends Span {
  type: 'MustacheCommentStatement';
  value: string;
}

export type Expression = PathExpression | SubExpression | Literal;
export type Call = MustacheStatement | SubExpression | ElementModifierStatement | BlockStatement;
export type Statement = ElementNode | MustacheStatement | BlockStatement | TextNode | MustacheCommentStatement;
export type Node =
  Template | Block | BlockParam | Statement | AttrNode | ConcatStatement | Call | HashPair | Expression;

/** Most lists are empty, and nothing changes a tree. */
export const NO_NODES: never[] = [];

export const createBlock = (params: BlockParam[], body: Statement[], callStart: number): Block => ({
  type: 'Block',
  params,
  body,
  start: body[0]?.start ?? callStart,
  end: body.at(-1)?.end ?? callStart,
});

export const isCall = (node: Node): node is Call => 'pairs' in node;

/** Lists a node's children, in the order that Glimmer visits them. */
export function listChildren(node: Node): readonly Node[] {
  switch (node.type) {
    case 'Template':
      return node.body;
    case 'Block':
      return [...node.params, ...node.body];
    case 'ElementNode':
      return [...node.attributes, ...node.modifiers, ...node.params, ...node.children, ...node.comments];
    case 'AttrNode':
    case 'HashPair':
      return [node.value];
    case 'ConcatStatement':
      return node.parts;
    case 'BlockStatement':
      return [node.path, ...node.params, ...node.pairs, node.program, ...(node.inverse ? [node.inverse] : [])];
    case 'MustacheStatement':
    case 'SubExpression':
    case 'ElementModifierStatement':
      return [node.path, ...node.params, ...node.pairs];
    default:
      return [];
  }
}

export function forEachNode(node: Node, visit: (node: Node, parent: Node | undefined) => void, parent?: Node): void {
  visit(node, parent);
  for (const child of listChildren(node)) forEachNode(child, visit, node);
}

export const printPath = (path: PathExpression): string => [path.head, ...path.tail].join('.');

export function getString(node: Node | undefined): string | undefined {
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

export const findAttribute = (element: ElementNode, name: string): AttrNode | undefined =>
  element.attributes.find((attribute) => attribute.name === name);

export const findPair = (call: Call, key: string): HashPair | undefined => call.pairs.find((pair) => pair.key === key);

/** Whether a statement puts nothing on the page. */
export const isBlank = (node: Statement): boolean =>
  node.type === 'MustacheCommentStatement' || (node.type === 'TextNode' && node.chars.trim() === '');
