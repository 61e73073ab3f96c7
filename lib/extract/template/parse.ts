import type { ASTv1 as Glimmer } from '@glimmer/syntax';

import type * as Plain from './nodes.ts';
import { CONFLICT, conflictIn } from '../../support/conflicts.ts';
import { glimmerSyntax } from '../../support/libraries.ts';
import { Lines, type Span } from '../../support/lines.ts';
import type { Problem } from '../../support/problems.ts';
import { limitPassedByTemplate, MAX_NESTING, problemBehind, TOO_DEEP } from '../limits.ts';

export type ParsedTemplate = { tree: Plain.Template; problem?: undefined } | { tree?: undefined; problem: Problem };

class Converter {
  readonly #source: string;
  readonly #lines: Lines;
  #depth = 0;

  constructor(source: string) {
    this.#source = source;
    this.#lines = new Lines(source);
  }

  statements(nodes: Glimmer.Statement[]): Plain.Statement[] {
    return this.#nested(() => nodes.flatMap((node) => this.#statement(node) ?? []));
  }

  #nested<Result>(convert: () => Result): Result {
    if (this.#depth++ > MAX_NESTING) throw new RangeError(TOO_DEEP.reason);
    const result = convert();
    this.#depth -= 1;
    return result;
  }

  #span({ loc }: Pick<Glimmer.Node, 'loc'>): Span {
    return { start: this.#lines.offsetOf(loc.startPosition), end: this.#lines.offsetOf(loc.endPosition) };
  }

  #statement(node: Glimmer.Statement): Plain.Statement | undefined {
    switch (node.type) {
      case 'TextNode':
        return { type: 'TextNode', chars: node.chars, ...this.#span(node) };
      case 'MustacheCommentStatement':
        return this.#comment(node);
      case 'MustacheStatement':
        return this.#mustache(node);
      case 'ElementNode':
        return this.#element(node);
      case 'BlockStatement': {
        const inverse = node.inverse ? { inverse: this.#block(node.inverse) } : {};
        return { type: 'BlockStatement', ...this.#call(node), program: this.#block(node.program), ...inverse };
      }
      case 'CommentStatement':
        return undefined;
    }
  }

  #comment(node: Glimmer.MustacheCommentStatement): Plain.MustacheCommentStatement {
    return { type: 'MustacheCommentStatement', value: node.value, ...this.#span(node) };
  }

  #mustache(node: Glimmer.MustacheStatement): Plain.MustacheStatement {
    return { type: 'MustacheStatement', ...this.#call(node) };
  }

  #block(node: Glimmer.Block): Plain.Block {
    return { type: 'Block', params: this.#blockParams(node), body: this.statements(node.body), ...this.#span(node) };
  }

  #blockParams(node: Glimmer.Block | Glimmer.ElementNode): Plain.BlockParam[] {
    return node.params.map((param) => ({ type: 'BlockParam', name: param.name, ...this.#span(param) }));
  }

  #element(node: Glimmer.ElementNode): Plain.ElementNode {
    return {
      type: 'ElementNode',
      tag: node.tag,
      attributes: node.attributes.map((attribute) => this.#attribute(attribute)),
      modifiers: node.modifiers.map((modifier) => ({ type: 'ElementModifierStatement', ...this.#call(modifier) })),
      comments: node.comments.map((comment) => this.#comment(comment)),
      params: this.#blockParams(node),
      children: this.statements(node.children),
      ...(node.closeTag ? { closeTag: this.#span({ loc: node.closeTag }) } : {}),
      ...this.#span(node),
    };
  }

  #text(start: number, end: number): Plain.TextNode {
    return { type: 'TextNode', chars: this.#source.slice(start, end), start, end };
  }

  /** Glimmer's locations for the text in an attribute are unreliable, so they are taken from what surrounds it. */
  #attribute({ name, value, loc }: Glimmer.AttrNode): Plain.AttrNode {
    const { start, end } = this.#span({ loc });
    if (value.type === 'MustacheStatement') {
      const mustache = this.#mustache(value);
      return { type: 'AttrNode', name, value: mustache, start, end: mustache.end };
    }
    const afterName = start + name.length;
    const opening = /^\s*=\s*(["']?)/.exec(this.#source.slice(afterName, end));
    if (!opening) return { type: 'AttrNode', name, value: this.#text(afterName, afterName), start, end: afterName };
    const [, quote = ''] = opening;
    const inside = afterName + opening[0].length;
    const parts: Plain.ConcatStatement['parts'] = [];
    let at = inside;
    for (const part of value.type === 'ConcatStatement' ? value.parts : []) {
      if (part.type !== 'MustacheStatement') continue;
      const mustache = this.#mustache(part);
      if (mustache.start > at) parts.push(this.#text(at, mustache.start));
      parts.push(mustache);
      at = mustache.end;
    }
    const closing = quote ? this.#source.indexOf(quote, at) : end;
    const after = closing + quote.length;
    if (parts.length === 0) return { type: 'AttrNode', name, value: this.#text(inside, closing), start, end: after };
    if (closing > at) parts.push(this.#text(at, closing));
    const concat: Plain.ConcatStatement = { type: 'ConcatStatement', parts, start: inside - quote.length, end: after };
    return { type: 'AttrNode', name, value: concat, start, end: after };
  }

  #call(node: Glimmer.CallNode): Omit<Plain.SubExpression, 'type'> {
    return {
      path: this.#expression(node.path),
      params: node.params.map((param) => this.#expression(param)),
      pairs: node.hash.pairs.map((pair) => ({
        type: 'HashPair',
        key: pair.key,
        value: this.#expression(pair.value),
        ...this.#span(pair),
      })),
      ...this.#span(node),
    };
  }

  #expression(node: Glimmer.Expression): Plain.Expression {
    if (node.type === 'SubExpression') return { type: 'SubExpression', ...this.#nested(() => this.#call(node)) };
    if (node.type !== 'PathExpression') return { type: 'Literal', value: node.value ?? null, ...this.#span(node) };
    return { type: 'PathExpression', head: node.head.original, tail: [...node.tail], ...this.#span(node) };
  }
}

/** Older versions of Glimmer, those in the host and in many apps, pass over a stray `<` that ours takes for a tag. */
function preprocess(source: string): Glimmer.Template {
  const parse = (text: string): Glimmer.Template => glimmerSyntax().preprocess(text, { mode: 'codemod' });
  try {
    return parse(source);
  } catch (error) {
    if (!/<\s/.test(source)) throw error;
    return parse(source.replace(/<(?=\s)/g, '‹'));
  }
}

/** Glimmer may take a marker for the start of a tag, and go on with no error. */
function conflictOutsideComments(source: string): Problem | undefined {
  const at = conflictIn(source);
  if (at === undefined) return undefined;
  const isInComment =
    source.lastIndexOf('!--', at) > Math.max(source.lastIndexOf('--}}', at), source.lastIndexOf('-->', at));
  return isInComment ? undefined : CONFLICT;
}

export function parseTemplate(source: string): ParsedTemplate {
  const problem = limitPassedByTemplate(source) ?? conflictOutsideComments(source);
  if (problem) return { problem };
  try {
    const { body } = preprocess(source);
    return { tree: { type: 'Template', body: new Converter(source).statements(body), start: 0, end: source.length } };
  } catch (error) {
    return { problem: problemBehind(error) };
  }
}
