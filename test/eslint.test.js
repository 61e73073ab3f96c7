import ember from 'eslint-plugin-ember/recommended';
import { expect, test } from 'vitest';
import { eslintWith, plugin } from './support/eslint.js';
import { createApp } from './support/project.js';

const SHELF = { 'app/components/shelf.hbs': '{{@title}}' };
const lintOne = async (files, file, installed, configs = plugin.configs.recommended) => {
  const host = await eslintWith(createApp(files, installed), configs);
  return { found: await host.lint(file, files[file]), fixed: await host.fix(file, files[file]) };
};

test('base turns on no rule that reports, and each preset is an array that stands alone', () => {
  expect(plugin.configs.base.flatMap(({ rules = {} }) => Object.keys(rules))).toEqual([
    'crosscheck-hbs/only-template-rules',
  ]);
  for (const name of ['recommended', 'strict', 'stylistic'])
    expect(plugin.configs[name]).toEqual(expect.arrayContaining(plugin.configs.base));
});

test('"did you mean" is a suggestion that changes both tags', async () => {
  const source = '<p>😀</p><Shlef @title="a"></Shlef>';
  const { found, fixed } = await lintOne({ ...SHELF, 'app/templates/index.hbs': source }, 'app/templates/index.hbs');
  expect(found).toMatchObject([{ message: expect.stringContaining('Did you mean <Shelf>?') }]);
  const [{ range, text }] = found[0].suggestions.map(({ fix }) => fix);
  expect(source.slice(0, range[0]) + text + source.slice(range[1])).toBe('<p>😀</p><Shelf @title="a"></Shelf>');
  expect(fixed).toBe(source);
});

test('both kinds of disable comment work', async () => {
  const source = [
    '{{! eslint-disable-next-line crosscheck/no-unknown-component }}',
    '<One />',
    '<Two {{! template-lint-disable crosscheck/no-unknown-component }}><Three /></Two>',
  ].join('\n');
  const { found } = await lintOne({ 'app/templates/index.hbs': source }, 'app/templates/index.hbs');
  expect(found).toMatchObject([{ line: 3, message: expect.stringContaining('<Three>') }]);
});

test('a fix adds the import of scopedClass once', async () => {
  const template = '<template><LinkTo @activeClass=ON @loadingClass=ON /></template>\r\n';
  const files = {
    'app/components/nav.gjs': `// A licence.\r\nimport { LinkTo } from '@ember/routing';\r\n${template.replaceAll('ON', '"on"')}`,
    'app/components/nav.css': '.on { color: red; }',
  };
  const { fixed } = await lintOne(files, 'app/components/nav.gjs', { 'ember-scoped-css': '3.5.2' });
  expect(fixed).toBe(
    `// A licence.\r\nimport { scopedClass } from 'ember-scoped-css';\r\nimport { LinkTo } from '@ember/routing';\r\n${template.replaceAll('ON', '{{scopedClass "on"}}')}`,
  );
});

test('an unsaved file is linted with the script that it has now', async () => {
  const file = 'app/components/page.gjs';
  const { lint } = await eslintWith(
    createApp({ ...SHELF, [file]: '<template></template>' }),
    plugin.configs.recommended,
  );
  const found = await lint(file, 'import Shelf from "./shelf";\n<template><Shelf @titel="a" /><Other /></template>');
  expect(found).toMatchObject([
    { rule: 'no-unknown-argument', message: expect.stringContaining('<Shelf> never reads @titel') },
    { rule: 'no-unknown-component', message: expect.stringContaining('<Other> is not in scope') },
  ]);
});

test.each([
  ['before', [...plugin.configs.recommended, ember.configs.base, ember.configs.gjs]],
  ['after', [ember.configs.base, ember.configs.gjs, ...plugin.configs.recommended]],
])('it works %s eslint-plugin-ember', async (_order, configs) => {
  const file = 'app/components/page.gjs';
  const source =
    "import Component from '@ember/component';\nimport Shelf from './shelf';\nexport default class extends Component {\n<template><Shelf @titel='a' /></template>\n}";
  const { found } = await lintOne({ ...SHELF, [file]: source }, file, {}, configs);
  expect(found.map(({ rule, message }) => [rule, message])).toEqual(
    expect.arrayContaining([
      ['ember/no-classic-components', expect.stringContaining('@glimmer/component')],
      ['no-unknown-argument', expect.stringContaining('<Shelf> never reads @titel')],
    ]),
  );
});

test('a mistake in options names the rule and the key', async () => {
  const configs = [...plugin.configs.base, { rules: { 'crosscheck/naming': ['error', { files: ['kebab-case'] }] } }];
  await expect(lintOne(SHELF, 'app/components/shelf.hbs', {}, configs)).rejects.toThrow(
    /crosscheck\/naming\.files: unknown key.*Did you mean file\?/,
  );
});
