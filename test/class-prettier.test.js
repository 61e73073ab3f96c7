// prettier-plugin-tailwindcss is the reference for the order. It drops repeated classes unless told not to.
import path from 'node:path';
import fc from 'fast-check';
import { format } from 'prettier';
import * as plugin from 'prettier-plugin-tailwindcss';
import { describe, expect, test } from 'vitest';
import { tailwindApp } from './support/tailwind.js';
import { mainHost, ruleSettings } from './support/hosts.js';

const PAGE = 'app/templates/index.hbs';
const UTILITIES = `flex grid hidden container group peer p-2 p-10 px-4 -mt-1 m-auto w-1/2 w-[13px] text-sm text-red-500
  bg-brand bg-black/50 rounded-lg border !font-bold underline! [mask-type:alpha] sr-only button tab-4 card is-open`;
const VARIANTS = 'hover: focus: sm: lg: dark: wide: group-hover: md:hover: [&>p]: [&_a]: data-[on]: max-md: nonsense:';

const SETUPS = {
  3: {
    '.prettierrc': { tailwindConfig: './tailwind.config.js' },
    'tailwind.config.js': `module.exports = {
      theme: { extend: { colors: { brand: 'red' }, screens: { wide: '2000px' } } },
      plugins: [({ addComponents }) => addComponents({ '.button': { padding: '1px' } })],
    };`,
  },
  4: {
    '.prettierrc': { tailwindStylesheet: './app/app.css' },
    'app/app.css': `@import 'tailwindcss';
      @theme { --color-brand: red; --breakpoint-wide: 125rem; }
      @utility button { padding: 1px; }`,
  },
};

const oneOf = (text) => fc.constantFrom(...text.split(/\s+/));
const name = fc.tuple(fc.oneof(fc.constant(''), oneOf(VARIANTS)), oneOf(UTILITIES)).map((parts) => parts.join(''));
const list = fc.array(name, { minLength: 1, maxLength: 8 }).map((names) => names.join(' '));
const attribute = fc
  .tuple(fc.nat(6), list, list, list)
  .map(
    ([form, a, b, c]) =>
      [
        `"${a} ${b}"`,
        `"${a} ... ${b}"`,
        `"${a} {{@more}} ${b}"`,
        `"${a} size-{{@size}}-x ${b}"`,
        `"${a} {{if @on '${b}' '${c}'}}"`,
        `{{unless @on "${a}" "${b}"}}`,
        `{{if @on (concat "${a} " @more " ${b}")}}`,
      ][form],
  );

const layoutAside = (text) => text.replaceAll(/\s+/g, ' ').replaceAll('> <', '>\n<').split('\n');

describe.each([3, 4])('Tailwind %i', (major) => {
  test('we write what Prettier writes, and accept it', async () => {
    const directory = tailwindApp(major, { ...SETUPS[major], [PAGE]: '' });
    const [[key, file]] = Object.entries(SETUPS[major]['.prettierrc']);
    const plain = { parser: 'glimmer', printWidth: 10_000, filepath: path.join(directory, PAGE) };
    const sorting = { ...plain, plugins: [plugin], [key]: path.join(directory, file) };
    const values = fc.sample(attribute, { seed: major, numRuns: 120 });
    const source = values.map((value) => `<p class=${value}></p>\n`).join('');
    const { fix, lint } = await mainHost(directory, ruleSettings(['class-order']));

    const found = await lint(PAGE, source);
    expect(found.length).toBeGreaterThan(100);
    for (const { message } of found) expect(message).toMatch(/^Classes are out of order\. Write "/);
    expect(layoutAside(await format(await fix(PAGE, source), plain))).toEqual(
      layoutAside(await format(source, { ...sorting, tailwindPreserveDuplicates: true })),
    );
    expect(await lint(PAGE, await format(source, sorting))).toEqual([]);
  });
});
