import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { commitAll } from './support/git.js';
import { cli } from './support/hosts.js';
import { createApp, read, write } from './support/project.js';

const INDEX = 'app/templates/index.hbs';
const NOTE = { 'app/components/note.hbs': '<p ...attributes>{{if @text @text}}{{yield 1 2}}</p>' };
const SCOPED = { 'ember-css-modules': '2.1.1' };
const INTL = { 'ember-intl': '7.0.0' };

/** A file that changes is given as `[before, after]`, with null if it goes. Every other must stay as it is. */
function expectPruned(files, installed, flags = []) {
  const side = (index) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Array.isArray(text) ? text[index] : text]));
  const directory = createApp(side(0), installed);
  const { status, stdout, stderr } = cli(directory, ['prune', '--write', '--force', '--json', ...flags]);
  expect(status, stderr).toBe(0);
  const now = Object.keys(files).map((name) => [
    name,
    fs.existsSync(path.join(directory, name)) ? read(directory, name) : null,
  ]);
  expect(Object.fromEntries(now), stderr).toEqual(side(1));
  return JSON.parse(stdout).left.map(({ name, reason }) => `${name}: ${reason}`);
}

test('arguments go with their white space, and comments, CRLF and a byte-order mark stay', () => {
  expectPruned({
    ...NOTE,
    [INDEX]: [
      '\uFEFF<Note\r\n  @size="2"\r\n  @text="😀"\r\n  @tone={{if @a "x"}} {{! why }}\r\n/>\r\n{{note size=1 text="b" tone=(hash a=1)}}<Note @flat />',
      '\uFEFF<Note\r\n  @text="😀"\r\n  {{! why }}\r\n/>\r\n{{note text="b"}}<Note />',
    ],
  });
});

test('an argument that is a bug, has an effect or is silenced stays', () => {
  const left = expectPruned({
    ...NOTE,
    'app/helpers/track.js': 'export default function track() {}',
    'app/components/chart.js':
      "import Component from '@ember/component';\nexport default class extends Component { didUpdateAttrs() {} }",
    [INDEX]:
      '<Note @Text="a" /><Note @class="a" /><Note @size={{track 1}} /><Chart @tick={{@model}} />{{#let 1 as |n|}}<Note @tone={{n}} />{{/let}}',
    'app/templates/a.hbs': '{{! template-lint-disable crosscheck/no-unknown-argument }}<Note @size="1" />',
    'app/components/cell.hbs': '{{this.span}}',
    'app/templates/c.hbs': '<Cell @span="2" />',
    'app/templates/b.hbs': '<Note @size="1" />',
    'crosscheck.toml':
      '[targets.b]\nfiles = ["app/templates/b.hbs"]\n[[rules]]\nruleId = "crosscheck/no-unknown-argument"\ntargets = ["b"]\nseverity = "off"',
  });
  expect(left).toEqual([
    '<Cell> @span: the component reads this.span, and may mean the argument',
    '<Note> @Text: it may be a typo for @text',
    '<Note> @class: it may be meant as an attribute',
    '<Note> @size: its value may have a side effect',
    '<Chart> @tick: a change of its value runs a hook of the component',
    '<Note> @tone: it is the last use of a block param',
  ]);
});

test('a chain of arguments goes whole, or not at all', () => {
  expectPruned({
    ...NOTE,
    'app/helpers/track.js': 'export default function track() {}',
    'app/components/box.hbs': ['<Note @size={{@size}} @tone={{@tone}} />', '<Note @tone={{@tone}} />'],
    [INDEX]: ['<Box @size="1" @tone={{track 1}} />', '<Box @tone={{track 1}} />'],
  });
});

test('block params and imports go with their last use', () => {
  expectPruned({
    ...NOTE,
    [INDEX]: [
      '{{#each @model as |row at|}}<Note @text={{row}} @size={{at}} />{{/each}}<Note as |a|><Note @size={{a}} /></Note>',
      '{{#each @model as |row|}}<Note @text={{row}} />{{/each}}<Note><Note /></Note>',
    ],
    'app/components/icon.gjs': ['<template>*</template>', null],
    'app/utils/sizes.js': 'export const BIG = 1, SMALL = 2;',
    'app/templates/a.gjs': [
      "import { hash, concat } from '@ember/helper';\nimport Icon from '../components/icon';\nimport Note from '../components/note';\nimport { BIG } from '../utils/sizes';\n\n<template><Note @text={{concat 1}} @size={{hash a=BIG}} @icon={{Icon}} /></template>\n",
      "import { concat } from '@ember/helper';\nimport Note from '../components/note';\nimport '../utils/sizes';\n\n<template><Note @text={{concat 1}} /></template>\n",
    ],
  });
});

test('selectors go from lists, nested rules and conditions', () => {
  const left = expectPruned(
    {
      [INDEX]: '<Note />',
      'app/components/note.hbs': '<p local-class="a b outer titel"></p>',
      'app/components/note.css': [
        '/* Top */\n.x,\n.a,\n.y {\n  top: 0;\n}\n\n.z {\n  top: 0;\n  &:hover { top: 1px; }\n}\n\n.b {\n  top: 0;\n  &.w { top: 0; }\n}\n\n.title { top: 0; }\n.v { :not(&) { top: 0; } }\n/* crosscheck-disable-next-line */\n.kept { top: 0; }\n\n@media print {\n  .z { top: 0; }\n}\n.outer .gone { top: 0; }\n',
        '/* Top */\n.a {\n  top: 0;\n}\n\n.b {\n  top: 0;\n}\n\n.title { top: 0; }\n.v { :not(&) { top: 0; } }\n/* crosscheck-disable-next-line */\n.kept { top: 0; }\n\n.outer .gone { top: 0; }\n',
      ],
    },
    SCOPED,
  );
  expect(left).toEqual([
    '.title: it may be a typo for titel',
    '.v: what is nested in it may apply elsewhere',
    '.outer .gone: it is the last selector with a class that is in use',
  ]);
});

test('a stylesheet that another takes in keeps its selectors', () => {
  expectPruned(
    {
      [INDEX]: '<Note /><Tag />',
      'app/components/note.hbs': '<p local-class="a b"></p>',
      'app/components/note.css': "@import './tag.css';\n.a { top: 0; }",
      'app/components/tag.hbs': '<p local-class="c"></p>',
      'app/components/tag.css': '.b { top: 0; }\n.c { top: 0; }',
    },
    SCOPED,
  );
});

test('a component goes with its files and its own test, unless something needs one of them', () => {
  const rendering = (markup) =>
    `import { test } from 'qunit';\nimport { hbs } from 'ember-cli-htmlbars';\nrender(hbs\`${markup}\`);`;
  const left = expectPruned(
    {
      [INDEX]: '<Note /><Bannre />',
      'app/components/note.hbs': '<p local-class="a"></p>',
      'app/components/note.css': ".a { composes: base from './lender.css'; }",
      'app/components/lender.hbs': ['<p local-class="base"></p>', null],
      'app/components/lender.css': '.base { top: 0; }',
      'app/components/old.js': [
        "import Component from '@glimmer/component';\nexport default class extends Component {}",
        null,
      ],
      'app/components/old.hbs': ['<Older local-class="a" />', null],
      'app/components/old.css': ['.a { top: 0; }', null],
      'app/components/older.hbs': ['<p ...attributes></p>', null],
      'tests/integration/components/old-test.js': [rendering('<Old />'), null],
      'app/components/probe.hbs': '<Inner />',
      'app/components/inner.hbs': 'Inner',
      'tests/integration/page-test.js': rendering('<Probe />'),
      'app/components/typed.gts': 'export type Size = 1;\n<template>Hi</template>',
      'app/utils/size.ts': "import type { Size } from '../components/typed';\nexport function f() { let a: Size; }",
      'app/components/banner.hbs': 'Sale',
      'app/components/spare.hbs': '{{! template-lint-disable crosscheck/no-unused-component }}',
    },
    SCOPED,
  );
  expect(left.map((line) => line.split(':')[0]).sort()).toEqual(['banner', 'inner', 'probe', 'typed']);
});

test('translation keys go from every locale, with their emptied groups', () => {
  const left = expectPruned(
    {
      [INDEX]: '{{t "menu.open"}} {{t "copy"}} {{t "greetign"}}',
      'translations/en.yaml': [
        '# Menu\nmenu:\n  open: Open\n  shut: |\n    Shut\n    it: now\n\nold:\n  "one": One\n  two:\n    - a\n\n# Shared\nsource: &s Same\ncopy: *s\ngreeting: Hi\n',
        '# Menu\nmenu:\n  open: Open\n\n# Shared\nsource: &s Same\ncopy: *s\ngreeting: Hi\n',
      ],
      'translations/de.json': [
        '{\r\n  "menu": { "shut": "Zu", "open": "Auf" },\r\n  "source": "Gleich",\r\n  "old": { "one": "Eins" }\r\n}\r\n',
        '{\r\n  "menu": { "open": "Auf" },\r\n  "source": "Gleich"\r\n}\r\n',
      ],
      'translations/fr.yaml': ['old:\n  one: Un\n', '{}\n'],
    },
    INTL,
  );
  expect(left).toEqual([expect.stringContaining('source: it shares'), 'greeting: a key with a typo may mean it']);
});

test('--only picks kinds', () => {
  expectPruned({ ...NOTE, 'app/components/old.hbs': 'Old', [INDEX]: ['<Note @size="1" />', '<Note />'] }, {}, [
    '--only',
    'arguments,selectors',
  ]);
});

test('it prints a diff that git applies, and writes only what git could restore', () => {
  const directory = createApp({ ...NOTE, 'app/components/old.hbs': 'Old', [INDEX]: '\uFEFF<Note @size="1" />\r\n' });
  const git = (args, input) =>
    execFileSync('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.com', ...args], {
      cwd: directory,
      input,
      stdio: 'pipe',
    });
  const refusal = () => {
    const { status, stderr } = cli(directory, ['prune', '--write']);
    expect([status, read(directory, 'app/components/old.hbs')]).toEqual([2, 'Old']);
    return stderr;
  };
  expect(refusal()).toContain('old.hbs: it is in no git repository');
  git(['init']);
  expect(refusal()).toContain('old.hbs: it is not tracked');
  git(['add', '.']);
  git(['commit', '-m', 'Start']);
  git(['apply'], cli(directory, ['prune']).stdout);
  expect(read(directory, INDEX)).toBe('\uFEFF<Note />\r\n');
  git(['checkout', '.']);
  write(directory, { [INDEX]: '<Note @size="2" />' });
  expect(refusal()).toContain('index.hbs: it has uncommitted changes');
  git(['checkout', '.']);
  expect(cli(directory, ['prune', '--write']).stderr).toContain('Removed 1 component, 1 argument in 2 files.');
  expect(cli(directory, ['prune'])).toMatchObject({ status: 0, stdout: '' });
});

const STOCK = 'app/components/panes/stock-level.gjs';
const SPARE = { 'app/components/spare-part.hbs': ['<hr>', null] };

test.each([
  [
    'a hidden folder',
    '.storybook/preview.js',
    "import { hbs } from 'ember-cli-htmlbars';\nhbs`<Panes::StockLevel />`;",
  ],
  ['a glob with a base', 'app/utils/all.js', "import.meta.glob('./*', { base: '../components/panes' });"],
  [
    'a glob with a base from the root',
    'app/utils/all.js',
    "import.meta.glob('./*', { base: '/app/components/panes' });",
  ],
  ['a glob whose base is not known', 'app/utils/all.js', "import.meta.glob('./stock-*', { base: process.env.BASE });"],
  ['require.context', 'app/utils/all.js', "require.context('../components', true, /panes.*\\.gjs$/);"],
  ['webpackContext', 'app/utils/all.js', "import.meta.webpackContext('../components/panes', { recursive: false });"],
  [
    'a search of the loader',
    'app/utils/all.js',
    'Object.keys(requirejs.entries).filter((id) => /components\\/panes\\//.test(id));',
  ],
])('a component that only %s reaches is in use', (_, file, text) => {
  expect(expectPruned({ ...SPARE, [STOCK]: '<template></template>', [file]: text })).toEqual([]);
});

test.each([
  ['lacks its import', '<template><StockLevel /></template>', 'StockLevel in app/templates/index.gjs leads nowhere'],
  [
    'imports it from the wrong folder',
    "import Gauge from '../components/stock-level';\n<template><Gauge /></template>",
    '../components/stock-level in app/templates/index.gjs leads nowhere',
  ],
])('a component stays while a caller %s', (_, text, reason) => {
  const left = expectPruned({ ...SPARE, [STOCK]: '<template></template>', 'app/templates/index.gjs': text });
  expect(left).toEqual([expect.stringContaining(reason)]);
});

test('a component stays while a misspelt call may mean it', () => {
  const left = expectPruned({ 'app/components/stock-level.hbs': 'Low', [INDEX]: '<StockLevle />' });
  expect(left).toEqual([expect.stringContaining('StockLevle in app/templates/index.hbs leads nowhere')]);
});

test('a component stays while one file names its folder and a distant one builds a path', () => {
  const left = expectPruned({
    [STOCK]: '<template></template>',
    'app/services/layout.js': 'export default class { open(folder, kind) { this.pane = `${folder}/${kind}`; } }',
    'app/routes/index.js': "export default class { model({ kind }) { this.layout.open('panes', kind); } }",
  });
  expect(left).toEqual([expect.stringContaining('app/routes/index.js names its folder')]);
});

test.each([
  ['a setting', 'config/layout.json', '{ "left": "panes/stock-level" }'],
  ['a list in YAML', 'server/panes.yml', 'panes:\n  - panes/stock_level\n'],
  ['a page', 'index.html', "<script type=module>import './app/components/panes/stock-level.gjs';</script>"],
  ['a template of another language', 'app/templates/about.emblem', '%Panes::StockLevel'],
  ['a path in a script', 'app/utils/load.js', "new URL('../components/panes/stock-level.gjs', import.meta.url);"],
])('the last guard keeps a component that %s mentions', (_, file, text) => {
  const left = expectPruned({ ...SPARE, [STOCK]: '<template></template>', [file]: text });
  expect(left).toEqual([`panes/stock-level: ${file} mentions it`]);
});

test('a comment, a class, a changelog or a sentence does not hold a component back', () => {
  expectPruned({
    'app/components/badge.hbs': ['<i></i>', null],
    'app/styles/app.css': '.badge { top: 0; }',
    [INDEX]: '{{!-- <Badge /> --}}<p class="badge">badge</p>',
    'CHANGELOG.md': '- Add `<Badge>`',
    'README.md': 'The build has a badge that shows its state.',
  });
});

test('the last guard keeps a key or an argument that an unread file mentions', () => {
  const left = expectPruned(
    {
      ...NOTE,
      [INDEX]: ['<Note @text="a" @tone="b" @size="c" />', '<Note @text="a" @tone="b" />'],
      'transforms/note.rb': 'rewrite "note", "tone"',
      'other.json': '{ "size": 1 }',
      'translations/en.yaml': ['mail:\n  sent: Sent\n  lost: Lost\n', 'mail:\n  sent: Sent\n'],
      'server/flash.rb': 'flash(key: "mail.sent")',
    },
    INTL,
  );
  expect(left).toEqual(['<Note> @tone: transforms/note.rb mentions it', 'mail.sent: server/flash.rb mentions it']);
});

test('an argument stays while the call lacks one that the component needs', () => {
  const left = expectPruned({
    'app/components/price.hbs': '{{@product.cost}}',
    'app/components/hint.hbs': '{{#if @text}}{{@text}}{{/if}}',
    'app/components/fold.gts':
      "import type { TOC } from '@ember/component/template-only';\nexport default <template>{{if @isOpen 'a'}}</template> satisfies TOC<{ Args: { isOpen: boolean } }>;",
    [INDEX]: [
      '<Price @model={{@model}} /><Fold @shut={{true}} /><Hint @size="1" />',
      '<Price @model={{@model}} /><Fold @shut={{true}} /><Hint />',
    ],
  });
  expect(left).toEqual([
    expect.stringMatching(/^<Price> @model: the call lacks @product/),
    '<Fold> @shut: it may be a typo for @isOpen',
  ]);
});

test('a diff that reaches above the folder of the command applies at the top of the repository', () => {
  const directory = createApp({ 'app/templates/application.hbs': '<p></p>\n', 'app/components/note.hbs': '<p></p>\n' });
  commitAll(directory);
  const { stdout } = cli(path.join(directory, 'app/templates'), ['prune']);
  execFileSync('git', ['apply'], { cwd: directory, input: stdout });
  expect(fs.existsSync(path.join(directory, 'app/components/note.hbs'))).toBe(false);
});
