import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli, hostCommand, hostConfig, mainHost, ruleSettings } from './support/hosts.js';
import { createApp, scratchFolder, write } from './support/project.js';

const CAPPED = { env: { NODE_OPTIONS: '--max-old-space-size=256' }, timeout: 100_000 };
const nested = (open, close, depth, middle = '') => open.repeat(depth) + middle + close.repeat(depth);
const findingsIn = ({ stdout }) =>
  JSON.parse(stdout).map(({ file, rule, message }) => [path.basename(file), rule, message]);

describe('a file past a limit is skipped with a notice, and the next one is read', () => {
  test.each([
    ['bad.js', 'a huge bundle', 'var a = 1;'.repeat(3_000_000), '2 MiB'],
    ['bad.hbs', 'a huge template', '<p>{{@a}}</p>\n'.repeat(50_000), '256 KiB'],
    ['bad.hbs', 'a binary file', Buffer.from([0x89, 0x50, 0, 0, 0xff, 0x7b, 0x7b]), 'binary'],
    ['bad.hbs', 'nested elements', nested('<b>', '</b>', 20_000), '200 levels'],
    ['bad.hbs', 'nested blocks', nested('{{#if a}}', '{{/if}}', 10_000), '200 levels'],
    ['bad.hbs', 'nested calls', `{{a ${nested('(a ', ')', 20_000)}}}`, '200 levels'],
    ['bad.gjs', 'nested brackets', `${nested('[', ']', 50_000)};<template></template>`, '200 levels'],
    ['bad.gjs', 'nested arrows', `// <template>\n${'a=>'.repeat(2000)}a;<template></template>`, '200 levels'],
    ['bad.js', 'a long chain of calls', `a${'.b()'.repeat(50_000)}`, '2500 operations'],
    ['bad.js', 'a long chain of branches', `${'if (a) b; else '.repeat(50_000)}c;`, '2500 operations'],
    ['bad.css', 'nested rules', nested('.a{', '}', 20_000), '200 levels'],
  ])('%s: %s', (name, _title, content, limit) => {
    const files = {
      ...(name === 'bad.css' ? { 'app/components/bad.hbs': '' } : {}),
      [`app/components/${name}`]: content,
      'app/components/good.gjs': '<template>{{@title}}</template>',
      'app/templates/index.hbs': '<Bad /> <Good @titel="a" />',
    };
    const result = cli(createApp(files, { 'ember-scoped-css': '3.5.2' }), ['check', '--json'], CAPPED);
    expect(result.stderr).toMatch(new RegExp(`^crosscheck: Skipped app/components/${name}\\S* .*${limit}.*\\n$`));
    expect(findingsIn(result)).toEqual([
      ['index.hbs', 'crosscheck/no-unknown-argument', expect.stringContaining('<Good> never reads @titel')],
    ]);
  });
});

test('templates just within the limit may call each other in a long chain', () => {
  const parts = Array.from({ length: 40 }, (_, index) => [
    `app/components/part${index}.hbs`,
    nested(
      '{{#let 1 as |a|}}',
      '{{/let}}',
      190,
      `<Part${index + 1} ...attributes as |part|>{{yield part}}</Part${index + 1}>`,
    ),
  ]);
  const files = {
    ...Object.fromEntries(parts),
    'app/components/part40.hbs': '<button>{{yield (hash a=1)}}</button>',
    'app/templates/index.hbs': '<a href="/"><Part0 as |part|>{{part.b}}</Part0></a>',
  };
  expect(findingsIn(cli(createApp(files), ['check', '--json'], CAPPED))).toEqual([
    ['index.hbs', 'crosscheck/no-nested-interactive', expect.stringMatching(/<Part40> → <button> .* inside <a>/)],
    ['index.hbs', 'crosscheck/no-unknown-block-param', expect.stringContaining('<Part0> never yields part.b')],
  ]);
});

describe('other encodings', () => {
  const CALL = '<Shelf @firstname="café" />';
  const appWith = (bytes) =>
    createApp({
      'app/components/shelf.hbs': '{{@firstName}}',
      'app/templates/index.hbs': bytes,
      ...hostConfig({ extends: ['crosscheck:recommended'] }),
    });
  const bytesIn = (directory) => fs.readFileSync(path.join(directory, 'app/templates/index.hbs'));

  test('Latin-1 gives the same findings, and no fix', () => {
    const bytes = Buffer.from(CALL, 'latin1');
    const directory = appWith(bytes);
    for (const result of [hostCommand(directory, ['.', '--fix']), cli(directory, ['check', '--fix'])])
      expect(result.stdout).toContain('never reads @firstname');
    expect(bytesIn(directory)).toEqual(bytes);
  });

  test('UTF-16 is named, and not fixed', () => {
    const bytes = Buffer.from(`\uFEFF${CALL}`, 'utf16le');
    const directory = appWith(bytes);
    for (const result of [hostCommand(directory, ['.', '--fix']), cli(directory, ['check', '--fix'])])
      expect(result.stderr).toContain('app/templates/index.hbs is UTF-16');
    expect(cli(directory, ['check']).stdout).toContain('never reads @firstname');
    expect(bytesIn(directory)).toEqual(bytes);
  });
});

test('spaces, accents, glob characters and Windows separators in paths change nothing', async () => {
  const files = {
    'app/components/déjà/shelf.hbs': '{{@title}}',
    'app/components/page.gjs': "import Shelf from './déjà/shelf';\n<template><Shelf @titel='a' /></template>",
  };
  const { lint } = await mainHost(
    createApp(files, {}, 'ma bibliothèque (2) [x]'),
    ruleSettings(['no-unknown-argument']),
  );
  for (const file of ['app/components/page.gjs', 'app\\components\\page.gjs']) {
    expect(await lint(file, files['app/components/page.gjs'])).toMatchObject([
      { message: expect.stringContaining('(app/components/déjà/shelf.hbs)') },
    ]);
  }
});

test("pnpm's links, and a link to the project, change nothing", async () => {
  const store = (name) => `node_modules/.pnpm/${name}@1.0.0/node_modules`;
  const directory = createApp({
    'package.json': { name: 'library', devDependencies: { 'ember-source': '6.8.0', kit: '1.0.0' } },
    [`${store('kit')}/kit/package.json`]: { name: 'kit', keywords: ['ember-addon'], dependencies: { icons: '1.0.0' } },
    [`${store('icons')}/icons/package.json`]: { name: 'icons', keywords: ['ember-addon'] },
    [`${store('icons')}/icons/app/components/icon.hbs`]: '{{@name}}',
    'app/templates/index.hbs': '<Icon @nmae="a" />',
  });
  fs.symlinkSync(path.join(directory, store('kit'), 'kit'), path.join(directory, 'node_modules/kit'));
  fs.symlinkSync(path.join(directory, store('icons'), 'icons'), path.join(directory, store('kit'), 'icons'));
  const link = path.join(scratchFolder(), 'link');
  fs.symlinkSync(directory, link);
  for (const workingDir of [directory, link]) {
    const { lint } = await mainHost(workingDir, ruleSettings(['no-unknown-argument']));
    expect(await lint('app/templates/index.hbs', '<Icon @nmae="a" />')).toMatchObject([
      { message: expect.stringContaining('(node_modules/icons/app/components/icon.hbs)') },
    ]);
  }
});

test('a manifest that is not JSON is named, and nothing is guessed', () => {
  const directory = createApp({ 'app/templates/index.hbs': '<Gone />' });
  write(directory, { 'package.json': '{ "name": ' });
  expect(cli(directory, ['check'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Skipped package.json: it is not valid JSON'),
  });
});

test('a long string of data is within every limit', () => {
  const files = {
    'app/utils/sprite.js': `export default '${'<use href="a.svg#b"/>'.repeat(5000)}';`,
    'app/templates/index.hbs': '',
  };
  expect(cli(createApp(files), ['unused'])).toMatchObject({ status: 0, stderr: '' });
});
