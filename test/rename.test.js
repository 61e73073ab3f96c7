import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cli, hostCommand, hostConfig } from './support/hosts.js';
import { createApp, read, write } from './support/project.js';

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

const GLINT = '@glint/environment-ember-loose/registry';

test("rewrites its keys in Glint's registry, and what reads them", () => {
  const script = (tag, name, index) => `import Component from '@glimmer/component';
import type Known from '${GLINT}';
export default class Card extends Component {}
interface Mine { ${name}: typeof Card }
interface Prices { card: number; Card: Prices['card'] }
type Own = Known[${index}] | Pick<Known, ${index} | 'List'> | import('${GLINT}').default[${index}];
declare module '${GLINT}' {
  export default interface Registry extends Mine { ${tag}: typeof Card; 'Card::Title': unknown }
}`;
  const directory = createApp({ 'app/components/card.ts': script('Card', 'card', '"Card"') });
  cli(directory, ['rename', 'card', 'ui/tile']);
  expect(read(directory, 'app/components/ui/tile.ts')).toBe(script("'Ui::Tile'", "'ui/tile'", '"Ui::Tile"'));
  cli(directory, ['rename', 'ui/tile', 'card']);
  expect(read(directory, 'app/components/card.ts')).toBe(script('Card', 'card', '"Card"'));
});

test("rewrites an addon's template-registry and the apps that see it, but not an app with its own namesake", () => {
  const keys = (name, tag) => `interface Registry { ${tag}: typeof Menu; ${name}: typeof Menu }`;
  const registry = (name, tag) => `import type Menu from './components/${name}';\nexport default ${keys(name, tag)}`;
  const types = (name, tag) => `declare module '${GLINT}' { export default ${keys(name, tag)} }`;
  const app = (name, more) => ({ name, devDependencies: { 'ember-source': '6.8.0', ...more } });
  const directory = createApp({
    'package.json': { name: 'all', workspaces: ['kit', 'desk', 'hall'] },
    'kit/package.json': { name: 'kit', keywords: ['ember-addon'] },
    'kit/addon/components/menu.gts': '<template></template>',
    'kit/app/components/menu.js': "export { default } from 'kit/components/menu';",
    'kit/addon/template-registry.ts': registry('menu', 'Menu'),
    'desk/package.json': app('desk', { kit: '*' }),
    'desk/app/templates/index.hbs': '<Menu />',
    'desk/types/glint.d.ts': types('menu', 'Menu'),
    'hall/package.json': app('hall'),
    'hall/app/components/menu.hbs': '',
    'hall/types/glint.d.ts': types('menu', 'Menu'),
  });
  fs.symlinkSync(path.join(directory, 'kit'), path.join(directory, 'node_modules/kit'), 'junction');
  expect(cli(directory, ['rename', 'kit/addon/components/menu.gts', 'nav']).stderr).toBe('');
  expect(read(directory, 'kit/addon/template-registry.ts')).toBe(registry('nav', 'Nav'));
  expect(read(directory, 'desk/types/glint.d.ts')).toBe(types('nav', 'Nav'));
  expect(read(directory, 'hall/types/glint.d.ts')).toBe(types('menu', 'Menu'));
});

test("takes the todos along, the host's own and other linters' too", () => {
  const rules = {
    'no-curly-component-invocation': true,
    'no-inline-styles': true,
    'no-passed-in-event-handlers': true,
  };
  const directory = createApp({
    ...hostConfig({ extends: ['crosscheck:strict'], rules: { ...rules, 'require-button-type': true } }),
    'app/components/book-card.gts': `import Component from '@glimmer/component';
export default class extends Component<{ Args: { book: object } }> {
  <template><button>{{@book.title}}</button><Nope /></template>
}`,
    'app/components/spare.hbs': '<hr>',
    'app/templates/index.hbs': [
      '<BookCard @titel="a" />',
      '<button>',
      '  <BookCard @book={{@model}} class="wide">lost</BookCard>',
      '</button>',
      '{{book-card book=@model autor="b"}} {{component "book-card"}} <p style="a: b"></p>',
    ].join('\r\n'),
  });
  const lint = (...args) => hostCommand(directory, ['.', ...args], { env: { CI: 'false' } });
  lint('--update-todo');
  const foreign = (file) => `add|eslint|no-console|1|1|1|2|abc|1|2|3|app/components/${file}.gts\n`;
  const log = read(directory, '.lint-todo') + foreign('book-card');
  write(directory, { '.lint-todo': log });
  const countTodos = () => lint('--no-clean-todo', '--include-todo').stdout.match(/ todo {2}/g).length;
  const count = countTodos();
  expect(count).toBeGreaterThan(10);

  cli(directory, ['rename', 'book-card', 'ui/tile', '--dry-run']);
  expect(read(directory, '.lint-todo')).toBe(log);
  cli(directory, ['rename', 'book-card', 'ui/tile']);
  cli(directory, ['rename', 'spare', 'extra']);
  expect(lint('--no-clean-todo')).toMatchObject({ status: 0, stdout: expect.not.stringContaining('problem') });
  expect(countTodos()).toBe(count);
  expect(read(directory, '.lint-todo')).toContain(foreign('ui/tile'));
});

test("lists the paths that a move may break: in other tools' settings, and relative ones that are no imports", () => {
  const directory = createApp({
    'app/components/card.gjs':
      "import './base.css';\nconst dot = new URL('./dot.png', import.meta.url);\n<template>{{dot}}</template>",
    '.prettierignore': 'app/components/card-list.hbs\napp/components/card.gjs\n',
  });
  const { unsure } = JSON.parse(cli(directory, ['rename', 'card', 'ui/tile', '--json']).stdout);
  expect(unsure.map(({ file, line }) => `${file}:${line}`)).toEqual([
    'app/components/ui/tile.gjs:2',
    '.prettierignore:2',
  ]);
});

test.each(['ui/star', 'icons/sun'])('lists the globs and built imports that a move to %s affects', (name) => {
  const directory = createApp({
    'app/components/icons/star.gjs': '<template></template>',
    'app/components/all.js': [
      "import.meta.glob('./icons/*.gjs');",
      "require.context('./icons', false, /gjs$/);",
      'import(`./icons/${name}.gjs`);',
      "import.meta.glob('~/components/icons/*');",
      "import.meta.glob('./{ui/*,icons/sun.gjs}');",
      "import.meta.glob('./flags/*.gjs');",
      'import(`./flags/${name}.gjs`);',
    ].join('\n'),
  });
  const { unsure } = JSON.parse(cli(directory, ['rename', 'icons/star', name, '--json']).stdout);
  expect(unsure.map(({ line }) => line).sort()).toEqual([1, 2, 3, 4, 5]);
});

test('lists a call in Markdown whose arguments are on further lines', () => {
  const directory = createApp({ 'app/components/card.hbs': '', 'docs/card.md': '<Card\n  @title="a"\n/>' });
  expect(cli(directory, ['rename', 'card', 'tile']).stdout).toContain('docs/card.md:1');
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
