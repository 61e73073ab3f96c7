// Builds our plain tree in one pass, about ten times as fast as Glimmer. It takes only what is plainly well formed.
// Glimmer stays the authority, and a differential test holds the two equal.
import type * as Plain from './nodes.ts';
import { words } from '../../support/text.ts';
import {
  closeCurly,
  isAtBlockParams,
  parseBlockParams,
  parseCallParts,
  parseComment,
  parseMustache,
} from './fast-curlies.ts';
import { createBlock, NO_NODES } from './nodes.ts';
import { Scanner, toFinalList, UNUSUAL } from './scanner.ts';

const VOID_TAGS = new Set(words('area base br col command embed hr img input keygen link meta param source track wbr'));
/** An escaped curly, and the characters that the two parsers count lines by in different ways. */
const UNUSUAL_TEXT = /\\\{\{|\r(?!\n)|[\0\u2028\u2029]/;
const TEXT = /(?:[^<{]+|\{(?!\{))+/y;
const TAG = /[@:]?[A-Za-z][\w.:-]*/y;
const ATTRIBUTE = /[@A-Za-z_.:][\w.:-]*/y;
const BEFORE_VALUE = /[ \t\r\n]*=[ \t\r\n]*/y;
const UNQUOTED = /[\w#.-]+/y;
const IN_QUOTES = { '"': /(?:[^"{]+|\{(?!\{))+/y, "'": /(?:[^'{]+|\{(?!\{))+/y };
const OPEN_BLOCK = /\{\{~?#/y;
const CLOSE_BLOCK = /\{\{~?\//y;
const ELSE = /\{\{~?[ \t\r\n]*else(?=[ \t\r\n~}])/y;
const END_OF_BODY = /\{\{~?(?:\/|[ \t\r\n]*else)|<\//y;

const createText = (chars: string, start: number, end: number): Plain.TextNode => ({
  type: 'TextNode',
  chars,
  start,
  end,
});

function parseQuoted(scanner: Scanner, quote: '"' | "'"): Plain.AttrNode['value'] {
  const start = scanner.at - quote.length;
  const parts: Plain.ConcatStatement['parts'] = [];
  while (!scanner.skip(quote)) {
    const from = scanner.at;
    const chars = scanner.match(IN_QUOTES[quote]);
    parts.push(chars === undefined ? parseMustache(scanner) : createText(chars, from, scanner.at));
  }
  const [first = createText('', start + 1, start + 1)] = parts;
  return parts.length < 2 && first.type === 'TextNode'
    ? first
    : { type: 'ConcatStatement', parts: toFinalList(parts), start, end: scanner.at };
}

function parseValue(scanner: Scanner): Plain.AttrNode['value'] {
  if (scanner.match(BEFORE_VALUE) === undefined) return createText('', scanner.at, scanner.at);
  const start = scanner.at;
  if (scanner.skip('"')) return parseQuoted(scanner, '"');
  if (scanner.skip("'")) return parseQuoted(scanner, "'");
  return scanner.sees('{{') ? parseMustache(scanner) : createText(scanner.require(UNQUOTED), start, scanner.at);
}

function parseAttribute(scanner: Scanner): Plain.AttrNode {
  const start = scanner.at;
  const name = scanner.require(ATTRIBUTE);
  if (name === 'as') throw UNUSUAL;
  return { type: 'AttrNode', name, value: parseValue(scanner), start, end: scanner.at };
}

function parseModifier(scanner: Scanner): Plain.ElementModifierStatement {
  const { path, params, pairs, start, end } = parseMustache(scanner);
  if (path.type === 'Literal') throw UNUSUAL;
  return { type: 'ElementModifierStatement', path, params, pairs, start, end };
}

function parseElement(scanner: Scanner): Plain.ElementNode {
  const start = scanner.at;
  scanner.expect('<');
  const tag = scanner.require(TAG);
  const allAttributes: Plain.AttrNode[] = [];
  const allModifiers: Plain.ElementModifierStatement[] = [];
  const allComments: Plain.MustacheCommentStatement[] = [];
  while (scanner.skipSpace() && !scanner.sees('>') && !scanner.sees('/') && !isAtBlockParams(scanner)) {
    const comment = parseComment(scanner);
    if (comment) allComments.push(comment);
    else if (scanner.sees('{{')) allModifiers.push(parseModifier(scanner));
    else allAttributes.push(parseAttribute(scanner));
  }
  if (isAtBlockParams(scanner) && !/\s/.test(scanner.source.charAt(scanner.at - 1))) throw UNUSUAL;
  const params = parseBlockParams(scanner);
  const [attributes, modifiers, comments] = [
    toFinalList(allAttributes),
    toFinalList(allModifiers),
    toFinalList(allComments),
  ];
  const isClosed = scanner.skip('/') || VOID_TAGS.has(tag);
  scanner.expect('>');
  if (isClosed)
    return {
      type: 'ElementNode',
      tag,
      attributes,
      modifiers,
      comments,
      params,
      children: NO_NODES,
      start,
      end: scanner.at,
    };
  const children = parseBody(scanner);
  const closeStart = scanner.at;
  scanner.expect(`</${tag}`);
  scanner.skipSpace();
  scanner.expect('>');
  const closeTag = { start: closeStart, end: scanner.at };
  return {
    type: 'ElementNode',
    tag,
    attributes,
    modifiers,
    comments,
    params,
    children,
    closeTag,
    start,
    end: scanner.at,
  };
}

function parseInverse(scanner: Scanner, callStart: number): Plain.Block | undefined {
  const start = scanner.at;
  if (scanner.match(ELSE) === undefined) return undefined;
  scanner.skipSpace();
  if (!scanner.sees('}') && !scanner.sees('~'))
    return createBlock(NO_NODES, [parseBlockCall(scanner, start)], callStart);
  closeCurly(scanner);
  return createBlock(NO_NODES, parseBody(scanner), callStart);
}

/** Parses from after `{{#` or `{{else`, up to the closing curly. */
function parseBlockCall(scanner: Scanner, start: number): Plain.BlockStatement {
  scanner.enter();
  const { path, params, pairs } = parseCallParts(scanner);
  if (path.type !== 'PathExpression') throw UNUSUAL;
  const blockParams = parseBlockParams(scanner);
  closeCurly(scanner);
  const program = createBlock(blockParams, parseBody(scanner), start);
  const inverse = parseInverse(scanner, start);
  const end = scanner.at;
  scanner.leave();
  return inverse
    ? { type: 'BlockStatement', path, params, pairs, start, end, program, inverse }
    : { type: 'BlockStatement', path, params, pairs, start, end, program };
}

function parseBlock(scanner: Scanner, start: number): Plain.BlockStatement {
  const block = parseBlockCall(scanner, start);
  scanner.require(CLOSE_BLOCK);
  scanner.skipSpace();
  scanner.expect(scanner.source.slice(block.path.start, block.path.end));
  scanner.skipSpace();
  closeCurly(scanner);
  block.end = scanner.at;
  return block;
}

function skipHtmlComment(scanner: Scanner): void {
  const end = scanner.source.indexOf('-->', scanner.at);
  if (end === -1 || /^>|^-|--|-$|\{\{/.test(scanner.source.slice(scanner.at, end))) throw UNUSUAL;
  scanner.at = end + '-->'.length;
}

function parseStatement(scanner: Scanner): Plain.Statement {
  const start = scanner.at;
  const text = scanner.match(TEXT);
  if (text !== undefined)
    return createText(text.includes('\r') ? text.replaceAll('\r\n', '\n') : text, start, scanner.at);
  if (scanner.sees('<')) return parseElement(scanner);
  return scanner.match(OPEN_BLOCK) === undefined
    ? (parseComment(scanner) ?? parseMustache(scanner))
    : parseBlock(scanner, start);
}

function isAtEndOfBody({ at, source }: Scanner): boolean {
  END_OF_BODY.lastIndex = at;
  return at === source.length || END_OF_BODY.test(source);
}

function parseBody(scanner: Scanner): Plain.Statement[] {
  const body: Plain.Statement[] = [];
  scanner.enter();
  while (!isAtEndOfBody(scanner)) {
    if (scanner.skip('<!--')) skipHtmlComment(scanner);
    else body.push(parseStatement(scanner));
  }
  scanner.leave();
  return toFinalList(body);
}

/** Undefined where the template must go to Glimmer. */
export function parseFast(source: string): Plain.Template | undefined {
  if (UNUSUAL_TEXT.test(source)) return undefined;
  const scanner = new Scanner(source);
  try {
    const body = parseBody(scanner);
    return scanner.at === source.length ? { type: 'Template', body, start: 0, end: source.length } : undefined;
  } catch (error) {
    if (error === UNUSUAL) return undefined;
    throw error;
  }
}
