// `.lint-todo`, through the host's command. A todo goes only when its fault is known to be gone.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { hostCommand, hostConfig } from './support/hosts.js';
import { createApp, read, write } from './support/project.js';

const INDEX = 'app/templates/index.hbs';
const SHELF = 'app/components/shelf.hbs';
const SLIP = 'app/components/slip.gts';
const slip = (more) => `import Component from '@glimmer/component';
export default class extends Component<{ Args: { reader: string } }> { ${more} <template>{{@reader.name}}</template> }`;

/** The todo for the missing `@reader` has a source that its own template does not spell. */
function libraryWithTodos() {
  const directory = createApp(
    {
      ...hostConfig({ extends: ['crosscheck:recommended'] }),
      'node_modules/desk-kit/package.json': { name: 'desk-kit', version: '1.0.0', keywords: ['ember-addon'] },
      'node_modules/desk-kit/app/components/desk.hbs': '{{@clerk}}',
      [SHELF]: '{{@books}}',
      [SLIP]: slip(''),
      [INDEX]: '<Ladder />\n<Shelf @boks="a" />\n<Desk @clark="a" />\n<Slip />\n',
    },
    { 'desk-kit': '1.0.0' },
  );
  const lint = (...args) => hostCommand(directory, ['.', ...args], { env: { CI: 'false' } });
  lint('--update-todo');
  const log = read(directory, '.lint-todo');
  expect(log.match(/^add/gm)).toHaveLength(4);
  const uninstall = () => fs.rmSync(path.join(directory, 'node_modules/desk-kit'), { recursive: true });
  const removed = () => read(directory, '.lint-todo').match(/^remove\|.*?\|.*?\|/gm) ?? [];
  return { directory, lint, log, uninstall, removed };
}

test.each([
  ['a dependency is not installed', null, 'desk-kit is not installed'],
  ['the settings have a typo', { 'crosscheck.toml': 'exlude = []' }, 'the settings have a mistake'],
  ['the script of a callee does not parse', { [SLIP]: slip('get (') }, 'slip.gts cannot be read'],
  ['the template of a callee does not parse', { [SHELF]: '{{#if' }, 'shelf.hbs cannot be read'],
  ['their own file does not parse', { [INDEX]: '<Ladder>' }, 'index.hbs cannot be read'],
  [
    'the options of a rule have a typo',
    hostConfig({ extends: ['crosscheck:recommended'], rules: { 'crosscheck/no-missing-argument': { strict: 1 } } }),
    'crosscheck/no-missing-argument has failed',
  ],
])('every todo is kept while %s', (_cause, files, reason) => {
  const { directory, lint, log, uninstall } = libraryWithTodos();
  if (files) write(directory, files);
  else uninstall();
  expect(lint().stderr).toContain(reason);
  lint('--fix');
  expect(read(directory, '.lint-todo')).toBe(log);
});

test('in CI, a todo that cannot be checked is not taken for one that passes', () => {
  const { lint, uninstall } = libraryWithTodos();
  uninstall();
  expect(lint('--no-clean-todo')).toMatchObject({ status: 0, stdout: expect.not.stringContaining('passes') });
});

test('from another folder too', () => {
  const { directory, log } = libraryWithTodos();
  write(directory, { [SLIP]: slip('get (') });
  hostCommand(path.dirname(directory), ['.', '--working-directory', directory], { env: { CI: 'false' } });
  expect(read(directory, '.lint-todo')).toBe(log);
});

test('a todo goes once its fault is fixed, in either file', () => {
  const { directory, lint, removed } = libraryWithTodos();
  write(directory, { [SHELF]: '{{@boks}}', [INDEX]: '\n<Shelf @boks="a" />\n<Desk @clark="a" />\n<Slip />\n' });
  expect(lint()).toMatchObject({ status: 0, stderr: '' });
  expect(removed().sort()).toEqual([
    'remove|ember-template-lint|crosscheck/no-unknown-argument|',
    'remove|ember-template-lint|crosscheck/no-unknown-component|',
  ]);
});

const addon = (name, helper) => ({
  [`node_modules/${name}/package.json`]: { name, version: '7.0.0', keywords: ['ember-addon'] },
  [`node_modules/${name}/app/helpers/${helper}.js`]: 'export default () => {};',
});
const glimmer = (body, signature = '') =>
  `import Component from '@glimmer/component';\nexport default class extends Component${signature} { ${body} }`;
const subclass = (body) => `import Base from '../generated/base';\nexport default class extends Base { ${body} }`;
const router = (body) => `export default class Router extends EmberRouter {}\nRouter.map(function () { ${body} });`;
const KIT = {
  name: 'kit',
  keywords: ['ember-addon'],
  scripts: { build: 'tsdown' },
  exports: { './*': './dist/*.js' },
  'ember-addon': { version: 2, 'app-js': { './components/knob.js': './dist/_app_/components/knob.js' } },
};

/** A null removes a file or a folder. */
function change(directory, files) {
  for (const [name, content] of Object.entries(files)) {
    if (content === null) fs.rmSync(path.join(directory, name), { recursive: true });
    else write(directory, { [name]: content });
  }
}

// Each has faults, a change that only hides them, and a change that mends them once the first is taken back.
test.each([
  {
    cause: 'the icons are absent',
    rules: ['no-unknown-asset'],
    installed: { 'ember-svg-jar': '7.0.0' },
    files: { ...addon('ember-svg-jar', 'svg-jar'), 'public/book.svg': '<svg/>', [INDEX]: '{{svg-jar "pen"}}' },
    hide: { public: null },
    mend: { 'public/pen.svg': '<svg/>' },
  },
  {
    cause: 'the translations are absent',
    rules: ['no-unknown-translation', 'no-unknown-translation'],
    installed: { 'ember-intl': '7.0.0' },
    files: { ...addon('ember-intl', 't'), 'translations/en.yaml': 'hi: Hi {name}', [INDEX]: '{{t "bye"}} {{t "hi"}}' },
    hide: { translations: null },
    mend: { 'translations/en.yaml': 'hi: Hi\nbye: Bye' },
  },
  {
    cause: 'a base class has not been generated',
    rules: ['no-unknown-argument', 'no-unknown-member', 'no-unknown-property'],
    files: {
      'app/generated/base.js': glimmer('size = { width: 1 };'),
      'app/components/shelf.js': subclass(''),
      [SHELF]: '{{this.count}} {{this.size.depth}}',
      [INDEX]: '<Shelf @books="a" />',
    },
    hide: { 'app/generated': null },
    mend: { 'app/components/shelf.js': subclass('count = this.args.books; size = { depth: 1 };') },
  },
  {
    cause: 'the types of a signature have not been generated',
    rules: ['no-missing-argument'],
    files: {
      'app/generated/slip.d.ts': 'export interface Signature { Args: { reader: object } }',
      [SLIP]: `import type { Signature } from '../generated/slip';\n${glimmer('<template>{{@reader.name}}</template>', '<Signature>')}`,
      [INDEX]: '<Slip />',
    },
    hide: { 'app/generated': null },
    mend: { [INDEX]: '<Slip @reader={{@model}} />' },
  },
  {
    cause: 'an addon of the workspace is not built',
    rules: ['no-dropped-attributes', 'no-nested-interactive', 'no-unknown-argument', 'no-unknown-block'],
    files: {
      'package.json': { name: 'library', workspaces: ['kit'], devDependencies: { 'ember-source': '6.8.0', kit: '*' } },
      'kit/package.json': KIT,
      'kit/dist/_app_/components/knob.js': "export { default } from 'kit/knob';",
      'kit/dist/knob.js': `import { template } from '@ember/template-compiler';\nexport default template('<button></button>');`,
      'app/components/dial.hbs': '<Knob />',
      [INDEX]: '<Knob @size="a" {{on "click" @model.go}}>c</Knob> <a href="/"><Dial /></a>',
    },
    link: 'kit',
    hide: { 'kit/dist': null },
    mend: { [INDEX]: '<Knob /> <Dial />' },
  },
  {
    cause: "a component's contract is open",
    rules: ['no-unknown-argument'],
    files: { 'app/components/shelf.js': glimmer(''), [SHELF]: '', [INDEX]: '<Shelf @books="a" />' },
    hide: { 'app/components/shelf.js': glimmer('all = { ...this.args };') },
    mend: { 'app/components/shelf.js': glimmer('all = { ...this.args };'), [INDEX]: '<Shelf />' },
  },
  {
    cause: 'the router has routes that cannot be listed',
    rules: ['no-unknown-route'],
    files: { 'app/router.js': router("this.route('desk');"), [INDEX]: '<LinkTo @route="loans">a</LinkTo>' },
    hide: { 'app/router.js': router('this.route(window.name);') },
    mend: { 'crosscheck.toml': '[resolve]\nroutes = ["loans"]' },
  },
])('a todo stays while $cause, and goes once it is mended', ({ rules, installed, files, link, hide, mend }) => {
  const all = { ...hostConfig({ extends: ['crosscheck:recommended'] }), '.gitignore': 'generated\ndist\n', ...files };
  const directory = createApp(all, installed);
  if (link) fs.symlinkSync(path.join(directory, link), path.join(directory, 'node_modules', link), 'junction');
  const lint = (...args) => hostCommand(directory, ['app', ...args], { env: { CI: 'false' } });
  const listRules = (action) =>
    read(directory, '.lint-todo')
      .match(RegExp(`(?<=^${action}.*/)no-[a-z-]+`, 'gm'))
      ?.sort();
  lint('--update-todo');
  expect(listRules('add')).toEqual(rules);

  change(directory, hide);
  expect(lint()).toMatchObject({ status: 0, stderr: expect.stringContaining('Kept the todos') });
  expect(listRules('remove')).toBeUndefined();

  change(directory, { ...files, ...mend });
  expect(lint()).toMatchObject({ status: 0, stderr: '' });
  expect(listRules('remove')).toEqual(rules);
});

test('a mended todo goes, although other things in its file cannot be told', () => {
  const classic = "import Component from '@ember/component';\nexport default Component.extend({});";
  const index = (call) => `<Plugin /> <Ladder /> ${call} <@model.icon @size="a" /> {{@model.a.b}}`;
  const directory = createApp({
    ...hostConfig({ extends: ['crosscheck:recommended'] }),
    '.gitignore': 'generated\n',
    'app/utils/api.js': "export { default } from '../generated/api';",
    'app/components/shelf.js': classic,
    [SHELF]: '{{this.book.title}}',
    [INDEX]: index('<Shelf />'),
  });
  const lint = (...args) => hostCommand(directory, ['.', ...args], { env: { CI: 'false' } });
  lint('--update-todo');
  write(directory, {
    'crosscheck.toml': '[resolve]\ncomponents = ["plugin"]',
    'app/components/ladder.hbs': '',
    [INDEX]: index('<Shelf @book={{@model}} />'),
  });
  expect(lint()).toMatchObject({ status: 0, stderr: '' });
  expect(read(directory, '.lint-todo').match(/^remove/gm)).toHaveLength(3);
});
