import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { cli } from './support/hosts.js';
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
  const written = entries().map((entry) => fs.statSync(entry).mtimeMs);
  expect(written.length).toBeGreaterThan(8);
  expect(check()).toEqual(cold);
  expect(entries().map((entry) => fs.statSync(entry).mtimeMs)).toEqual(written);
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
