import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { commitAll, git } from './support/git.js';
import { cli, HOSTS, ruleSettings } from './support/hosts.js';
import { createApp, read, write } from './support/project.js';

const BASELINE = 'crosscheck-baseline.json';
const INDEX = 'app/templates/index.hbs';
const SHELF = 'app/components/shelf.hbs';
const WRONG = '<Shelf @titel="a" />\n';
const FILES = { [SHELF]: '{{@title}}\n', [INDEX]: WRONG };
/** As the first release with a baseline wrote it. Every later one must read this. */
const VERSION_1 = `{
  "version": 1,
  "findings": {
    "app/templates/index.hbs": {
      "crosscheck/no-unknown-argument": [
        "<Shelf> @titel"
      ]
    }
  }
}
`;

const check = (directory, ...flags) => JSON.parse(cli(directory, ['check', '--json', ...flags]).stdout);
const listPlaces = (findings) => findings.map(({ file, line }) => `${file}:${line}`);

describe('the baseline', () => {
  test('is written in its first format, and only on request', () => {
    const directory = createApp(FILES);
    expect(check(directory)).toHaveLength(1);
    expect(fs.existsSync(path.join(directory, BASELINE))).toBe(false);
    expect(cli(directory, ['check', '--update-baseline']).status).toBe(0);
    expect(read(directory, BASELINE)).toBe(VERSION_1);
    expect(check(directory)).toEqual([]);
    expect(check(directory, '--no-baseline')).toHaveLength(1);
  });

  test.each(Object.keys(HOSTS))('covers a moved finding once in %s, with CRLF and a byte-order mark', async (host) => {
    const text = `<p></p>\n${WRONG}${WRONG}`;
    const baseline = `\uFEFF${VERSION_1.replaceAll('\n', '\r\n')}`;
    const directory = createApp({ ...FILES, [INDEX]: text, [BASELINE]: baseline });
    const { lint } = await HOSTS[host](directory, ruleSettings(['no-unknown-argument']));
    expect((await lint(INDEX, text)).map(({ line }) => line)).toEqual([3]);
  });

  test.each([
    ['drops what is mended', { [INDEX]: '<Shelf @title="a" />' }, [], 0],
    ['keeps what cannot be checked', { [SHELF]: '{{#if' }, [INDEX], 1],
    ['keeps what lies outside its paths', { [INDEX]: '' }, [SHELF], 1],
  ])('an update %s', (_, changes, paths, left) => {
    const directory = createApp({ ...FILES, ...changes, [BASELINE]: VERSION_1 });
    cli(directory, ['check', '--update-baseline', ...paths]);
    expect(read(directory, BASELINE).split('@titel').length - 1).toBe(left);
  });

  test.each([
    ['{"version": 1, "findings": ', 'it is not valid JSON'],
    ['{"version": 9, "findings": {}}', 'its version is 9'],
    ['{"version": 1, "findings": {"a.hbs": []}}', 'the entry of a.hbs is not an object'],
  ])('%s is an error, and is left as it is', (text, cause) => {
    const directory = createApp({ ...FILES, [BASELINE]: text });
    for (const flags of [[], ['--update-baseline']])
      expect(cli(directory, ['check', ...flags])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(`Cannot read ${BASELINE}: ${cause}`),
      });
    expect(read(directory, BASELINE)).toBe(text);
  });

  test('follows a rename', () => {
    const directory = createApp({ ...FILES, [BASELINE]: VERSION_1 });
    expect(cli(directory, ['rename', 'shelf', 'rack']).status).toBe(0);
    expect(read(directory, BASELINE)).toContain('<Rack> @titel');
    expect(check(directory)).toEqual([]);
  });
});

describe('check --since', () => {
  const HELP = 'app/templates/help.hbs';
  const branch = () => {
    const directory = commitAll(createApp({ ...FILES, [HELP]: '<Shelf @title="b" />\n' }));
    git(directory, 'tag', 'start');
    return directory;
  };

  test('reports a caller that a change to its component breaks, and leaves the tree alone', () => {
    const directory = branch();
    write(directory, { [SHELF]: '{{@heading}}\n' });
    expect(listPlaces(check(directory, '--since', 'start'))).toEqual([`${HELP}:1`]);
    expect(git(directory, 'status', '--porcelain', 'app')).toBe(` M ${SHELF}\n`);
  });

  test('follows a moved file', () => {
    const directory = branch();
    git(directory, 'mv', INDEX, 'app/templates/about.hbs');
    expect(check(directory)).toHaveLength(1);
    expect(check(directory, '--since', 'start')).toEqual([]);
  });

  test('names a commit that git does not know', () => {
    expect(cli(branch(), ['check', '--since', 'nowhere'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('git knows no commit nowhere'),
    });
  });
});

describe('kinds', () => {
  const app = () => createApp({ ...FILES, 'app/templates/about.hbs': '<Shelf @title="a" @colour="b" />' });

  test('one rule gives a bug and dead code, and bugs come first', () => {
    const directory = app();
    expect(listPlaces(check(directory, '--kind', 'bug'))).toEqual([`${INDEX}:1`]);
    expect(listPlaces(check(directory, '--kind', 'dead-code'))).toEqual(['app/templates/about.hbs:1']);
    expect(cli(directory, ['check']).stdout).toMatch(/@titel.*@colour.*Likely bugs: 1\. Dead code: 1\. Advice: 0\./s);
  });

  test.each([
    ['@disabled={{true}}', '', 'bug'],
    ['@data-test-shelf="a"', '', 'dead-code'],
    ['', '<a {{on "click" @onPick}}></a>', 'bug'],
    ['', '{{@note}}', 'dead-code'],
    ['@onPick={{this.nothing}}', '{{#if @onPick}}<a {{on "click" @onPick}}></a>{{/if}}', 'bug'],
  ])('a call with %j of a component with %j gives the kind %s', (given, markup, kind) => {
    const directory = createApp({
      'app/components/shelf.hbs': `<p ...attributes>${markup}</p>`,
      [INDEX]: `<Shelf ${given} />`,
    });
    const { stdout } = cli(directory, ['check', '--preset', 'strict', '--json']);
    expect(JSON.parse(stdout).map((finding) => finding.kind)).toEqual([kind]);
  });

  test('a scoped selector that is meant for the page is a bug, and any other dead code', () => {
    const directory = createApp(
      {
        'app/components/moon.hbs': '<p class="moon"></p>',
        'app/components/moon.css': '.moon { top: 0; }\nhtml.dark .moon { top: 1px; }\n.sun { top: 0; }',
      },
      { 'ember-scoped-css': '3.5.2' },
    );
    expect(JSON.parse(cli(directory, ['check', '--json']).stdout).map(({ kind }) => kind)).toEqual([
      'bug',
      'dead-code',
    ]);
  });

  test('a message that recurs is shown once, with its other places', () => {
    const call = '<Shelf @title="a" @colour="b" />\n';
    const directory = createApp({ ...FILES, 'app/templates/about.hbs': call.repeat(3), [INDEX]: call.repeat(2) });
    const { stdout } = cli(directory, ['check']);
    expect(stdout.match(/never reads @colour/g)).toHaveLength(1);
    expect(stdout).toContain(`also app/templates/about.hbs:2:18, 3:18\n    also ${INDEX}:1:18, 2:18\n`);
    expect(stdout).toContain('Dead code: 5.');
  });

  test('--format github gives an annotation for each', () => {
    const { stdout } = cli(app(), ['check', '--format', 'github', '--kind', 'bug']);
    expect(stdout).toMatch(/^::error file=app\/templates\/index\.hbs,line=1,.*::<Shelf> never reads @titel/);
  });
});

test.each([
  ['shelf', ['app/components/aisle.gjs:1:7  import', 'app/components/aisle.gjs:2:10  call', `${INDEX}:1:0  call`]],
  ['shelf@title', [`${SHELF}:1:2  read`, `${INDEX}:1:7  pass`]],
  ['route:help', [`${INDEX}:2:8  link`]],
  ['service:cart', ['app/routes/index.js:3:46  lookup']],
])('refs %s', (name, expected) => {
  const directory = createApp({
    [SHELF]: '{{@title}}',
    [INDEX]: '<Shelf @title="a" />\n<LinkTo @route="help">Help</LinkTo>',
    'app/components/aisle.gjs': "import Rack from './shelf';\n<template><Rack /></template>",
    'app/routes/index.js':
      "import Route from '@ember/routing/route';\nimport { service } from '@ember/service';\nexport default class extends Route { @service cart; }",
  });
  expect(cli(directory, ['refs', name]).stdout.trim().split('\n')).toEqual(expected);
});
