// `./vite` in a real build and a real dev server. The overlay itself is tested in Chromium.
import path from 'node:path';
import { createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import crosscheck from 'ember-template-lint-plugin-crosscheck/vite';
import { node } from './support/hosts.js';
import { readPage, titledBlocksIn } from './support/markdown.js';
import { createApp, PACKAGE, read, REPOSITORY, write } from './support/project.js';

const VITE = path.join(REPOSITORY, 'node_modules/vite/bin/vite.js');
const INDEX = 'app/templates/index.hbs';
const FILES = { 'index.html': '<!doctype html>', 'app/components/slip.hbs': '{{@dueDate}}' };
const config = (options) => ({
  'vite.config.mjs': `import crosscheck from '${PACKAGE}/vite';\nexport default { plugins: [crosscheck(${options})] };`,
});

function build(files) {
  const directory = createApp({ ...FILES, ...titledBlocksIn(readPage('docs/vite.md')), ...files });
  const { status, stdout, stderr } = node(directory, [VITE, 'build']);
  return { status, output: stdout + stderr, directory };
}

test('the config in the docs fails a build on an error, with its place and a code frame', () => {
  const { status, output } = build({ [INDEX]: '<Slip @reader="a" />' });
  expect(status).toBe(1);
  expect(output).toContain(`${INDEX}:1:6  <Slip> never reads @reader`);
  expect(output).toMatch(/1 \| <Slip @reader="a" \/>\n +\| {7}\^/);
});

test.each(['error', 'warn'])('control characters are escaped in what a build prints for %s', (severity) => {
  const { output } = build({
    'crosscheck.toml': `[[rules]]\nruleId = "crosscheck/no-unknown-argument"\nseverity = "${severity}"`,
    'app/templates/a\x07.hbs': '\x07<Slip @a\x07="a" />',
  });
  expect(output).toContain('a\\u0007.hbs:1:7  <Slip> never reads @a\\u0007');
  expect(output).not.toContain('\x07');
  if (severity === 'error') expect(output).toMatch(/1 \| \\u0007<Slip @a.*\n +\| {13}\^/);
});

test('a warning is printed and passes, here by the settings that configPath names', () => {
  const { status, output } = build({
    ...config('{ configPath: "lint.toml" }'),
    'lint.toml': '[[rules]]\nruleId = "crosscheck/no-unknown-argument"\nseverity = "warn"',
    [INDEX]: '<Slip @reader="a" />',
  });
  expect([status, output]).toEqual([0, expect.stringContaining('never reads @reader')]);
});

test('fix comes first, within cwd', () => {
  const faulty = '<Slip @due-date="a" />';
  const { status, directory } = build({
    ...config('{ fix: true, cwd: "app/templates" }'),
    [INDEX]: faulty,
    'app/components/desk.hbs': faulty,
  });
  expect([status, read(directory, INDEX), read(directory, 'app/components/desk.hbs')]).toEqual([
    0,
    '<Slip @dueDate="a" />',
    faulty,
  ]);
});

test.each([
  [config('{ preset: "strict" }'), 'no-unused-component'],
  [config('{ presets: [] }'), 'Did you mean preset?'],
  [config('{ configPath: "absent.toml" }'), 'absent.toml: it cannot be read'],
  [{ 'crosscheck.toml': 'exlude = []' }, 'exlude: unknown key'],
  [titledBlocksIn(readPage('docs/plugins.md')), 'Leave out "simply"'],
])('a build goes by its options, settings and plugins: %#', (files, text) => {
  expect(build(files)).toMatchObject({ status: 1, output: expect.stringContaining(text) });
});

test('a dev server logs each new finding once, and never writes', async () => {
  const directory = createApp({ ...FILES, [INDEX]: '<Slip @dueDate="a" />\n<Slip @due-date="a" />' });
  const logged = [];
  const log = (message) => logged.push(message);
  const server = await createServer({
    root: directory,
    configFile: false,
    plugins: [crosscheck({ fix: true })],
    customLogger: { info() {}, warn: log, warnOnce: log, error: log, clearScreen() {}, hasErrorLogged: () => false },
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  await expect.poll(() => logged, { timeout: 60_000 }).toEqual([expect.stringContaining(`${INDEX}:2:6`)]);
  write(directory, { 'app/components/desk.hbs': '<Ladder />' });
  await expect.poll(() => logged.slice(1), { timeout: 60_000 }).toEqual([expect.stringContaining('<Ladder>')]);
  expect(read(directory, INDEX)).toContain('@due-date');
});
