import { preprocess, traverse } from '@glimmer/syntax';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { tailwindApp } from './support/tailwind.js';
import { mainHost, ruleSettings } from './support/hosts.js';
import { createApp, write } from './support/project.js';

const CLASSES = ['flex', 'p-2', 'm-1', 'card', 'Card', 'sm:p-2', 'lg:flex', '[&>p]:m-1', 'é🏷', 'a\u00A0b', 'a&amp;b'];
const name = fc.constantFrom(...CLASSES);
const space = fc.constantFrom(' ', ' ', ' ', '  ', '\t', '\n', '\n    ');
const spaced = (item, gap) =>
  fc.array(fc.tuple(item, gap), { maxLength: 9 }).map((pairs) => pairs.flat().slice(0, -1).join(''));
const literal = fc.tuple(fc.constantFrom('', ' '), spaced(name, fc.constant(' '))).map((parts) => parts.join(''));
const dynamic = fc.oneof(
  fc.constantFrom('{{@x}}', 'size-{{@x}}', '{{@x}}-end', '{{~@x}}', '{{@x~}}', "{{merge 'z a'}}", '{{join\n  @x\n}}'),
  fc.tuple(fc.constantFrom('', 'pre-'), literal, literal).map(([stem, a, b]) => `${stem}{{if @on '${a}' '${b}'}}`),
  fc.tuple(literal, literal).map(([a, b]) => `{{concat '${a}' @x '${b}'}}`),
);
const value = spaced(fc.oneof({ arbitrary: name, weight: 4 }, dynamic), space);
const body = fc
  .array(fc.tuple(fc.constantFrom('', '\n', '\n\t', '\n    '), value), { minLength: 1, maxLength: 4 })
  .map((elements) => elements.map(([before, classes]) => `${before}<p class="${classes}"></p>`).join(''));

const options = fc.record({
  'class-wrap': fc.record({ classesPerLine: fc.integer({ min: 1, max: 4 }) }),
  'class-order': fc.record({
    linebreakBetweenGroups: fc.constantFrom(false, true, { indent: 0 }, { indent: 4, onlyWithHint: '\n' }),
  }),
});

function rendered(node, isOn) {
  if (node.type === 'TextNode') return node.chars;
  if (node.type === 'StringLiteral') return node.value;
  if (node.type === 'ConcatStatement') return node.parts.map((part) => rendered(part, isOn)).join('');
  if (node.path?.original === 'if') return rendered(node.params[isOn ? 1 : 2], isOn);
  if (node.path?.original === 'concat') return node.params.map((param) => rendered(param, isOn)).join('');
  return `‹${
    node.params
      ?.map((param) => param.value ?? '')
      .join('')
      .replaceAll(' ', '_') ?? ''
  }›`;
}

/** What a browser would get, with the classes between two dynamic ones as a multiset. */
function meaningOf(file) {
  const templates = file.includes('<template>') ? file.match(/(?<=<template>).*?(?=<\/template>)/gs) : [file];
  const lists = [];
  const AttrNode = (node) => void lists.push(rendered(node.value, true), rendered(node.value, false));
  for (const template of templates) traverse(preprocess(template), { AttrNode });
  return lists.map((list) => {
    const stretches = [[]];
    for (const word of list.match(/[^ \t\r\n]+/g) ?? []) {
      if (word.includes('‹')) stretches.push([word], []);
      else stretches.at(-1).push(word);
    }
    return stretches.map((words) => words.sort());
  });
}

const outsideClasses = (file) => file.replaceAll(/class="[^"]*"/g, '');

describe.each([
  ['alphabetically', () => createApp({})],
  ['by Tailwind', () => tailwindApp(4)],
])('sorted %s', (_title, makeApp) => {
  test.each([
    ['hbs', '\n'],
    ['hbs', '\r\n'],
    ['gjs', '\n'],
    ['gjs', '\r\n'],
  ])('.%s with %j keeps its meaning, and settles', async (extension, lineEnding) => {
    const directory = makeApp();
    const file = `app/components/card.${extension}`;
    const property = fc.asyncProperty(body, body, options, async (first, second, given) => {
      const script = `const A = <template>${first}</template>;\n  export default <template>${second}</template>;\n`;
      const source = (extension === 'hbs' ? `${first}\n` : script).replaceAll('\n', lineEnding);
      const { fix, lint } = await mainHost(directory, ruleSettings(['class-order', 'class-wrap'], given));
      write(directory, { [file]: source });
      const fixed = await fix(file, source);
      expect(meaningOf(fixed)).toEqual(meaningOf(source));
      expect(outsideClasses(fixed)).toBe(outsideClasses(source));
      expect(new Set(fixed.match(/\r?\n/g))).toEqual(new Set([lineEnding]));
      write(directory, { [file]: fixed });
      expect(await lint(file, fixed)).toEqual([]);
    });
    await fc.assert(property, { seed: 7, numRuns: 20 });
  });
});
