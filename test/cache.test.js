import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { rules } from '#built/rules/index.js';
import { getOptionsSchema } from '#built/lib/rule/options.js';
import { CLI_BIN, cli, HOST_BIN, hostConfig, node } from './support/hosts.js';
import { LIBRARY, SCOPED } from './support/library-app.js';
import { createApp, write } from './support/project.js';

function cachedApp() {
  const directory = createApp({ ...LIBRARY, 'app/templates/index.hbs': '<Book @isnb="1" />' }, SCOPED);
  const folder = path.join(directory, 'node_modules/.cache/crosscheck');
  const check = (env) => cli(directory, ['check', '--preset', 'strict', '--json'], { env });
  const entries = () => fs.readdirSync(folder).map((name) => path.join(folder, name));
  return { directory, folder, check, entries };
}

test('a warm run reads the cache, and finds what a cold one does', () => {
  const { check, entries } = cachedApp();
  const cold = check();
  expect(cold.stdout).toContain('@isnb');
  // The record of findings is written once more, when the times of the files have become old enough to trust.
  const facts = entries().filter((entry) => !fs.readFileSync(entry).includes('"snapshot"'));
  const written = facts.map((entry) => fs.statSync(entry).mtimeMs);
  expect(written.length).toBeGreaterThan(3);
  expect(check()).toEqual(cold);
  expect(facts.map((entry) => fs.statSync(entry).mtimeMs)).toEqual(written);
});

test('a change of the same size and time is not missed, nor is a change of settings', () => {
  const { directory, check } = cachedApp();
  const file = path.join(directory, 'app/templates/index.hbs');
  const { atime, mtime } = fs.statSync(file);
  check();
  write(directory, { 'app/templates/index.hbs': '<Book @isbm="1" />' });
  fs.utimesSync(file, atime, mtime);
  expect(check().stdout).toContain('@isbm');
  write(directory, { 'crosscheck.toml': 'exclude = ["app/templates"]' });
  expect(check().stdout).not.toContain('@isbm');
});

test.each([
  ['truncated', (entry) => fs.truncateSync(entry, fs.statSync(entry).size >> 1)],
  ['empty', (entry) => fs.truncateSync(entry, 0)],
  ['foreign', (entry) => fs.writeFileSync(entry, '{"facts": []}')],
  ["another file's", (entry, [first]) => entry === first || fs.copyFileSync(first, entry)],
  ['a folder, which cannot be written', (entry) => (fs.rmSync(entry), fs.mkdirSync(entry))],
])('entries that are %s change no finding', (_title, spoil) => {
  const { check, entries } = cachedApp();
  const expected = check();
  const all = entries();
  for (const entry of all) spoil(entry, all);
  expect(check()).toEqual(expected);
});

test('a cache folder that cannot be made changes no finding', () => {
  const { directory, check } = cachedApp();
  const expected = check({ CROSSCHECK_CACHE: 'off' });
  write(directory, { 'node_modules/.cache': 'a file in the way' });
  expect(check()).toEqual(expected);
});

test('it can be switched off', () => {
  const { directory, folder, check } = cachedApp();
  check({ CROSSCHECK_CACHE: 'off' });
  cli(directory, ['check', '--no-cache']);
  expect(fs.existsSync(folder)).toBe(false);
});

/** Notes each library that any thread loads, and each file of the app that it reads. */
const SPY = `const fs = require('node:fs'), Module = require('node:module'), { readFileSync } = fs, { _load } = Module;
  const note = (what) => fs.appendFileSync(__dirname + '/../seen.log', what + '\\n');
  Module._load = function (name, from) {
    if (/crosscheck|bundle|oxc-parser/.test(from?.filename ?? '') || name.includes('oxc')) note(name);
    return _load.apply(this, arguments);
  };
  fs.readFileSync = (file, ...rest) => (String(file).includes('/.cache/') && note('entry'), readFileSync(file, ...rest));`;

function spied(directory, args) {
  write(directory, { '../spy/spy.cjs': SPY, '../seen.log': '' });
  const { stdout, stderr } = node(directory, ['--require', '../spy/spy.cjs', ...args]);
  const seen = fs.readFileSync(path.join(directory, '../seen.log'), 'utf8').split('\n');
  const parsers = seen.filter((name) => /glimmer|oxc|postcss|zod/.test(name));
  return { stdout, stderr, parsers, entriesRead: seen.filter((name) => name === 'entry').length };
}

test.each([
  ['ember-crosscheck', [CLI_BIN, 'check']],
  ['ember-template-lint', [HOST_BIN, 'app']],
])('with nothing changed, %s loads no parser and repeats its notices', (_host, args) => {
  const directory = createApp(
    {
      ...LIBRARY,
      ...hostConfig({ extends: ['crosscheck:recommended'] }),
      'app/templates/index.hbs': '<Book @isnb="1" />',
      'app/components/poster.css': '.poster {',
    },
    SCOPED,
  );
  const [cold, warm] = [spied(directory, args), spied(directory, args)];
  expect(cold).toMatchObject({
    stdout: expect.stringContaining('@isnb'),
    stderr: expect.stringContaining('poster.css'),
    parsers: expect.arrayContaining(['oxc-parser']),
  });
  expect(warm).toEqual({ ...cold, parsers: [], entriesRead: 1 });
});

test.each([
  [
    'an edit',
    (directory) => write(directory, { 'app/components/part7.gjs': '<template>{{@label}}</template>' }),
    'never reads @title',
    3,
  ],
  ['a deletion', (directory) => fs.rmSync(path.join(directory, 'app/components/part7.gjs')), 'no file answers', 2],
])('after %s, only what depended on it is done again', (_change, change, message, count) => {
  const parts = Array.from({ length: 40 }, (_, index) => [
    [`app/components/part${index}.gjs`, '<template>{{@title}}</template>'],
    [
      `app/templates/page${index}.gjs`,
      `import Part from '../components/part${index}';\n<template><Part @title="a" /></template>`,
    ],
  ]);
  const directory = createApp(Object.fromEntries(parts.flat()));
  cli(directory, ['check']);
  change(directory);
  const { stdout, entriesRead } = spied(directory, [CLI_BIN, 'check']);
  expect(stdout).toContain(message);
  // The record of findings, the caller, and the component if it is there.
  expect(entriesRead).toBe(count);
});

test('a rule that says that its options have no defaults has none', () => {
  const marked = rules.filter(({ hasNoDefaults }) => hasNoDefaults);
  expect(marked.length).toBeGreaterThan(0);
  for (const rule of marked) expect(getOptionsSchema(rule).parse({})).toEqual({});
});

test('processes share it while a file changes', async () => {
  const { directory, check } = cachedApp();
  const inProcess = (preset) =>
    new Promise((resolve) =>
      execFile(
        process.execPath,
        [CLI_BIN, 'check', '--preset', preset, '--json'],
        { cwd: directory },
        (_error, stdout) => resolve(stdout),
      ),
    );
  for (const name of ['isnb', 'isbm']) {
    const running = ['strict', 'recommended', 'strict'].map(inProcess);
    await Promise.race(running);
    write(directory, { 'app/templates/index.hbs': `<Book @${name}="1" />` });
    for (const output of await Promise.all(running)) expect(output).toContain('<Book> never reads @is');
    expect(check()).toEqual(check({ CROSSCHECK_CACHE: 'off' }));
  }
});

test.each([
  ['an entry', '!/snapshot/.test(data)'],
  ['the record of findings', '/snapshot/.test(data)'],
])('a process that is killed while it writes %s leaves it usable', (_title, isMeant) => {
  const { directory, check } = cachedApp();
  check();
  write(directory, {
    'app/components/fresh.gjs': '<template>{{gone}}</template>',
    '../kill.cjs': `const fs = require('node:fs'), { writeFileSync } = fs;
      fs.writeFileSync = (file, data, ...rest) => {
        if (!(${isMeant})) return writeFileSync(file, data, ...rest);
        writeFileSync(file, data.slice(0, data.length >> 1));
        process.kill(process.pid, 'SIGKILL');
      };`,
  });
  expect(node(directory, ['--require', '../kill.cjs', CLI_BIN, 'check']).status).toBe(null);
  expect(check()).toEqual(check({ CROSSCHECK_CACHE: 'off' }));
});

test('the entries of files that are long gone are removed', () => {
  const { directory, folder, check, entries } = cachedApp();
  write(folder, Object.fromEntries(Array.from({ length: 1500 }, (_, index) => [`old${index}`, ''])));
  for (const entry of entries()) fs.utimesSync(entry, 0, 0);
  const cold = check();
  expect(entries().length).toBeLessThan(700);
  write(directory, { 'app/templates/new.hbs': '' });
  expect(spied(directory, [CLI_BIN, 'check', '--preset', 'strict', '--json']).stdout).toBe(cold.stdout);
});

test('a long check shows its progress on a terminal, and nowhere else', () => {
  const { directory } = cachedApp();
  const progress = (isTTY) => {
    write(directory, {
      '../slow.cjs': `let now = 0; performance.now = () => (now += 150); process.stderr.isTTY = ${isTTY};`,
    });
    return node(directory, ['--require', '../slow.cjs', CLI_BIN, 'check']).stderr;
  };
  expect(progress(true)).toMatch(/Checking \d+ of \d+ files\r/);
  expect(progress(false)).toBe('');
});
