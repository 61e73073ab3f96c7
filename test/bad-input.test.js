import { execFileSync } from 'node:child_process';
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
    ['bad.ts', 'nested generics', `type A = ${nested('Record<B, ', '>', 30_000, 'C')};`, '200 levels'],
    ['bad.gts', 'nested generics', `let a: ${nested('B<', '>', 4000, 'C')};<template></template>`, '200 levels'],
    ['bad.js', 'nested template literals', nested('`${', '}`', 30_000, 'a'), '200 levels'],
    ['bad.js', 'brackets between comments', `/* ' */${nested('[/*]*/', ']', 30_000)}/* ' */`, '200 levels'],
    ['bad.js', 'brackets between patterns', nested('[/\\]`/,', ']', 30_000), '200 levels'],
    ['bad.js', 'a long chain of conditions', `${'if (a) '.repeat(50_000)}b;`, '2500 operations'],
    ['bad.js', 'branches with commas', `${'if (a) b, c; else '.repeat(50_000)}d;`, '2500 operations'],
    ['bad.js', 'a long chain of tags', `a${'``'.repeat(200_000)}`, '2500 operations'],
    ['bad.ts', 'a long chain of casts', `a${'\nas B'.repeat(200_000)}`, '2500 operations'],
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

test('a component with two paths, by a link, keeps the callers of both', () => {
  const directory = createApp({
    'kit/steps.gjs':
      'export const Step = <template>{{@isNow}}</template>;\nexport const First = <template><Step /></template>;',
    'app/components/spare.hbs': '',
    'app/templates/index.gjs':
      "import { First, Step } from '../components/kit/steps';\n<template><First /><Step @isNow={{true}} /></template>",
  });
  fs.symlinkSync(path.join(directory, 'kit'), path.join(directory, 'app/components/kit'));
  const { stdout } = cli(directory, ['check', '--preset', 'strict', '--json']);
  expect(JSON.parse(stdout).map(({ file }) => file)).toEqual(['app/components/spare.hbs']);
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

test('long code that is not deep is within every limit', () => {
  const many = (line) => Array.from({ length: 4000 }, (_, index) => line.replace('N', index)).join('\n');
  const files = {
    'app/utils/flags.ts': `export enum Flags {\n${many('FlagN = 1 << 2,')}\n}`,
    'app/utils/types.ts': `export interface Icons {\n${many('iconN: string')}\n}`,
    'app/utils/steps.js': many('function stepN(a, b) { return a < b ? /[(]/ : `(${a}`; }'),
    'app/components/faces.gjs': `<template>${':-( '.repeat(500)}</template>`,
    'app/templates/index.hbs': '<Faces />',
  };
  expect(cli(createApp(files), ['unused'])).toMatchObject({ status: 0, stderr: '' });
});

test('a FIFO in place of any file does not hang a run', () => {
  const directory = createApp(
    {
      'app/templates/index.hbs': '<Shelf /> <Desk /> {{t "a"}}',
      'app/components/desk.gjs':
        "import A from 'elsewhere/a';\nimport B from 'kit/b';\n<template><A /><B /></template>",
      'tsconfig.json': { extends: './base.json' },
      'translations/de.json': {},
    },
    { 'ember-intl': '7.0.0', 'ember-scoped-css': '3.5.2', kit: '1.0.0' },
  );
  fs.rmSync(path.join(directory, 'node_modules/kit/package.json'));
  const pipes = ['app/components/shelf.hbs', 'app/components/shelf.js', 'app/components/desk.css', 'app/package.json'];
  const settings = ['crosscheck.toml', 'base.json', 'translations/en.json', 'node_modules/kit/package.json'];
  execFileSync('mkfifo', [...pipes, ...settings], { cwd: directory });
  for (const args of [['check', '.', pipes[0]], ['unused'], ['doctor'], ['affected', ...pipes, ...settings]]) {
    const { status, stderr } = cli(directory, args, { timeout: 20_000 });
    expect([0, 1]).toContain(status);
    if (args[0] === 'check') expect(stderr).toContain('shelf.hbs: it is not a regular file');
  }
});

describe('conflict markers', () => {
  const conflict = (side) => `<<<<<<< HEAD\n${side}\n=======\n${side}\n>>>>>>> other\n`;

  test.each([
    ['app/components/shelf.hbs', '<br />'],
    ['app/components/shelf.js', 'export default class {}'],
    ['app/components/shelf.css', '.a {}'],
    ['translations/en.yaml', 'a: b'],
  ])('in %s are named', (name, side) => {
    const files = { 'app/components/shelf.hbs': '<p class="a">{{t "a"}}</p>', [name]: conflict(side) };
    const directory = createApp(files, { 'ember-intl': '7.0.0', 'ember-scoped-css': '3.5.2' });
    write(directory, {
      'node_modules/ember-intl/app/helpers/t.js': "export { default } from 'ember-intl/helpers/t';",
      'node_modules/ember-intl/package.json': { name: 'ember-intl', version: '7.0.0', keywords: ['ember-addon'] },
    });
    expect(cli(directory, ['check']).stderr).toContain(`${name} has conflict markers`);
  });

  test('fail a check of a template, unless they are in a comment', () => {
    const files = { 'app/templates/a.hbs': conflict('<br />'), 'app/templates/b.hbs': `{{!--\n${conflict('a')}--}}` };
    expect(findingsIn(cli(createApp(files), ['check', '--json']))).toEqual([
      ['a.hbs', 'parse-error', 'This is not checked: it has conflict markers.'],
    ]);
  });
});

test('an image that a script imports gets no notice, whatever its size', () => {
  const files = {
    'app/components/small.png': Buffer.alloc(8),
    'app/components/large.png': Buffer.alloc(3 * 2 ** 20),
    'app/components/cover.gjs':
      "import a from './small.png';\nimport b from './large.png';\n<template><img src={{a}} srcset={{b}} /></template>",
    'app/templates/index.hbs': '<Cover />',
  };
  expect(cli(createApp(files), ['check', '--preset', 'strict'])).toMatchObject({ status: 0, stderr: '' });
});
