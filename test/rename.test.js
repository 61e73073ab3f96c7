import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cli } from './support/hosts.js';
import { createApp } from './support/project.js';

const APP = {
  'app/components/card.js':
    "import Component from '@glimmer/component';\nimport tidy from '../utils/tidy';\nexport default class extends Component {}",
  'app/components/card.hbs': '{{yield}}',
  'app/components/card.css': "@import './base.css';\n.a { background: url(./dot.png); }",
  'app/components/base.css': '',
  'app/components/card/title.hbs': '<Card />',
  'app/components/list.gts':
    "import Card from './card';\nimport type { Signature } from 'library/components/card.js';\n<template><Card /></template>",
  'app/utils/tidy.js': "export { default } from '../components/card';\nopen('card');",
  'app/templates/index.hbs':
    '\uFEFF<Card class="card">😀</Card>\r\n{{#card}}{{/card}} {{component (if @a "card" "list")}} <Card::Title />\r\n{{#let @x as |Card|}}<Card />{{/let}}',
  'tests/card-test.js': "import { hbs } from 'ember-cli-htmlbars';\nrender(hbs`<Card />`);",
};

function filesIn(directory) {
  const names = fs
    .readdirSync(directory, { recursive: true })
    .filter((name) => /^(app|tests|addon)\//.test(name) && fs.statSync(path.join(directory, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(directory, name), 'utf8')]));
}

test('moves the files, and rewrites every invocation and import', () => {
  const directory = createApp(APP);
  const { unsure } = JSON.parse(cli(directory, ['rename', 'Card', 'Ui::Tile', '--json']).stdout);
  expect(filesIn(directory)).toEqual({
    'app/components/ui/tile.js': APP['app/components/card.js'].replace('../utils', '../../utils'),
    'app/components/ui/tile.hbs': '{{yield}}',
    'app/components/ui/tile.css': "@import '../base.css';\n.a { background: url(../dot.png); }",
    'app/components/base.css': '',
    'app/components/card/title.hbs': '<Ui::Tile />',
    'app/components/list.gts':
      "import Card from './ui/tile';\nimport type { Signature } from 'library/components/ui/tile.js';\n<template><Card /></template>",
    'app/utils/tidy.js': "export { default } from '../components/ui/tile';\nopen('card');",
    'app/templates/index.hbs':
      '\uFEFF<Ui::Tile class="card">😀</Ui::Tile>\r\n{{#ui/tile}}{{/ui/tile}} {{component (if @a "ui/tile" "list")}} <Card::Title />\r\n{{#let @x as |Card|}}<Card />{{/let}}',
    'tests/card-test.js': APP['tests/card-test.js'].replace('<Card', '<Ui::Tile'),
  });
  expect(unsure).toEqual([{ file: 'app/utils/tidy.js', line: 2, text: "open('card');" }]);
});

test("moves an addon's index files and its re-export, and leaves the components below it", () => {
  const directory = createApp({
    'package.json': { name: 'kit', keywords: ['ember-addon'] },
    'addon/components/menu/index.gjs': "import Item from './item';\n<template><Item /></template>",
    'addon/components/menu/item.gjs': "import Menu from '.';\n<template></template>",
    'app/components/menu.js': "export { default } from 'kit/components/menu';",
  });
  cli(directory, ['rename', 'menu', 'nav']);
  expect(filesIn(directory)).toEqual({
    'addon/components/nav/index.gjs': "import Item from '../menu/item';\n<template><Item /></template>",
    'addon/components/menu/item.gjs': "import Menu from '../nav';\n<template></template>",
    'app/components/nav.js': "export { default } from 'kit/components/nav';",
  });
});

test('changes case alone', () => {
  const directory = createApp({
    'app/components/userCard.gjs': '<template></template>',
    'app/components/page.js': "import './userCard';",
  });
  expect(cli(directory, ['rename', 'userCard', 'usercard']).status).toBe(0);
  expect(filesIn(directory)).toEqual({
    'app/components/usercard.gjs': '<template></template>',
    'app/components/page.js': "import './usercard';",
  });
});

test.each([
  ['a dry run', ['tile', '--dry-run'], {}, 0, 'Would rename'],
  ['a name that is taken', ['list'], {}, 2, 'already exists'],
  ['a stylesheet in the way', ['base'], {}, 2, 'base.css already exists'],
  ['a name that is not valid', ['../out'], {}, 2, 'not a valid name'],
  ['a keyword', ['each'], {}, 2, 'built into Ember'],
  [
    'a block param of that name',
    ['tile'],
    { 'app/templates/b.hbs': '{{#let 1 as |Tile|}}<Card />{{/let}}' },
    2,
    'block param',
  ],
  ['a caller in Latin-1', ['tile'], { 'app/templates/b.hbs': Buffer.from('<Card>é</Card>', 'latin1') }, 2, 'Latin-1'],
  [
    'a write that fails half-way',
    ['blocked/tile'],
    { 'app/components/blocked': 'a file', 'app/components/a.hbs': '<Card />' },
    2,
    'Nothing was changed',
  ],
])('%s changes nothing', (_title, args, more, exitCode, message) => {
  const directory = createApp({ ...APP, ...more });
  const before = filesIn(directory);
  const { status, stdout, stderr } = cli(directory, ['rename', 'card', ...args]);
  expect([status, stdout + stderr]).toEqual([exitCode, expect.stringContaining(message)]);
  expect(filesIn(directory)).toEqual(before);
});
