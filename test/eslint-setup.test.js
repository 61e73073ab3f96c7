import fs from 'node:fs';
import path from 'node:path';
import js from '@eslint/js';
import { builtinRules } from 'eslint/use-at-your-own-risk';
import ember from 'eslint-plugin-ember/recommended';
import typescript from 'typescript-eslint';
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

describe.each(['eslint', 'eslint-9', 'eslint-8'])('in .hbs under %s', (host) => {
  const open = (configs) => eslintWith(createApp({ [SHELF]: '{{@title}}', [INDEX]: '' }), configs, host);
  const rulesIn = (findings) => findings.map(({ rule }) => rule);
  const noMarquee = {
    meta: { fixable: 'code' },
    create: (context) => ({
      'GlimmerElementNode[tag="marquee"]': (node) =>
        context.report({ node, message: 'No.', fix: (fixer) => fixer.remove(node) }),
    }),
  };
  const forScripts = {
    plugins: { style: { rules: { comments: builtinRules.get('spaced-comment') } }, ts: typescript.plugin },
    rules: { 'spaced-comment': 'error', 'style/comments': 'error', 'ts/no-unused-vars': 'error', 'eol-last': 'error' },
  };
  const SOURCE = '{{!note}}{{#let 1 as |unused|}}<Shelf @Title="a" />{{/let}}';

  test.each([
    ['for all files', [forScripts, ...plugin.configs.recommended]],
    ['that name .hbs', [...plugin.configs.recommended, { ...forScripts, files: ['**/*.{js,hbs}'] }]],
    [
      'under a parser that a later config sets',
      [
        ...plugin.configs.recommended,
        forScripts,
        { files: ['**/*.hbs'], languageOptions: { parser: ember.hbsParser } },
      ],
    ],
  ])('rules for JavaScript %s neither report nor fix', async (_title, configs) => {
    const { lint, fix } = await open(configs);
    expect(rulesIn(await lint(INDEX, SOURCE))).toEqual(['no-unknown-argument']);
    expect(await fix(INDEX, SOURCE)).toBe(SOURCE.replace('@Title', '@title'));
    expect(rulesIn(await lint('app/a.js', '//note\n'))).toEqual(['spaced-comment', 'style/comments']);
  });

  test('the template rules of eslint-plugin-ember and of a team report and fix', async () => {
    const { definePlugin, defineRule } = await import(`${PACKAGE}/api`);
    const noBlink = defineRule({
      name: 'no-blink',
      create: ({ report }) => ({ ElementNode: (node) => node.tag === 'blink' && report({ node, message: 'No.' }) }),
    });
    const rules = {
      'team/no-marquee': 'error',
      'ember/template-no-log': 'error',
      'ember/template-no-template-lint-directives': 'error',
      'no-restricted-syntax': ['error', 'GlimmerElementNode[tag="font"]'],
    };
    const { lint, fix } = await open([
      ...plugin.configs.base,
      ...definePlugin({ name: 'ours', rules: [noBlink] }).eslint.configs.recommended,
      forScripts,
      { plugins: { ember: ember.plugin, team: { rules: { 'no-marquee': noMarquee } } }, rules },
    ]);
    const source = '<marquee></marquee>{{log 1}}{{! template-lint-disable no-debugger }}<font></font><blink></blink>';
    expect(rulesIn(await lint(INDEX, source))).toEqual([...Object.keys(rules), 'ours/no-blink']);
    expect(await fix(INDEX, '{{!note}}<marquee></marquee>')).toBe('{{!note}}');
  });

  test('what ESLint itself says is kept, and once', async () => {
    const { lint } = await open(plugin.configs.recommended);
    expect(await lint(INDEX, '{{#if')).toMatchObject([{ fatal: true }]);
    expect(await lint(INDEX, '{{! eslint-disable crosscheck/no-such }}')).toMatchObject([{ rule: 'no-such' }]);
  });
});

describe('--cache', () => {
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

  function lintAfter(directory, files, host = 'eslint') {
    write(directory, { ...files, '.linted': '' });
    const bin = path.join(REPOSITORY, 'node_modules', host, 'bin/eslint.js');
    const { status } = node(directory, [bin, INDEX, '--cache', '--format', 'json', '--output-file', 'report.json']);
    return { status, isLinted: read(directory, '.linted') !== '' };
  }

  test('follows any file that a rule has read', () => {
    const directory = createApp({
      [INDEX]: '',
      '.gitignore': 'made',
      'made/flags.txt': 'on',
      'team.mjs': `import { defineLoader, definePlugin, defineRule } from '${PACKAGE}/api';
        const flags = defineLoader({ name: 'flags', schema: (z) => z.string(), load: ({ read }) => read('made/flags.txt') });
        const create = ({ report, load }) => ({ Template: (node) => load(flags) === 'on' || report({ node, message: 'Off.' }) });
        export default definePlugin({ name: 'team', rules: [defineRule({ name: 'on', create })] }).eslint.configs.recommended;`,
      'eslint.config.mjs': `import team from './team.mjs';\n${config.replace('default [', 'default [...team, ')}`,
    });
    expect(lintAfter(directory, {})).toEqual({ status: 0, isLinted: true });
    expect(lintAfter(directory, { 'made/flags.txt': 'off' })).toEqual({ status: 1, isLinted: true });
    expect(lintAfter(directory, { 'made/unread.txt': '' })).toEqual({ status: 1, isLinted: false });
    expect(lintAfter(directory, { 'made/flags.txt': 'on' })).toEqual({ status: 0, isLinted: true });
  }, 60_000);

  test.each(['eslint', 'eslint-9', 'eslint-8'])(
    '%s lints again after a change elsewhere, and only then',
    (host) => {
      const directory = createApp({
        [SHELF]: '{{@title}}',
        [INDEX]: '<Shelf @title="a" />',
        'eslint.config.mjs': config,
      });
      const after = (files) => lintAfter(directory, files, host);
      expect(after({})).toEqual({ status: 0, isLinted: true });
      expect(after({ [SHELF]: '{{@title}}' })).toEqual({ status: 0, isLinted: false });
      expect(after({ [SHELF]: '{{@label}}' })).toEqual({ status: 1, isLinted: true });
      expect(after({ 'crosscheck.toml': 'exclude = ["app/**"]' })).toEqual({ status: 0, isLinted: true });
    },
    60_000,
  );
});

test('the key of the cache follows each kind of input, and nothing else', () => {
  const changes = {
    'app/components/shelf.css': '.a {}',
    'translations/en.yaml': 'a: b',
    'public/logo.png': '',
    'public/sprite.svg': '<svg><symbol id="moon" /></svg>',
    'app/templates/.gitignore': '*.css',
    'app/templates/.prettierrc': '{}',
    '.storybook/preview.js': '',
    'flags.json': '{}',
    'app/generated.js': 'export {};',
    'node_modules/.package-lock.json': '{}',
    'node_modules/ember-source/package.json': '{ "name": "ember-source", "version": "6.9.0" }',
  };
  const others = { 'dist/app.js': '', '.eslintcache': '[]', '.cache/a.json': '{}', '.git/HEAD': '' };
  const directory = createApp({
    [INDEX]: '',
    '.gitignore': 'generated.js',
    'app/generated.js': '',
    'public/sprite.svg': '<svg />',
  });
  const script = `import fs from 'node:fs';
    import path from 'node:path';
    import { setImmediate } from 'node:timers/promises';
    import plugin from '${PACKAGE}/eslint';
    for (const [name, text] of ${JSON.stringify(Object.entries({ ...changes, ...others }))}) {
      const before = plugin.version;
      fs.mkdirSync(path.dirname(name), { recursive: true });
      fs.writeFileSync(name, text);
      // A key holds for one turn of the event loop.
      await setImmediate();
      if (plugin.version !== before) console.log(name);
    }`;
  const { stdout } = node(directory, ['--input-type=module', '-e', script]);
  expect(stdout.trim().split('\n')).toEqual(Object.keys(changes));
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
  expect(stderr).toMatch(/needs ember-eslint-parser 0\.10\.0 or later.* too old.*`ember-crosscheck check`/);
  expect(stderr).not.toContain('    at ');
});
