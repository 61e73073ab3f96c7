import { expect, test } from 'vitest';
import { cli, hostCommand, hostConfig } from './support/hosts.js';
import { createApp, write } from './support/project.js';

const BROKEN = '.row { top: 0 }\n  .spare { top: 0';
const BOOK = { 'app/components/book.css': '.row { top: 0 }', 'app/components/book.hbs': '<p class="row"></p>' };

test.each([
  [
    'app/components/shelf.css:2:3',
    {
      'app/components/shelf.css': BROKEN,
      'app/components/shelf.gjs': 'const Row = <template><p></p></template>;\n<template><Row /></template>',
    },
  ],
  ['app/components/shelf.hbs:3:3', { 'app/components/shelf.hbs': `<p></p>\n<style scoped>${BROKEN}</style>` }],
])('CSS that does not parse at %s gives one notice and no findings', (place, files) => {
  const rules = Object.fromEntries(
    ['no-unused-selector', 'no-undefined-class', 'no-foreign-class'].map((name) => [`crosscheck/${name}`, 'error']),
  );
  const directory = createApp({ ...files, ...hostConfig({ rules }) }, { 'ember-scoped-css': '3.5.2' });
  expect(hostCommand(directory, ['app'])).toMatchObject({
    status: 0,
    stderr: `crosscheck: Skipped ${place}: it does not parse (Unclosed block).\n`,
  });
});

const check = (directory) => cli(directory, ['check', '--preset', 'strict', '--no-cache']);

const rulesOffIn = (directory) =>
  JSON.parse(cli(directory, ['doctor', '--json', '--no-cache']).stdout).rulesOff.flatMap(({ rules }) => rules);

const FOREIGN = {
  ...BOOK,
  'app/templates/index.hbs': '<Book /><p class="row"></p>',
  'app/templates/about.hbs': '<p class="row"></p>',
};
const SCOPED = { 'ember-scoped-css': '3.5.2' };

test.each([
  ['app/styles/app.css:2:3 is skipped', 'no-foreign-class', { ...FOREIGN, 'app/styles/app.css': BROKEN }, SCOPED],
  [
    'app/app.js imports skin/all.css',
    'no-foreign-class',
    { ...FOREIGN, 'app/app.js': "import 'skin/all.css';" },
    SCOPED,
  ],
  ['tailwindcss generates classes', 'no-foreign-class', FOREIGN, { ...SCOPED, tailwindcss: '4.0.0' }],
  [
    'app/data.js may use any CSS module',
    'no-unused-selector',
    { ...BOOK, 'app/data.js': '// a row\n'.repeat(300_000) },
    { 'ember-css-modules': '2.1.1' },
  ],
])('"%s" turns %s off, is said once, and has a remedy that works', (cause, rule, files, installed) => {
  const directory = createApp(files, installed);
  const { stdout, stderr } = check(directory);
  const notices = stderr.split('\n').filter((line) => line.includes(`${rule} is off in library`));
  expect(notices).toEqual([expect.stringContaining(cause)]);
  expect(stdout).not.toContain(rule);
  expect(rulesOffIn(directory)).toContain(rule);

  write(directory, { 'crosscheck.toml': `[resolve]\ntrust = [${/add (".+") to trust/.exec(notices[0])[1]}]` });
  expect(check(directory)).toMatchObject({
    stdout: expect.stringContaining(rule),
    stderr: expect.not.stringContaining('is off'),
  });
});

const manifest = (devDependencies, more) => ({ 'package.json': { name: 'library', devDependencies, ...more } });

test.each([
  ['the versions that "catalog:" allows', { ...BOOK, ...manifest({ 'ember-scoped-css': 'catalog:' }) }, {}],
  [
    "a v1 addon's own files",
    {
      'addon/components/book.hbs': '',
      'addon/components/book.css': '.row {}',
      ...manifest(SCOPED, { keywords: ['ember-addon'] }),
    },
    SCOPED,
  ],
  [
    'the extension under cssModules',
    { ...BOOK, 'ember-cli-build.js': 'new EmberApp({ cssModules: { extension: process.env.STYLES } });' },
    { 'ember-css-modules': '2.1.1' },
  ],
])('a set-up that cannot be read is announced: %s', (cause, files, installed) => {
  const directory = createApp(files, installed);
  const { stdout, stderr } = check(directory);
  expect(stderr.split('\n').filter((line) => line.includes('no-unused-selector'))).toEqual([
    expect.stringContaining(cause),
  ]);
  expect(stdout).not.toContain('no-unused-selector');
  expect(rulesOffIn(directory)).toContain('no-undefined-class');
});
