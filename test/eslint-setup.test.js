import fs from 'node:fs';
import path from 'node:path';
import js from '@eslint/js';
import { describe, expect, test } from 'vitest';
import { eslintWith, plugin } from './support/eslint.js';
import { node } from './support/hosts.js';
import { createApp, PACKAGE, read, REPOSITORY, scratchFolder, write } from './support/project.js';

const [SHELF, INDEX] = ['app/components/shelf.hbs', 'app/templates/index.hbs'];

test('the rules of @eslint/js leave a template alone, in either order', async () => {
  const source = '{{#each @model as |book place|}}\u00a0<Shelf @Title={{place}} />{{/each}}';
  const directory = createApp({ [SHELF]: '{{@title}}', [INDEX]: source });
  const configs = [js.configs.recommended, plugin.configs.recommended];
  for (const order of [configs, configs.toReversed()]) {
    const { lint, fix } = await eslintWith(directory, order.flat());
    expect(await lint(INDEX, source)).toMatchObject([{ rule: 'no-unknown-argument' }]);
    expect(await fix(INDEX, source)).toBe(source.replace('@Title', '@title'));
    expect(await lint('app/a.js', 'const a = 1;')).toMatchObject([{ rule: 'no-unused-vars' }]);
  }
});

describe.each(['eslint', 'eslint-9'])('%s --cache', (host) => {
  // By hand, with a rule that shows whether the file was linted.
  const config = `import { appendFileSync } from 'node:fs';
    import crosscheck from '${PACKAGE}/eslint';
    const spy = { rules: { log: { create: () => (appendFileSync('.linted', 'x'), {}) } } };
    export default [{
      files: ['**/index.hbs'],
      plugins: { crosscheck, spy },
      languageOptions: crosscheck.configs.base.at(-1).languageOptions,
      rules: { 'crosscheck/no-unknown-argument': 'error', 'spy/log': 'error' },
    }];`;

  test('lints again after a change elsewhere, and only then', () => {
    const directory = createApp({
      [SHELF]: '{{@title}}',
      [INDEX]: '<Shelf @title="a" />',
      'eslint.config.mjs': config,
    });
    const bin = path.join(REPOSITORY, 'node_modules', host, 'bin/eslint.js');
    const after = (files) => {
      write(directory, { ...files, '.linted': '' });
      const { status } = node(directory, [bin, INDEX, '--cache', '--format', 'json', '--output-file', 'report.json']);
      return { status, isLinted: read(directory, '.linted') !== '' };
    };
    expect(after({})).toEqual({ status: 0, isLinted: true });
    expect(after({ [SHELF]: '{{@title}}' })).toEqual({ status: 0, isLinted: false });
    expect(after({ [SHELF]: '{{@label}}' })).toEqual({ status: 1, isLinted: true });
    expect(after({ 'crosscheck.toml': 'exclude = ["app/**"]' })).toEqual({ status: 0, isLinted: true });
  }, 60_000);
});

test.each([
  ['app/components/shelf.css', '.a {}'],
  ['translations/en.yaml', 'a: b'],
  ['public/logo.png', ''],
  ['app/generated.js', ''],
  ['node_modules/.package-lock.json', '{}'],
  ['node_modules/ember-source/package.json', { name: 'ember-source', version: '6.9.0' }],
])('the key of the cache follows %s', async (name, content) => {
  const directory = createApp({ [INDEX]: '', '.gitignore': 'generated.js' });
  const script = `console.log((await import('${PACKAGE}/eslint')).default.version)`;
  const key = () => node(directory, ['--input-type=module', '-e', script]).stdout;
  const before = key();
  write(directory, { [name]: content });
  expect(key()).not.toBe(before);
});

test('each of our rules links to its page, and a rule of a user to none', async () => {
  for (const [name, { meta }] of Object.entries(plugin.rules))
    expect(fs.readFileSync(new URL(meta.docs.url), 'utf8')).toContain(`# crosscheck/${name}\n`);
  const { definePlugin, defineRule } = await import(`${PACKAGE}/api`);
  const { eslint } = definePlugin({ name: 'team', rules: [defineRule({ name: 'naming', create: () => ({}) })] });
  expect(eslint.rules.naming.meta.docs).toEqual({ description: 'naming' });
});

test.each([
  '{{#book-shlef}}a{{else}}b{{/book-shlef}}',
  '<BookShelf as |shelf|>{{~#shelf.rwo~}}a{{~/shelf.rwo~}}</BookShelf>',
  '<BookShelf as |shelf|><shelf.rwo>a</shelf.rwo></BookShelf>',
])('a suggestion renames the closing tag too: %s', async (source) => {
  const files = {
    'app/components/book-shelf.hbs': '{{yield (hash row=(component "row"))}}',
    'app/components/row.hbs': '{{yield}}',
    [INDEX]: source,
  };
  const { lint } = await eslintWith(createApp(files), plugin.configs.recommended);
  const [{ suggestions }] = await lint(INDEX, source);
  const { range, text } = suggestions[0].fix;
  expect(source.slice(0, range[0]) + text + source.slice(range[1])).toBe(
    source.replaceAll('shlef', 'shelf').replaceAll('rwo', 'row'),
  );
});

test('a parser that is too old gives one message', () => {
  const directory = scratchFolder();
  fs.symlinkSync(path.join(REPOSITORY, 'node_modules'), path.join(directory, 'node_modules'));
  const copy = path.join(directory, 'copy');
  for (const name of ['package.json', 'dist/lib/bundle'])
    fs.cpSync(path.join(REPOSITORY, name), path.join(copy, name), { recursive: true });
  write(copy, {
    'node_modules/ember-eslint-parser/package.json': { version: '0.5.13', exports: { '.': './index.js' } },
    'node_modules/ember-eslint-parser/index.js': '',
    'eslint.config.mjs':
      "import crosscheck from './dist/lib/bundle/eslint.js';\nexport default crosscheck.configs.base;",
  });
  const { status, stderr } = node(copy, [path.join(REPOSITORY, 'node_modules/eslint/bin/eslint.js'), '.']);
  expect(status).toBe(2);
  expect(stderr).toMatch(/needs ember-eslint-parser >=0\.10\.0 .* too old/);
  expect(stderr).not.toContain('    at ');
});
