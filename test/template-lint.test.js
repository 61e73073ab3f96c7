// The host's own command, as users run it.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cli, hostCommand, hostConfig, mainHost, node, ruleSettings } from './support/hosts.js';
import { createApp, read, REPOSITORY, write } from './support/project.js';

const RECOMMENDED = { extends: ['crosscheck:recommended'] };
const FILES = {
  'app/components/shelf.hbs': '<ul></ul>',
  'app/templates/index.hbs': '<Shlef />',
  'app/templates/old.hbs': '<Gone />',
};
const findingsOf = ({ stdout }) => Object.values(JSON.parse(stdout.trim() || '{}')).flat();
const lintAsJson = (directory, target = '.') => hostCommand(directory, [target, '--format', 'json']);

test('overrides and JSON output work', () => {
  const overrides = [{ files: ['**/old.hbs'], rules: { 'crosscheck/no-unknown-component': 'off' } }];
  const result = lintAsJson(createApp({ ...FILES, ...hostConfig({ ...RECOMMENDED, overrides }) }));
  expect(findingsOf(result)).toMatchObject([
    {
      filePath: 'app/templates/index.hbs',
      rule: 'crosscheck/no-unknown-component',
      line: 1,
      column: 0,
      severity: 2,
      message: expect.stringContaining('<Shlef> is not a component'),
    },
  ]);
  expect(result.status).toBe(1);
});

test('a todo covers its finding after the line moves', () => {
  const directory = createApp({ ...FILES, ...hostConfig(RECOMMENDED) });
  hostCommand(directory, ['.', '--update-todo']);
  expect(read(directory, '.lint-todo')).toContain('crosscheck/no-unknown-component');
  write(directory, { 'app/templates/index.hbs': '<p></p>\r\n<Shlef @more="a" />' });
  expect(hostCommand(directory, ['.']).status).toBe(0);
});

test('one file, linted from a folder inside the app, sees the whole project', () => {
  const directory = createApp({ ...FILES, ...hostConfig(RECOMMENDED) });
  const result = hostCommand(path.join(directory, 'app/templates'), [
    'index.hbs',
    '--config-path',
    '../../.template-lintrc.js',
    '--format',
    'json',
  ]);
  expect(findingsOf(result)).toMatchObject([{ message: expect.stringContaining('Did you mean <Shelf>?') }]);
});

test('a missing dependency is named once, on standard error', () => {
  const manifest = { name: 'library', devDependencies: { 'ember-source': '6.8.0', 'liquid-fire': '*' } };
  const result = lintAsJson(createApp({ ...FILES, ...hostConfig(RECOMMENDED), 'package.json': manifest }));
  expect(findingsOf(result)).toEqual([]);
  expect(result.stderr.match(/liquid-fire/g)).toHaveLength(1);
});

test.each([
  ['[resolve]\ncomponent = []', /crosscheck\.toml: resolve\.component: unknown key.*Did you mean components\?/],
  ['exclude = "app"', /crosscheck\.toml: exclude: expected array/],
  ['exclude = [', /crosscheck\.toml:1: not valid TOML/],
])('a mistake in crosscheck.toml gives one error: %s', (text, message) => {
  const result = lintAsJson(createApp({ ...FILES, ...hostConfig(RECOMMENDED), 'crosscheck.toml': text }));
  expect(findingsOf(result)).toMatchObject([{ message: expect.stringMatching(message), severity: 2 }]);
});

test('a mistake in the options of a rule gives one error', () => {
  const result = lintAsJson(
    createApp({ ...FILES, ...hostConfig({ rules: { 'crosscheck/no-unknown-helper': { allow: [] } } }) }),
  );
  expect(findingsOf(result)).toMatchObject([
    { message: expect.stringContaining('.template-lintrc.js: rules.crosscheck/no-unknown-helper.allow: unknown key') },
  ]);
});

test('a loop of links ends', async () => {
  const directory = createApp(FILES);
  fs.symlinkSync('..', path.join(directory, 'app/components/up'));
  fs.symlinkSync('self', path.join(directory, 'app/components/self'));
  const { lint } = await mainHost(directory, ruleSettings(['no-unknown-component']));
  expect(await lint('app/templates/old.hbs', '<Gone />')).toMatchObject([
    { message: expect.stringContaining('<Gone> is not a component') },
  ]);
});

test('an unsaved template is linted as it is, and names that its script may have gained are left alone', async () => {
  const file = 'app/components/page.gjs';
  const { lint } = await mainHost(
    createApp({ ...FILES, [file]: '<template><Old /></template>' }),
    ruleSettings(['no-unknown-component']),
  );
  const edited = "import New from './shelf';\n<template>\n<Old /><New /></template>";
  expect(await lint(file, edited)).toMatchObject([
    { source: 'Old', line: 3, message: expect.stringContaining('<Old> is not in scope') },
  ]);
  expect(await lint('app/templates/index.hbs', '<Shelf /><Other />')).toMatchObject([
    { source: 'Other', message: expect.stringContaining('<Other> is not a component') },
  ]);
});

test('--fix tells equal templates apart, and reports what it leaves in them', () => {
  const template = '<template><Slip @Reader={{this.name}} /></template>';
  const directory = createApp({
    ...hostConfig({ extends: ['crosscheck:recommended'] }),
    'app/components/slip.hbs': '{{@reader}}',
    'app/components/desks.gjs': `import Component from '@glimmer/component';
import Slip from './slip';
export class Empty extends Component { ${template} }
export class Staffed extends Component { name = 'a'; ${template} }
export class Closed extends Component { ${template} }`,
  });
  const { stdout } = hostCommand(directory, ['.', '--fix', '--format', 'json']);
  expect(read(directory, 'app/components/desks.gjs').match(/@reader/g)).toHaveLength(3);
  expect(Object.values(JSON.parse(stdout)).flat()).toMatchObject([
    { rule: 'crosscheck/no-unknown-property', line: 3 },
    { rule: 'crosscheck/no-unknown-property', line: 5 },
  ]);
});

test.each([false, 'off'])('--fix removes an unused comment of a rule that is %s', (setting) => {
  const directory = createApp({
    ...hostConfig({
      extends: ['crosscheck:recommended'],
      rules: { 'crosscheck/no-unknown-component': setting },
      reportUnusedDisableDirectives: true,
    }),
    'app/templates/index.hbs': '{{! template-lint-disable crosscheck/no-unknown-component }}<Ladder /> \\{{kept}}',
  });
  expect(hostCommand(directory, ['.', '--fix']).status).toBe(0);
  expect(read(directory, 'app/templates/index.hbs')).toBe('<Ladder /> \\{{kept}}');
});

test('the command of version 5 reports, fixes, and keeps to comments and todos', () => {
  const [index, page] = ['app/templates/index.hbs', 'app/components/page.gjs'];
  const files = {
    [index]:
      '\\{{kept}}\r\n<Slip  @Reader="a" /><Quiet {{! template-lint-disable crosscheck/no-unknown-component }} />',
    [page]:
      "import Slip from './slip';\n<template><Slip @Reader='😀' /></template>\nexport const Other = <template><Gone /></template>\n",
  };
  const directory = createApp({ ...hostConfig(RECOMMENDED), 'app/components/slip.hbs': '{{@reader}}', ...files });
  const bin = path.join(REPOSITORY, 'node_modules/ember-template-lint-5/bin/ember-template-lint.js');
  // With its compile cache, this version cannot load the newest releases of its own dependencies.
  const env = { DISABLE_V8_COMPILE_CACHE: '1' };
  const run = (...flags) => node(directory, [bin, 'app', ...flags], { env });

  const found = findingsOf(run('--format', 'json'));
  expect(found.map(({ filePath, line, column, rule }) => `${filePath}:${line}:${column} ${rule}`).sort()).toEqual([
    `${page}:2:16 crosscheck/no-unknown-argument`,
    `${page}:3:31 crosscheck/no-unknown-component`,
    `${index}:2:7 crosscheck/no-unknown-argument`,
  ]);
  expect(run('--fix').status).toBe(1);
  for (const [name, text] of Object.entries(files))
    expect(read(directory, name)).toBe(text.replace('@Reader', '@reader'));

  run('--update-todo');
  const todos = read(directory, '.lint-todo');
  expect(todos).toContain('crosscheck/no-unknown-component');
  expect(run().status).toBe(0);
  write(directory, { 'crosscheck.toml': 'exclude = [' });
  run();
  expect(read(directory, '.lint-todo').trim()).toBe(todos.trim());
}, 120_000);

test.each([
  ['the host', (directory) => hostCommand(directory, ['.', '--fix'])],
  ['check', (directory) => cli(directory, ['check', '--fix'])],
])('--fix in %s reaches each file that a folded finding stands for', (_name, fix) => {
  const pages = ['a', 'b', 'c'].map((name) => `app/templates/${name}.hbs`);
  const directory = createApp({
    ...hostConfig(RECOMMENDED),
    'app/components/tile.gts': `import type { TOC } from '@ember/component/template-only';
export default <template>{{if @isWide "wide"}}</template> satisfies TOC<{ Args: { isWide: boolean } }>;`,
    ...Object.fromEntries(pages.map((page) => [page, '<Tile @isWide="true" />'])),
  });
  fix(directory);
  expect(pages.map((page) => read(directory, page))).toEqual(pages.map(() => '<Tile @isWide={{true}} />'));
});
