import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { commitAll, git } from './support/git.js';
import { cli, HOST_BIN, hostConfig, HOSTS, ruleSettings } from './support/hosts.js';
import { appFiles, createApp, read, REPOSITORY, scratchFolder, write } from './support/project.js';

const BIN = path.join(REPOSITORY, 'dist/lib/bundle/bin.js');
const SHELF = 'app/components/shelf.hbs';
const WRONG = '<Shelf @titel="a" />';

/** An app in the folder `site` of a repository. */
function committed(files) {
  const root = scratchFolder();
  const site = path.join(root, 'site');
  write(site, appFiles({ [SHELF]: '{{@title}}', 'app/templates/help.hbs': 'Help', ...files }));
  commitAll(root);
  return { root, site };
}

describe('the paths of check', () => {
  const names = ['[id].hbs', 'd.hbs', 'old/loan.hbs'];
  const app = () =>
    createApp({
      [SHELF]: '{{@title}}',
      '.git/HEAD': '',
      '.gitignore': 'made.hbs',
      'dist/copy.hbs': WRONG,
      ...Object.fromEntries([...names, 'made.hbs'].map((name) => [`app/templates/${name}`, WRONG])),
    });

  test.each([
    [['**/*.hbs'], names],
    [['./app/{templates,routes}/*.hbs'], ['[id].hbs', 'd.hbs']],
    [['app/templates/*/'], ['old/loan.hbs']],
    [['app/templates/[id].hbs'], ['[id].hbs']],
    [
      ['!**/old/**', 'app'],
      ['[id].hbs', 'd.hbs'],
    ],
    [['!./app/templates/old/', '!app/templates/d.hbs'], ['[id].hbs']],
  ])('%j', (paths, expected) => {
    const found = JSON.parse(cli(app(), ['--json', '--no-cache', 'check', ...paths]).stdout);
    expect(found.map(({ file }) => file)).toEqual(expected.map((name) => `app/templates/${name}`));
  });

  test('a glob that matches nothing is an error', () => {
    expect(cli('.', ['--cwd', app(), 'check', 'app/**/*.gts'])).toMatchObject({
      status: 2,
      stderr: 'error: No template or script matches app/**/*.gts.\n',
    });
  });
});

describe('affected in a subfolder of a repository', () => {
  const [COVER, PAGE] = ['app/components/dust "jäcket".gjs', 'app/templates/new books.gjs'];
  const FILES = {
    [COVER]: '<template>{{@title}}</template>',
    [PAGE]: `import Cover from '../components/dust "jäcket"';\n<template><Cover @title="a" /></template>`,
  };

  test('takes what git prints, quoted or separated by NUL', () => {
    const { site } = committed(FILES);
    write(site, { [COVER]: '<template>{{@name}}</template>' });
    for (const flags of [[], ['-z']]) {
      const input = git(site, 'diff', '--name-only', ...flags);
      expect(cli(site, ['affected', '--stdin', '-z'], { input }).stdout).toBe(`${COVER}\0${PAGE}\0`);
    }
  });

  test('takes a folder, also one that is gone, and nothing', () => {
    const { site } = committed(FILES);
    expect(cli(site, ['affected', 'app/components/']).stdout).toBe(`${COVER}\n${SHELF}\n${PAGE}\n`);
    fs.rmSync(path.join(site, 'app/components'), { recursive: true });
    expect(cli(site, ['affected', 'site/app/components']).stdout).toBe(`${PAGE}\n`);
    for (const flags of [[], ['--staged']])
      expect(cli(site, ['affected', ...flags])).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  test('the documented hook stops a commit that breaks a caller, and no other', () => {
    const { root, site } = committed({ ...FILES, ...hostConfig({ extends: ['crosscheck:recommended'] }) });
    const [, recipe] = /```bash\n(.*?)```/s.exec(read(REPOSITORY, 'docs/cli.md'));
    fs.mkdirSync(path.join(site, 'node_modules/.bin'));
    fs.symlinkSync(BIN, path.join(site, 'node_modules/.bin/ember-crosscheck'));
    fs.symlinkSync(HOST_BIN, path.join(site, 'node_modules/.bin/ember-template-lint'));
    write(root, { '.git/hooks/pre-commit': recipe.replace('\n', '\ncd site\nexport npm_config_offline=true\n') });
    fs.chmodSync(path.join(root, '.git/hooks/pre-commit'), 0o755);
    const commit = (text) => {
      write(site, { [COVER]: text });
      const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
      return spawnSync('git', [...identity, 'commit', '-am', 'change'], { cwd: root, encoding: 'utf8' });
    };
    expect(commit('<template>{{@name}}</template>')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('never reads @title'),
    });
    expect(commit('<template><b>{{@title}}</b></template>').status).toBe(0);
  });
});

test('SARIF has help for each rule, and paths from the root of the repository', () => {
  const { site } = committed({ 'app/templates/a.hbs': WRONG, 'app/templates/b.hbs': '{{#if' });
  const [{ tool, results }] = JSON.parse(cli(site, ['check', '--format', 'sarif']).stdout).runs;
  expect(results.map(({ locations }) => locations[0].physicalLocation)).toMatchObject([
    { artifactLocation: { uri: 'site/app/templates/a.hbs' }, region: { startColumn: 8, endColumn: 18 } },
    { artifactLocation: { uri: 'site/app/templates/b.hbs' }, region: { startLine: 1, startColumn: 1 } },
  ]);
  expect(tool.driver.rules[0].help.markdown).toContain('## When not to use it');
  for (const { fullDescription, helpUri } of tool.driver.rules) {
    expect(fullDescription.text).toMatch(/^\w.{20,1023}$/);
    const [, page] = /^https:\/\/.*@[\d.]+\/(docs\/[\w/-]+\.md)/.exec(helpUri);
    expect(fs.existsSync(path.join(REPOSITORY, page))).toBe(true);
  }
});

test('SARIF escapes what a viewer would take for a placeholder or a link', () => {
  const directory = createApp({
    'app/router.js': "Router.map(function () { this.route('loans'); });",
    'app/templates/index.hbs': '{{overdue 1}}<LinkTo @route="[a](0)" /><LinkTo @route="b[0]" />',
  });
  const [{ tool, results }] = JSON.parse(cli(directory, ['check', '--format', 'sarif']).stdout).runs;
  expect(results.map(({ message }) => message.text)).toEqual([
    expect.stringContaining('{{{{overdue}}}}'),
    expect.stringContaining('\\[a\\](0)'),
    expect.stringContaining('b[0]'),
  ]);
  const [{ help, fullDescription }] = tool.driver.rules;
  expect(help.markdown).toContain('{{{{');
  for (const text of [help.text, help.markdown, fullDescription.text])
    expect(text.replace(/{{|}}/g, '')).not.toMatch(/[{}]/);
});

describe('output that cannot be written', () => {
  const noisy = () => createApp({ 'app/templates/a.hbs': '<Gone />', 'app/templates/b.hbs': '\0' });

  test('a closed pipe leaves the exit code as it is', () => {
    const directory = noisy();
    const pipe = path.join(directory, 'pipe');
    execFileSync('mkfifo', [pipe]);
    const reader = fs.openSync(pipe, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    const writer = fs.openSync(pipe, 'w');
    fs.closeSync(reader);
    expect(cli(directory, ['graph'], { stdio: ['ignore', writer, writer] }).status).toBe(0);
    fs.closeSync(writer);
  });

  test.runIf(fs.existsSync('/dev/full'))('a full disk is an error for results, but not for notices', () => {
    const full = fs.openSync('/dev/full', 'w');
    expect(cli(noisy(), ['check'], { stdio: ['ignore', 'pipe', full] }).status).toBe(1);
    expect(cli(noisy(), ['--help'], { stdio: ['ignore', full, 'pipe'] })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: Cannot write the output: ENOSPC.*\n$/),
    });
    fs.closeSync(full);
  });
});

describe('control characters', () => {
  const ODD = '\x1b[1m\x9b\x07';
  const CALL = '<Shelf @a\x1bc="a" />';
  const FILES = { [SHELF]: '{{@title}}', [`app/components/a${ODD}.hbs`]: CALL, [`app/components/b${ODD}.hbs`]: '\0' };

  test.each([
    'check',
    'check --json',
    'check --format sarif',
    'unused',
    'why shelf',
    'affected app',
    'graph --format dot',
    'graph --format html',
    'rename shelf rack --dry-run',
    `show c${ODD}`,
    `check --c${ODD}`,
  ])('are escaped by %j', (command) => {
    const { stdout, stderr } = cli(createApp(FILES), command.split(' '));
    expect(stdout + stderr).toContain('\\u001b');
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n\t]/u);
  });

  test('keep their value in JSON', () => {
    expect(JSON.parse(cli(createApp(FILES), ['check', '--json']).stdout)).toMatchObject([
      { file: `app/components/a${ODD}.hbs`, message: expect.stringContaining('@a\x1bc') },
    ]);
  });

  test.each(Object.keys(HOSTS))('are escaped for %s', async (name) => {
    const host = await HOSTS[name](createApp({ [SHELF]: '{{@title}}' }), ruleSettings(['no-unknown-argument']));
    expect(await host.lint('app/templates/a.hbs', CALL)).toMatchObject([
      { message: expect.stringContaining('@a\\u001bc') },
    ]);
  });
});
