import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli, hostCommand, hostConfig, ruleSettings } from './support/hosts.js';
import { createApp, write } from './support/project.js';

const INDEX = 'app/templates/index.hbs';
const PARTS = { 'app/components/desk/stamp.hbs': 'a', 'app/components/spare.hbs': 'a' };

const json = (directory, ...args) => JSON.parse(cli(directory, [...args, '--json']).stdout);

function unusedIn(directory) {
  const { stdout, stderr } = cli(directory, ['unused', '--json']);
  return { names: JSON.parse(stdout).map(({ name }) => name), stderr };
}

describe('a user that cannot be followed', () => {
  test.each([
    ['does not parse', { [INDEX]: '<Desk::Stamp />\n{{#if' }, /index\.hbs .*does not parse/],
    ['has conflict markers', { [INDEX]: '<<<<<<< a\n<Desk::Stamp />\n=======\n>>>>>>> b' }, /index\.hbs .*conflict/],
    ['is too large', { [INDEX]: `<Desk::Stamp />${' '.repeat(2 ** 21)}` }, /index\.hbs .*2 MiB/],
    ['is UTF-16 with no mark', { [INDEX]: Buffer.from('<Desk::Stamp />', 'utf16le') }, /index\.hbs .*UTF-16/],
    [
      'imports through an alias',
      { 'app/routes/index.js': "import Stamp from '~/desk/stamp'; show(Stamp);" },
      /index\.js imports '~\/desk\/stamp'/,
    ],
    [
      'globs through an alias',
      { 'app/routes/index.js': "import.meta.glob('~/desk/*');" },
      /index\.js imports '~\/desk/,
    ],
  ])('covers only what it names, and is announced, where it %s', (_cause, files, notice) => {
    const directory = createApp({ ...PARTS, ...files });
    expect(unusedIn(directory)).toEqual({ names: ['spare'], stderr: expect.stringMatching(notice) });
    expect(json(directory, 'why', 'desk/stamp')).toMatchObject({ usage: 'used', doubt: expect.any(String) });
  });

  test('gets no notice where it hides nothing, and one however often its alias is used', () => {
    const importing = (name) => `import Part from '~/${name}'; show(Part);`;
    expect(unusedIn(createApp({ ...PARTS, 'app/routes/a.js': importing('other') })).stderr).toBe('');
    const files = { ...PARTS, 'app/routes/a.js': importing('spare'), 'app/routes/b.js': importing('desk/stamp') };
    expect(unusedIn(createApp(files)).stderr.trim().split('\n')).toHaveLength(1);
  });

  test('turns the rules off where not even its words can be read, until it is trusted', () => {
    const directory = createApp({ ...PARTS, 'vendor/huge.js': '' });
    fs.truncateSync(path.join(directory, 'vendor/huge.js'), 2 ** 26);
    expect(unusedIn(directory)).toEqual({
      names: [],
      stderr: expect.stringMatching(/no-unpassed-argument.* are off in library.*add "vendor\/huge\.js" to trust/),
    });
    write(directory, { 'crosscheck.toml': '[resolve]\ntrust = ["vendor/huge.js"]' });
    expect(unusedIn(directory).names).toEqual(['desk/stamp', 'spare']);
  });

  test('turns the rules off where it is not installed, until it is trusted', () => {
    const directory = createApp(PARTS, { frame: '1.0.0' });
    fs.rmSync(path.join(directory, 'node_modules/frame'), { recursive: true });
    expect(unusedIn(directory)).toEqual({ names: [], stderr: expect.stringMatching(/are off.*add "frame" to trust/) });
    write(directory, { 'crosscheck.toml': '[resolve]\ntrust = ["frame"]' });
    expect(unusedIn(directory).names).toEqual(['desk/stamp', 'spare']);
  });
});

test('a router that cannot be read is announced once, and only where a link needs it', () => {
  const directory = createApp({
    ...hostConfig({ rules: ruleSettings(['no-unknown-route']) }),
    'app/router.js': "Router.map(function () { this.route('books'); window.addRoutes(this); });",
    'app/templates/books.hbs': '<LinkTo @route="books" />',
    [INDEX]: '<LinkTo @route="a" /><LinkTo @route="b" />',
  });
  expect(hostCommand(directory, ['app/templates/books.hbs'])).toMatchObject({ status: 0, stderr: '' });
  expect(hostCommand(directory, ['app'])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^crosscheck: no-unknown-route is off in library.*"app\/router\.js" to trust.*\n$/),
  });
});

test('check leaves out public, with its broken samples and its own packages', () => {
  const directory = createApp({
    'public/broken.hbs': '<div>',
    'public/demo/package.json': { name: 'demo' },
    'public/demo/page.gjs': '<template><Gone /></template>',
    'app/components/public/note.hbs': '<Gone />',
  });
  expect(json(directory, 'check').map(({ file }) => file)).toEqual(['app/components/public/note.hbs']);
});

test('a folder named test above the project makes no file a test', () => {
  const directory = createApp({ 'app/components/eye-test.gjs': '<template>a</template>' }, {}, 'test');
  expect(unusedIn(directory).names).toEqual(['eye-test']);
});

test.each([
  ['hbs', (body) => body],
  ['gjs', (body) => `<template>${body}</template>`],
])('brackets in the prose, comments and strings of a .%s template are not nesting', (extension, wrap) => {
  const open = '('.repeat(300);
  const body = `${open} {{!-- ${'{{#a}}'.repeat(300)} --}} {{if true "${open}"}} <Gone />`;
  const findings = json(createApp({ [`app/templates/index.${extension}`]: wrap(body) }), 'check');
  expect(findings).toMatchObject([{ rule: 'crosscheck/no-unknown-component' }]);
});

describe('show finds an installed component', () => {
  const compiled = (name) =>
    `import { template } from '@ember/template-compiler'; export default template('{{@${name}}}');`;
  const files = {
    'node_modules/frame/package.json': { name: 'frame', keywords: ['ember-addon'] },
    'node_modules/frame/app/components/frame/title.hbs': '{{@uncalled}}',
    'node_modules/blog/package.json': { name: 'blog', keywords: ['ember-addon', 'ember-engine'] },
    'node_modules/blog/addon/components/post/card.hbs': '{{@inEngine}}',
    'node_modules/ember-kit/package.json': {
      name: 'ember-kit',
      keywords: ['ember-addon'],
      'ember-addon': { version: 2 },
      exports: { '.': './dist/index.js', './*': './dist/*.js' },
    },
    'node_modules/ember-kit/dist/index.js': "export { default as Gauge } from './parts/round.js';",
    'node_modules/ember-kit/dist/parts/round.js': compiled('fromIndex'),
    'node_modules/ember-kit/dist/parts/flat.js': compiled('imported'),
    'node_modules/ember-kit/dist/components/form/field.js': compiled('byPath'),
    'app/routes/index.js': "import Meter from 'ember-kit/parts/flat'; open(Meter);",
  };

  test.each([
    ['Frame::Title', 'uncalled'],
    ['Post::Card', 'inEngine'],
    ['Form::Field', 'byPath'],
    ['ember-kit:form/field', 'byPath'],
    ['Kit::Gauge', 'fromIndex'],
    ['Meter', 'imported'],
  ])('%s', (written, name) => {
    const directory = createApp(files, { frame: '1.0.0', blog: '1.0.0', 'ember-kit': '1.0.0' });
    expect(json(directory, 'show', written)).toMatchObject({ isInstalled: true, contract: { arguments: [{ name }] } });
  });
});

test('unused lists a template that no route renders', () => {
  const directory = createApp({
    'app/router.js': "Router.map(function () { this.route('help'); });",
    'app/templates/help.hbs': 'Help',
    'app/templates/fees.hbs': 'Fees',
  });
  expect(JSON.parse(cli(directory, ['unused', '--json']).stdout)).toEqual([
    { kind: 'template', name: 'fees', file: 'app/templates/fees.hbs', isUsedByTests: false },
  ]);
});

describe('a route that is gone', () => {
  const extending = (kind, body = '') =>
    `import Base from '@ember/${kind === 'route' ? 'routing/route' : kind}';\nexport default class extends Base { ${body} }`;
  const FILES = {
    'app/router.js': "Router.map(function () { this.route('menu'); });",
    'app/routes/menu.js': "import Guarded from './guarded';\nexport default class extends Guarded {}",
    'app/routes/guarded.js': extending('route'),
    'app/routes/raffle.js': extending('route'),
    'app/controllers/raffle.js': extending('controller'),
    'app/controllers/basket.js': extending('controller'),
    'app/routes/index.js': extending('route', "model() { return this.controllerFor('basket'); }"),
    'app/templates/raffle.hbs': '<Ticket />',
    'app/components/ticket.hbs': '',
    'tests/unit/raffle-test.js': "owner.lookup('route:raffle');",
  };
  const listed = (directory, ...flags) =>
    json(directory, 'unused', ...flags).map(({ kind, name }) => `${kind} ${name}`);

  test('keeps nothing alive, and its files are listed', () => {
    expect(listed(createApp(FILES))).toEqual([
      'component ticket',
      'template raffle',
      'controller raffle',
      'route raffle',
    ]);
  });

  test('--only picks kinds', () => {
    const directory = createApp(FILES);
    expect(listed(directory, '--only', 'routes,component')).toEqual(['component ticket', 'route raffle']);
    expect(cli(directory, ['unused', '--only', 'models']).stderr).toContain('controllers');
  });

  test('is not judged while a declared addon is missing', () => {
    const directory = createApp(FILES);
    write(directory, { 'package.json': '{ "devDependencies": { "ember-source": "6.8.0", "ember-cli-head": "2" } }' });
    expect(listed(directory)).toEqual([]);
  });
});
