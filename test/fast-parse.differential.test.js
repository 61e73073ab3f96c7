// The fast parser gives the tree that Glimmer does, or leaves the template to it. TEMPLATE_RUNS sets how long this fuzzes.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseFast } from '#built/lib/extract/template/fast-parse.js';
import { parseWithGlimmer } from '#built/lib/extract/template/parse.js';

const SETTINGS = { seed: 28, numRuns: Number(process.env.TEMPLATE_RUNS ?? 1500) };

const oneOf = (...texts) => fc.constantFrom(...texts);
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));
const several = (part, maxLength = 3) => fc.array(part, { maxLength }).map((texts) => texts.join(''));
const maybe = (part) => fc.oneof(fc.constant(''), part);

const space = oneOf(' ', '  ', '\n', '\r\n  ', '\t');
const tilde = oneOf('', '', '~');
const path = oneOf('a', 'if', 'a-b', 'a/b', 'this', 'this.a', '@a', '@a.b-c', 'a.b.c', '$a', 'asks');
const literal = oneOf('"a"', "'b \"'", '""', '"}}"', '"a\n b"', '1', '-2.5', 'true', 'null', 'undefined');
const params = maybe(joined(space, 'as', space, '|', maybe(space), oneOf('a', 'a b-c', 'A\n b'), maybe(space), '|'));
const comment = oneOf('{{! a }}', '{{!-- }} --}}', '{{~! a ~}}', '{{!}}', '{{!--}}', '{{!-a-}}');
const curly = (...parts) => joined('{{', tilde, ...parts, maybe(space), tilde, '}}');

const { body } = fc.letrec((tie) => {
  const deep = { maxDepth: 3, depthIdentifier: 'template' };
  const call = joined(path, tie('args'));
  const mustache = fc.oneof(curly(maybe(space), call), curly(literal), joined('{{{', call, '}}}'));
  const quoted = (quote) =>
    joined('=', quote, several(fc.oneof(oneOf('a b', ' ', '>', '\r\n', '&amp;', '{ '), mustache)), quote);
  const value = fc.oneof(oneOf('', '=a', ' = "b"'), quoted('"'), quoted("'"), joined('=', mustache));
  const attribute = fc.oneof(
    joined(oneOf('class', '@a', 'data-a', 'a:b'), value),
    oneOf('...attributes'),
    curly(call),
    comment,
  );
  const opening = (tag) => joined('<', tag, several(joined(space, attribute)), params, maybe(space));
  const inverse = joined(
    several(joined(curly(maybe(space), 'else', space, call, params), tie('body')), 2),
    maybe(joined(curly('else'), tie('body'))),
  );
  return {
    expression: fc.oneof(deep, path, literal, joined('(', call, maybe(space), ')')),
    args: joined(
      several(joined(space, tie('expression')), 2),
      several(joined(space, oneOf('k=', 'k-a = '), tie('expression')), 2),
    ),
    statement: fc.oneof(
      deep,
      oneOf('a', ' \n', '\r\n', ' } { ', '&lt; >', 'é😀', '<!-- a -->'),
      mustache,
      comment,
      joined(opening(oneOf('br', 'input')), oneOf('>', '/>')),
      joined(opening(oneOf('A', 'a')), '/>'),
      ...['pre', 'A::B', 'a.b', '@a', ':a'].map((tag) =>
        joined(opening(tag), '>', tie('body'), '</', tag, maybe(space), '>'),
      ),
      ...['if', 'a/b', 'a.b'].map((name) =>
        joined(curly('#', name, tie('args'), params), tie('body'), inverse, curly('/', name)),
      ),
    ),
    body: several(tie('statement')),
  };
});

const PIECES = [
  ...'{}<>/="\'|()~#!@.\\-[] \n\r&^*1',
  '{{',
  '}}',
  'as',
  ' as |',
  'else',
  'this',
  'true',
  '-->',
  '\u00a0',
  '',
];
const mutation = fc.tuple(fc.nat(), fc.nat(2), oneOf(...PIECES));
const mutate = (text, [place, length, piece]) => {
  const at = place % (text.length + 1);
  return text.slice(0, at) + piece + text.slice(at + length);
};

/** Says whether the fast parser took the template. */
function expectSameTree(source) {
  const tree = parseFast(source);
  if (tree) expect({ tree }).toEqual(parseWithGlimmer(source));
  return tree !== undefined;
}

test('generated templates get the same tree, and nearly all take the fast path', () => {
  let taken = 0;
  fc.assert(
    fc.property(body, (source) => void (taken += Number(expectSameTree(source)))),
    SETTINGS,
  );
  expect(taken / SETTINGS.numRuns).toBeGreaterThan(0.9);
});

test('damaged templates get the same tree, or go to Glimmer', () => {
  let taken = 0;
  const damaged = fc
    .tuple(body, fc.array(mutation, { minLength: 1, maxLength: 2 }))
    .map(([source, changes]) => changes.reduce(mutate, source));
  fc.assert(
    fc.property(damaged, (source) => void (taken += Number(expectSameTree(source)))),
    { ...SETTINGS, numRuns: 3 * SETTINGS.numRuns },
  );
  expect(taken).toBeGreaterThan(SETTINGS.numRuns / 2);
});

test.each(['<a>', '{{#a}}', '{{(', '{{#a}}{{else a}}', '{{!', '<!--', '<a b="', '{ '])(
  '%s many times over neither hangs nor overflows the stack',
  (piece) => {
    expect(parseFast(`${piece.repeat(40_000)}<`)).toBeUndefined();
  },
);

test('a literal that is called goes to Glimmer, which refuses it', () => {
  expect(expectSameTree('{{a ("b")}}')).toBe(false);
});
