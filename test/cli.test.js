import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli } from './support/hosts.js';
import { LIBRARY, SCOPED } from './support/library-app.js';
import { createApp, read, scratchFolder, write } from './support/project.js';

const library = (more) => createApp({ ...LIBRARY, ...more }, SCOPED);
const json = (directory, ...args) => JSON.parse(cli(directory, [...args, '--json']).stdout);
const TYPO = {
  'app/components/shelf.hbs': '{{@firstName}}',
  'app/templates/my page.hbs': '\uFEFF<Shelf @firstname="é" />\r\n',
};

describe('check', () => {
  test('exits with 1 for findings and 0 without', () => {
    const directory = createApp(TYPO);
    expect(cli(directory, ['check'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/1:7 {2}error {2}<Shelf> never reads @firstname/),
    });
    expect(cli(directory, ['check', 'app/components']).status).toBe(0);
  });

  test('writes SARIF', () => {
    const { runs } = JSON.parse(cli(createApp(TYPO), ['check', '--format', 'sarif']).stdout);
    const physicalLocation = {
      artifactLocation: { uri: 'app/templates/my%20page.hbs' },
      region: { startLine: 1, startColumn: 8 },
    };
    expect(runs[0].results).toMatchObject([
      {
        ruleId: runs[0].tool.driver.rules[0].id,
        message: { text: expect.stringContaining('<Shelf> never reads @firstname') },
        locations: [{ physicalLocation }],
      },
    ]);
  });

  test('--fix replaces the file whole, and keeps its mode and its other bytes', () => {
    const directory = createApp(TYPO);
    const file = path.join(directory, 'app/templates/my page.hbs');
    fs.chmodSync(file, 0o640);
    const { ino } = fs.statSync(file);
    expect(cli(directory, ['check', '--fix']).status).toBe(0);
    expect(fs.readFileSync(file, 'utf8')).toBe('\uFEFF<Shelf @firstName="é" />\r\n');
    expect(fs.statSync(file).mode & 0o777).toBe(0o640);
    expect(fs.statSync(file).ino).not.toBe(ino);
    expect(fs.readdirSync(path.dirname(file))).toEqual(['my page.hbs']);
  });

  test('names a template that does not parse, and honours disable comments', () => {
    const directory = createApp({
      'app/templates/a.hbs': '<div>',
      'app/templates/b.hbs': '{{! template-lint-disable }}<Gone />',
    });
    expect(json(directory, 'check')).toMatchObject([
      { file: 'app/templates/a.hbs', rule: 'parse-error', message: expect.stringMatching(/Unclosed element `div`/) },
    ]);
  });
});

test('unused lists dead code of every kind', () => {
  const directory = library();
  expect(
    json(directory, 'unused').map(({ kind, name, isUsedByTests }) => `${kind} ${name}${isUsedByTests ? ' tests' : ''}`),
  ).toEqual([
    'component canvas',
    'component poster',
    'helper whisper',
    'modifier sticky tests',
    'stylesheet app/components/orphan.css',
    'stylesheet app/components/poster.css',
  ]);
  expect(cli(directory, ['unused']).status).toBe(1);
});

test('deps, why and show answer about one component', () => {
  const directory = library();
  expect(json(directory, 'deps', 'Shelf', '--recursive').dependencies).toEqual(['book', 'ui/cover']);
  expect(json(directory, 'why', 'ui/cover')).toMatchObject({
    chain: ['route:application', 'book', 'ui/cover'],
    callers: ['book'],
  });
  expect(cli(directory, ['why', 'poster']).stdout).toContain('Nothing uses it.');
  expect(cli(directory, ['show', 'book']).stdout).toContain('@isbn (required)');
});

describe('affected', () => {
  test('gives the users of a file, and with strict rules what it renders', () => {
    const directory = library();
    const users = ['app/components/book.gts', 'app/components/shelf.hbs', 'app/templates/application.hbs'];
    expect(json(directory, 'affected', 'app/components/book.gts', '--preset', 'recommended')).toEqual(
      expect.arrayContaining(users),
    );
    expect(json(directory, 'affected', 'app/components/book.gts')).toEqual(
      [...users, 'app/components/ui/cover.hbs'].sort(),
    );
    expect(json(directory, 'affected', 'app/components/poster.css')).toEqual(['app/components/poster.hbs']);
    expect(json(directory, 'affected', 'README.md')).toEqual([]);
  });

  test('gives the callers of a deleted component', () => {
    const directory = library();
    fs.rmSync(path.join(directory, 'app/components/branch.hbs'));
    expect(json(directory, 'affected', 'app/components/branch.hbs')).toEqual(['app/components/tree.hbs']);
  });

  test('asks git what a file used to render', () => {
    const directory = library();
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], {
        cwd: directory,
        stdio: 'ignore',
      });
    git('init');
    git('add', '.');
    git('commit', '-m', 'start');
    write(directory, { 'app/templates/loans/index.hbs': '' });
    expect(json(directory, 'affected', 'app/templates/loans/index.hbs')).toContain('app/components/tree.hbs');
  });
});

test('doctor counts what resolves, and each reason why not', () => {
  const report = json(library(), 'doctor');
  expect(report.packages).toMatchObject([
    { name: 'library', kind: 'app', ember: '6.8.0', css: ['ember-scoped-css 3.5.2'] },
  ]);
  expect(report.invocations).toEqual({ total: 8, resolved: 7 });
  expect(report.cannotTell).toEqual([
    {
      about: 'invocation',
      reason: 'the value comes from a property',
      count: 1,
      invocations: 1,
      example: '{{this.widget}} at app/templates/loans/index.hbs:1',
    },
  ]);
});

test('graph escapes names in every format', () => {
  const directory = createApp({ 'app/components/a"]<b>.hbs': '<Leaf />', 'app/components/leaf.hbs': '' });
  expect(json(directory, 'graph').edges).toEqual([{ from: 'a"]<b>', to: 'leaf' }]);
  expect(cli(directory, ['graph', '--format', 'dot']).stdout).toContain('"a\\"]<b>" -> "leaf";');
  expect(cli(directory, ['graph', '--format', 'mermaid']).stdout).toContain('n0["a#34;#93;#60;b#62;"]');
  expect(cli(directory, ['graph', '--format', 'html']).stdout).not.toContain('a\\"]<b>');
});

test.each([
  [['show', 'shlef'], 'Did you mean shelf?'],
  [['chekc'], 'Did you mean check?'],
  [['check', '--fxi'], 'Did you mean --fix?'],
  [['check', '--preset', 'strcit'], 'Did you mean strict?'],
  [['graph', '--format', 'htlm'], 'Did you mean html?'],
  [['check', 'absent.hbs'], 'absent.hbs does not exist'],
])('%j exits with 2 and a short message', (args, message) => {
  const { status, stderr } = cli(library(), args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('outside any package it cannot run, but it can help', () => {
  const directory = scratchFolder();
  expect(cli(directory, ['unused'])).toMatchObject({ status: 2, stderr: expect.stringContaining('no package.json') });
  expect(cli(directory, ['check']).status).toBe(2);
  expect(cli(directory, ['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('doctor') });
  expect(() => read(directory, 'node_modules')).toThrow();
});

test('a test beside its component is no component, and keeps nothing in use', () => {
  const suite = "import { test } from 'qunit';\nimport { hbs } from 'ember-cli-htmlbars';\nrender(hbs`<Chip />`);";
  const directory = createApp({
    'app/components/chip/index.hbs': '',
    'app/components/chip/component-test.js': suite,
  });
  expect(json(directory, 'unused')).toMatchObject([{ name: 'chip', isUsedByTests: true }]);
});

test('doctor counts only the members that could be reported, and says why not of each in a file', () => {
  const directory = createApp({
    'app/components/till.js': `import Component from '@glimmer/component';
      export default class extends Component { fine = { sum: 1 }; get loan() { return JSON.parse(this.args.text); } }`,
    'app/components/till.hbs': '{{this.fine.sum}}\n{{this.loan.due}}',
  });
  const { members, causes } = json(directory, 'doctor').paths;
  expect(members).toEqual({ total: 2, told: 1 });
  expect(causes).toMatchObject([{ count: 1, file: 'app/components/till.hbs', line: 2, path: 'this.loan.due' }]);
  expect(json(directory, 'doctor', 'app/components/till.hbs').unchecked).toEqual([
    {
      line: 2,
      column: 2,
      subject: 'this.loan.due',
      reason: causes[0].reason,
      origin: 'loan in app/components/till.js',
    },
  ]);
  expect(cli(directory, ['doctor', 'app/components/till.hbs']).stdout).toContain('no-unknown-route is off');
  expect(cli(directory, ['doctor', 'app/nothing.hbs'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('app/nothing.hbs'),
  });
});

test('doctor says what is not checked in a script', () => {
  const route = (body) => `import Route from '@ember/routing/route';\nexport default class extends Route {\n${body}\n}`;
  const directory = createApp({
    'app/routes/index.js': route('describe(book) { return book.title; }'),
    'app/routes/about.ts': route(''),
  });
  expect(json(directory, 'doctor', 'app/routes/index.js').unchecked).toMatchObject([
    { line: 3, reason: 'the value is a parameter of a function' },
  ]);
  expect(json(directory, 'doctor', 'app/routes/about.ts').unchecked).toMatchObject([
    { reason: 'they are left to TypeScript' },
  ]);
});

test("check honours ESLint's comments in a script", () => {
  const directory = createApp({
    'app/components/till.js': `import { service } from '@ember/service';
      export default class {
        // eslint-disable-next-line no-undef, crosscheck/no-unknown-service -- comes from the host page
        @service attic;
        @service cellar; // eslint-disable-line
        /* eslint-disable crosscheck/no-unknown-service */
        @service garden;
        /* eslint-enable crosscheck/no-unknown-service */
        @service shed; // eslint-disable-line no-undef
      }`,
  });
  expect(json(directory, 'check').map(({ message }) => message)).toEqual([expect.stringContaining('"shed"')]);
});
