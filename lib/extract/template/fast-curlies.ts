// The fast parser's part for what stands between curlies.
import type * as Plain from './nodes.ts';
import { NO_NODES } from './nodes.ts';
import { Scanner, toFinalList, UNUSUAL } from './scanner.ts';

const NAME = /[A-Za-z_$][\w$-]*/y;
const PATH = /@?[A-Za-z_$][\w$-]*(?:(?:\.[A-Za-z_$][\w$-]*)+|(?:\/[A-Za-z_$][\w$-]*)*)/y;
const KEY = /[A-Za-z_$][\w$-]*(?=[ \t\r\n]*=)/y;
const NUMBER = /-?\d+(?:\.\d+)?/y;
const STRING = /"[^"\\]*"|'[^'\\]*'/y;
const BEFORE_PARAMS = /as[ \t\r\n]+\|/y;
const LONG_COMMENT = /\{\{~?!(?=--)[^]*?--~?\}\}/y;
const SHORT_COMMENT = /\{\{~?!(?!--)[^]*?\}\}/y;
const LITERALS = new Map<string, boolean | null>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', null],
]);
/** A path in which Handlebars takes a part for something else than a name. */
const SPECIAL_PATH =
  /^else|[.@/](?:this|true|false|null|undefined|as)(?![\w$-])|^(?:this\/|(?:true|false|null|undefined)[./])|^@.*\//;

function parseExpression(scanner: Scanner): Plain.Expression {
  const start = scanner.at;
  if (scanner.skip('(')) {
    scanner.enter();
    const { path, params, pairs } = parseCallParts(scanner);
    if (path.type === 'Literal') throw UNUSUAL;
    scanner.expect(')');
    scanner.leave();
    return { type: 'SubExpression', path, params, pairs, start, end: scanner.at };
  }
  const path = scanner.match(PATH);
  if (path === undefined) {
    const value = scanner.match(STRING)?.slice(1, -1) ?? Number(scanner.require(NUMBER));
    return { type: 'Literal', value, start, end: scanner.at };
  }
  const [value, end] = [LITERALS.get(path), scanner.at];
  if (value !== undefined) return { type: 'Literal', value, start, end };
  if (SPECIAL_PATH.test(path)) throw UNUSUAL;
  const dot = path.indexOf('.');
  if (dot === -1) return { type: 'PathExpression', head: path, tail: NO_NODES, start, end };
  return { type: 'PathExpression', head: path.slice(0, dot), tail: path.slice(dot + 1).split('.'), start, end };
}

const isAtEndOfCall = (scanner: Scanner): boolean => scanner.sees('}') || scanner.sees(')') || scanner.sees('~');

export function isAtBlockParams(scanner: Scanner): boolean {
  BEFORE_PARAMS.lastIndex = scanner.at;
  return BEFORE_PARAMS.test(scanner.source);
}

export function parseCallParts(scanner: Scanner): Pick<Plain.Call, 'path' | 'params' | 'pairs'> {
  scanner.skipSpace();
  const path = parseExpression(scanner);
  const params: Plain.Expression[] = [];
  const pairs: Plain.HashPair[] = [];
  for (let hasSpace = scanner.skipSpace(); !isAtEndOfCall(scanner); hasSpace = scanner.skipSpace()) {
    if (!hasSpace || path.type === 'Literal') throw UNUSUAL;
    if (isAtBlockParams(scanner)) break;
    const start = scanner.at;
    const key = scanner.match(KEY);
    if (key === undefined) {
      if (pairs.length > 0) throw UNUSUAL;
      params.push(parseExpression(scanner));
      continue;
    }
    if (LITERALS.has(key)) throw UNUSUAL;
    scanner.skipSpace();
    scanner.expect('=');
    scanner.skipSpace();
    pairs.push({ type: 'HashPair', key, value: parseExpression(scanner), start, end: scanner.at });
  }
  return { path, params: toFinalList(params), pairs: toFinalList(pairs) };
}

/** Parses `as |a b|`, if that is next. */
export function parseBlockParams(scanner: Scanner): Plain.BlockParam[] {
  if (scanner.match(BEFORE_PARAMS) === undefined) return NO_NODES;
  const params: Plain.BlockParam[] = [];
  scanner.skipSpace();
  do {
    const start = scanner.at;
    const name = scanner.require(NAME);
    if (name === 'this' || name === 'as' || LITERALS.has(name)) throw UNUSUAL;
    params.push({ type: 'BlockParam', name, start, end: scanner.at });
  } while (scanner.skipSpace() && !scanner.sees('|'));
  scanner.expect('|');
  scanner.skipSpace();
  return toFinalList(params);
}

export function closeCurly(scanner: Scanner): void {
  scanner.skip('~');
  scanner.expect('}}');
  // Handlebars would take `}}}` for the end of a triple curly.
  if (scanner.sees('}')) throw UNUSUAL;
}

export function parseMustache(scanner: Scanner): Plain.MustacheStatement {
  const start = scanner.at;
  scanner.expect('{{');
  scanner.skip('~');
  const isTriple = scanner.skip('{');
  const { path, params, pairs } = parseCallParts(scanner);
  if (isTriple) scanner.expect('}');
  closeCurly(scanner);
  return { type: 'MustacheStatement', path, params, pairs, start, end: scanner.at };
}

/** Parses a comment, if one is next. */
export function parseComment(scanner: Scanner): Plain.MustacheCommentStatement | undefined {
  if (!scanner.sees('{{!') && !scanner.sees('{{~!')) return undefined;
  const start = scanner.at;
  const text = scanner.match(SHORT_COMMENT) ?? scanner.require(LONG_COMMENT);
  const value = text.replace(/^\{\{~?!-?-?/, '').replace(/-?-?~?\}\}$/, '');
  return { type: 'MustacheCommentStatement', value, start, end: scanner.at };
}
