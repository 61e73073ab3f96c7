// Glimmer's tree as our plain one. Trees are most of what a run keeps, so each node is made by one literal with no
// spread, which V8 stores in less room.
import type { ASTv1 as Glimmer } from '@glimmer/syntax';
import type * as Plain from './nodes.ts';
import { Lines } from '../../support/lines.ts';
import { MAX_NESTING, TOO_DEEP } from '../limits.ts';
import { createBlock, NO_NODES } from './nodes.ts';

type Located = Pick<Glimmer.Node, 'loc'>;

const convertList = <From, To>(items: readonly From[], convert: (item: From) => To): To[] =>
  items.length === 0 ? NO_NODES : items.map(convert);

class Converter {
  readonly #source: string;
  readonly #lines: Lines;
  #depth = 0;

  constructor(source: string) {
    this.#source = source;
    this.#lines = new Lines(source);
  }

  convertStatements(nodes: Glimmer.Statement[]): Plain.Statement[] {
    const kept = nodes.filter((node) => node.type !== 'CommentStatement');
    return this.#descend(() => convertList(kept, (node) => this.#convertStatement(node)));
  }

  #descend<Result>(convert: () => Result): Result {
    if (this.#depth++ > MAX_NESTING) throw new RangeError(TOO_DEEP.reason);
    const result = convert();
    this.#depth -= 1;
    return result;
  }

  #start({ loc }: Located): number {
    return this.#lines.getOffset(loc.startPosition);
  }

  #end({ loc }: Located): number {
    return this.#lines.getOffset(loc.endPosition);
  }

  #convertStatement(node: Exclude<Glimmer.Statement, Glimmer.CommentStatement>): Plain.Statement {
    switch (node.type) {
      case 'TextNode':
        return { type: 'TextNode', chars: node.chars, start: this.#start(node), end: this.#end(node) };
      case 'MustacheCommentStatement':
        return this.#convertComment(node);
      case 'MustacheStatement':
        return this.#convertCall('MustacheStatement', node);
      case 'ElementNode':
        return this.#convertElement(node);
      case 'BlockStatement': {
        const { type, path, params, pairs, start, end } = this.#convertCall('BlockStatement', node);
        const program = this.#convertBlock(node.program, start);
        return node.inverse
          ? { type, path, params, pairs, start, end, program, inverse: this.#convertBlock(node.inverse, start) }
          : { type, path, params, pairs, start, end, program };
      }
    }
  }

  #convertComment(node: Glimmer.MustacheCommentStatement): Plain.MustacheCommentStatement {
    return { type: 'MustacheCommentStatement', value: node.value, start: this.#start(node), end: this.#end(node) };
  }

  #convertBlock(node: Glimmer.Block, callStart: number): Plain.Block {
    return createBlock(this.#convertBlockParams(node), this.convertStatements(node.body), callStart);
  }

  #convertBlockParams(node: Glimmer.Block | Glimmer.ElementNode): Plain.BlockParam[] {
    return convertList(node.params, (param) => ({
      type: 'BlockParam',
      name: param.name,
      start: this.#start(param),
      end: this.#end(param),
    }));
  }

  #convertElement(node: Glimmer.ElementNode): Plain.ElementNode {
    const { tag, closeTag: loc } = node;
    const attributes = convertList(node.attributes, (attribute) => this.#convertAttribute(attribute));
    const modifiers = convertList(node.modifiers, (modifier) =>
      this.#convertCall('ElementModifierStatement', modifier),
    );
    const comments = convertList(node.comments, (comment) => this.#convertComment(comment));
    const params = this.#convertBlockParams(node);
    const children = this.convertStatements(node.children);
    const [start, end] = [this.#start(node), this.#end(node)];
    if (!loc) return { type: 'ElementNode', tag, attributes, modifiers, comments, params, children, start, end };
    const closeTag = { start: this.#start({ loc }), end: this.#end({ loc }) };
    return { type: 'ElementNode', tag, attributes, modifiers, comments, params, children, closeTag, start, end };
  }

  #toText(start: number, end: number): Plain.TextNode {
    return { type: 'TextNode', chars: this.#source.slice(start, end), start, end };
  }

  /** Converts an attribute. Locates its text by what surrounds it, since Glimmer's locations there are unreliable. */
  #convertAttribute(node: Glimmer.AttrNode): Plain.AttrNode {
    const { name, value } = node;
    const start = this.#start(node);
    if (value.type === 'MustacheStatement') {
      const mustache = this.#convertCall('MustacheStatement', value);
      return { type: 'AttrNode', name, value: mustache, start, end: mustache.end };
    }
    const [afterName, end] = [start + name.length, this.#end(node)];
    const opening = /^\s*=\s*(["']?)/.exec(this.#source.slice(afterName, end));
    if (!opening) return { type: 'AttrNode', name, value: this.#toText(afterName, afterName), start, end: afterName };
    const [, quote = ''] = opening;
    const inside = afterName + opening[0].length;
    const parts: Plain.ConcatStatement['parts'] = [];
    let at = inside;
    for (const part of value.type === 'ConcatStatement' ? value.parts : []) {
      if (part.type !== 'MustacheStatement') continue;
      const mustache = this.#convertCall('MustacheStatement', part);
      if (mustache.start > at) parts.push(this.#toText(at, mustache.start));
      parts.push(mustache);
      at = mustache.end;
    }
    const closing = quote ? this.#source.indexOf(quote, at) : end;
    const after = closing + quote.length;
    if (parts.length === 0) return { type: 'AttrNode', name, value: this.#toText(inside, closing), start, end: after };
    if (closing > at) parts.push(this.#toText(at, closing));
    const quoteAt = inside - quote.length;
    const concat: Plain.ConcatStatement = { type: 'ConcatStatement', parts: parts.slice(), start: quoteAt, end: after };
    return { type: 'AttrNode', name, value: concat, start, end: after };
  }

  #convertCall<Type extends Plain.Call['type']>(
    type: Type,
    node: Glimmer.CallNode,
  ): Omit<Plain.SubExpression, 'type'> & { type: Type } {
    return {
      type,
      path: this.#convertExpression(node.path),
      params: convertList(node.params, (param) => this.#convertExpression(param)),
      pairs: convertList(node.hash.pairs, (pair) => ({
        type: 'HashPair',
        key: pair.key,
        value: this.#convertExpression(pair.value),
        start: this.#start(pair),
        end: this.#end(pair),
      })),
      start: this.#start(node),
      end: this.#end(node),
    };
  }

  #convertExpression(node: Glimmer.Expression): Plain.Expression {
    if (node.type === 'SubExpression') return this.#descend(() => this.#convertCall('SubExpression', node));
    const [start, end] = [this.#start(node), this.#end(node)];
    if (node.type !== 'PathExpression') return { type: 'Literal', value: node.value ?? null, start, end };
    return { type: 'PathExpression', head: node.head.original, tail: convertList(node.tail, String), start, end };
  }
}

export const convertStatements = (source: string, nodes: Glimmer.Statement[]): Plain.Statement[] =>
  new Converter(source).convertStatements(nodes);
