import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { Bridge } from '#built/lib/tailwind/bridge.js';
import { install, tailwindApp } from './support/tailwind.js';
import { cli, HOST_BIN, hostCommand, hostConfig, mainHost, node, ruleSettings } from './support/hosts.js';
import { createApp, read, scratchFolder, write } from './support/project.js';

const PAGE = 'app/templates/index.hbs';
const element = (classes) => `<p class="${classes}"></p>\n`;

/** `bg-brand` goes first unless Tailwind knows the colour. */
const WRITTEN = 'p-2 bg-brand flex';
const WITH_BRAND = 'flex bg-brand p-2';
const WITHOUT_BRAND = 'bg-brand flex p-2';
const CONFIG = "{ theme: { extend: { colors: { brand: 'red' } } } }";
const THEME = '@theme { --color-brand: red; }';
const IMPORT = "@import 'tailwindcss';";

async function sorted(directory, { classes = WRITTEN, options = {}, file = PAGE } = {}) {
  const { fix } = await mainHost(directory, ruleSettings(['class-order'], { 'class-order': options }));
  return (await fix(file, element(classes))).split('"')[1];
}

const runFiles = (count = 2) => ({
  ...hostConfig({ rules: ruleSettings(['class-order']) }),
  ...Object.fromEntries(Array.from({ length: count }, (_, index) => [`app/templates/p${index}.hbs`, element(WRITTEN)])),
});

describe('finding the set-up', () => {
  const unnamed = { 'app/a.css': IMPORT, 'app/b.css': `${IMPORT}${THEME}` };
  test.each([
    ['a CommonJS config', 3, { 'tailwind.config.js': `module.exports = ${CONFIG};` }],
    ['a TypeScript config', 3, { 'tailwind.config.ts': `export default ${CONFIG} satisfies object;` }],
    ['a config in config/', 3, { 'config/tailwind.js': `module.exports = ${CONFIG};` }],
    [
      'the config that Prettier names',
      3,
      { '.prettierrc': 'tailwindConfig: ./look.js', 'look.js': `module.exports = ${CONFIG};` },
    ],
    ['an entry of any name', 4, { 'app/look.css': `${IMPORT}${THEME}` }],
    [
      'the stylesheet around the one that imports Tailwind',
      4,
      {
        'app/styles/site.css': `@import url('https://fonts.invalid/a.css'); @import './tailwind.css'; ${THEME}`,
        'app/styles/tailwind.css': IMPORT,
        'app/components/card.css': "@import '../styles/site.css';",
      },
    ],
    [
      'a theme in a package',
      4,
      {
        'app/app.css': "@import '@acme/look';",
        'node_modules/@acme/look/package.json': { exports: { '.': { style: './look.css' } } },
        'node_modules/@acme/look/look.css': `${IMPORT}${THEME}`,
      },
    ],
    ['@config', 4, { 'app/app.css': `${IMPORT} @config '../old.mjs';`, 'old.mjs': `export default ${CONFIG};` }],
    [
      '@plugin',
      4,
      {
        'app/app.css': `${IMPORT} @plugin 'brand';`,
        'node_modules/brand/package.json': { main: 'main.js' },
        'node_modules/brand/main.js': `module.exports = { handler() {}, config: ${CONFIG} };`,
      },
    ],
    [
      "the stylesheet in an override of Prettier's script",
      4,
      {
        ...unnamed,
        '.prettierrc.js': `const options = { tailwindStylesheet: './app/b.css' };
          module.exports = { tailwindStylesheet: 'app/a.css', overrides: [{ files: '*.{hbs,gjs}', options }] };
          throw new Error('never run');`,
      },
    ],
    ['the stylesheet in JSON5', 4, { ...unnamed, '.prettierrc.json5': "{ tailwindStylesheet: 'app/b.css', } // b" }],
    [
      'the entry, where a shared Prettier config may name it',
      4,
      {
        'app/app.css': `${IMPORT}${THEME}`,
        'prettier.config.mjs':
          "import shared from 'shared'; export default { ...shared, plugins: ['prettier-plugin-tailwindcss'] };",
      },
    ],
  ])('uses %s', async (_title, major, files) => {
    expect(await sorted(tailwindApp(major, files))).toBe(WITH_BRAND);
  });

  test.each([3, 4])('Tailwind %i with no set-up has its default theme', async (major) => {
    expect(await sorted(tailwindApp(major), { classes: 'p-2 bg-brand flex m-1' })).toBe('bg-brand m-1 flex p-2');
  });

  test('where Prettier sorts by the default theme, so do we', async () => {
    const files = { 'app/app.css': `${IMPORT}${THEME}`, '.prettierrc': { plugins: ['prettier-plugin-tailwindcss'] } };
    expect(await sorted(tailwindApp(4, files))).toBe(WITHOUT_BRAND);
  });

  test("an addon in a workspace has its app's Tailwind, though only a build tool brings it", async () => {
    const directory = scratchFolder();
    write(directory, {
      'package.json': { workspaces: ['site', 'ui'] },
      'ui/package.json': { name: 'ui', keywords: ['ember-addon'] },
      'site/package.json': { name: 'site', devDependencies: { ui: '*', '@tailwindcss/vite': '^4' } },
      'site/node_modules/@tailwindcss/vite/package.json': { name: '@tailwindcss/vite' },
      'site/app/app.css': `${IMPORT} @config '../look.ts';`,
      'site/look.ts': `export default ${CONFIG} as object;`,
    });
    for (const name of ['tailwindcss', 'jiti'])
      install(path.join(directory, 'site/node_modules/@tailwindcss/vite'), name);
    expect(await sorted(directory, { file: 'ui/addon/components/card.hbs' })).toBe(WITH_BRAND);
  });
});

describe('options', () => {
  test('the built-in matchers ask Tailwind, whose prefix is no variant', async () => {
    const directory = tailwindApp(4, { 'app/app.css': "@import 'tailwindcss' prefix(tw);" });
    const options = { linebreakBetweenGroups: true };
    expect(await sorted(directory, { classes: 'tw:sm:flex tw:p-2 tw:m-2 card', options })).toBe(
      'card\n  tw:m-2 tw:p-2\n  tw:sm:flex',
    );
  });

  test('matchers and sorters may be functions', async () => {
    const options = {
      matchers: { hook: (name) => name.startsWith('js-'), state: /^is-/g },
      sorters: { alphabet: undefined, shortest: (left, right) => left.length - right.length },
      groups: [
        { matchBy: 'hook', sortBy: 'shortest', order: 3 },
        { matchBy: 'state', sortBy: 'alphabet', order: 2 },
        { matchBy: 'all', sortBy: 'alphabet', order: 1 },
      ],
    };
    const classes = 'js-aa is-b is-a js-z b a';
    expect(await sorted(createApp({}), { classes, options })).toBe('a b is-a is-b js-z js-aa');
  });

  test.each([
    [{ groups: [{ matchBy: 'all', sortBy: 'alphabt' }] }, /groups\[0\]\.sortBy: .*Did you mean alphabet/],
    [{ groups: [{ matchBy: 'constructor' }] }, /groups\[0\]\.matchBy: unknown name/],
    [{ matchers: { hook: '(' } }, /matchers\.hook: .*regular expression/],
    [{ linebreakBetweenGroups: { indnt: 2 } }, /linebreakBetweenGroups\.indnt: .*Did you mean indent/],
  ])('%j is refused', (options, message) => {
    const directory = createApp({ ...runFiles(1), ...hostConfig({ rules: { 'crosscheck/class-order': options } }) });
    const { status, stdout, stderr } = hostCommand(directory, ['.']);
    expect(status).toBe(1);
    expect(stdout + stderr).toMatch(message);
  });
});

describe('a process that lives on', () => {
  const becomes = (directory, classes) =>
    vi.waitFor(async () => expect(await sorted(directory)).toBe(classes), { timeout: 30_000, interval: 200 });

  test.each([
    [
      3,
      { 'tailwind.config.js': "module.exports = require('./look');" },
      'look.js',
      'module.exports = {};',
      `module.exports = ${CONFIG};`,
    ],
    [4, { 'app/app.css': `${IMPORT} @import './look.css';` }, 'app/look.css', '', THEME],
    [
      4,
      { 'app/app.css': `${IMPORT} @config '../old.mjs';`, 'old.mjs': "export { default } from './look.mjs';" },
      'look.mjs',
      'export default {};',
      `export default ${CONFIG};`,
    ],
  ])('Tailwind %i with %j follows %s as it appears and changes', async (major, files, file, plain, branded) => {
    const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    const directory = tailwindApp(major, files);
    expect(await sorted(directory)).toBe(WRITTEN);
    stderr.mockRestore();
    write(directory, { [file]: plain });
    await becomes(directory, WITHOUT_BRAND);
    write(directory, { [file]: branded });
    await becomes(directory, WITH_BRAND);
  });

  test('Tailwind loads once, however many templates change', () => {
    const config = `require('fs').appendFileSync(__dirname + '/loads', '.'); module.exports = ${CONFIG};`;
    const directory = tailwindApp(3, { ...runFiles(30), 'tailwind.config.js': config });
    expect(hostCommand(directory, ['.', '--fix']).status).toBe(0);
    expect(read(directory, 'loads')).toBe('.');
  });
});

describe('the command', () => {
  test.each([
    ['throws', 3, { 'tailwind.config.js': 'throw new Error("no theme");' }, /tailwind\.config\.js: no theme/],
    ['exits', 3, { 'tailwind.config.js': 'process.exit(3);' }, /ended its thread/],
    ['lacks a plugin', 4, { 'app/app.css': `${IMPORT} @plugin 'gone';` }, /app\/app\.css: no file answers to 'gone'/],
    ['does not parse', 4, { 'app/app.css': `${IMPORT} a {` }, /app\/app\.css/],
    ['is not there', 4, { '.prettierrc': { tailwindStylesheet: 'gone.css' } }, /gone\.css: there is no such file/],
    [
      'is one of two',
      4,
      { 'app/a.css': IMPORT, 'app/b.css': IMPORT },
      /app\/a\.css or app\/b\.css.*tailwindStylesheet/,
    ],
  ])('gives one notice and no finding if the set-up %s', (_title, major, files, notice) => {
    const { status, stderr } = hostCommand(tailwindApp(major, { ...runFiles(), ...files }), ['.']);
    expect(status).toBe(0);
    expect(stderr.trim().split('\n')).toEqual([expect.stringMatching(notice)]);
  });

  test('gives a notice if Tailwind is declared and not installed', () => {
    const directory = tailwindApp(4, runFiles());
    fs.unlinkSync(path.join(directory, 'node_modules/tailwindcss'));
    expect(hostCommand(directory, ['.'])).toMatchObject({
      status: 0,
      stderr: "crosscheck: Tailwind's classes are not sorted or checked: tailwindcss is not installed.\n",
    });
  });

  test('ends, with clean JSON, although the config prints and sets a timer', () => {
    const config = `console.log('hello'); setInterval(() => {}, 1000); module.exports = ${CONFIG};`;
    const directory = tailwindApp(3, { ...runFiles(), 'tailwind.config.js': config });
    const { status, stdout } = hostCommand(directory, ['.', '--format', 'json'], { timeout: 60_000 });
    expect(status).toBe(1);
    expect(JSON.parse(stdout)['app/templates/p0.hbs'][0].message).toContain(WITH_BRAND);
  });

  test("sorts inside the host's threads", () => {
    const directory = tailwindApp(4, {
      ...runFiles(220),
      'app/app.css': `${IMPORT} @config '../old.cjs';`,
      'old.cjs': `require('fs').appendFileSync(__dirname + '/loads', '.'); module.exports = ${CONFIG};`,
      'cores.cjs': "require('os').cpus = () => [{}, {}, {}]; require('module').syncBuiltinESMExports();",
    });
    const args = ['--require', './cores.cjs', HOST_BIN, '.', '--fix'];
    expect(node(directory, args, { timeout: 100_000 })).toMatchObject({ status: 0, stderr: '' });
    expect(read(directory, 'loads')).toBe('..');
    expect(read(directory, 'app/templates/p219.hbs')).toBe(element(WITH_BRAND));
  });
});

test('a thread that does not answer is given up, and the next call starts another', () => {
  const directory = scratchFolder();
  const library = pathToFileURL(createRequire(import.meta.url).resolve('#built/lib/tailwind/bridge.js'));
  write(directory, {
    'echo.mjs': `import { serve } from '${library}'; serve(async (text) => { while (text === 'hang'); return text; });`,
  });
  const bridge = new Bridge(pathToFileURL(path.join(directory, 'echo.mjs')), 3000);
  expect(bridge.call('hang')).toEqual({ problem: 'no answer within 3 s', isFatal: true });
  expect(bridge.call('hello')).toEqual({ answer: 'hello' });
  bridge.stop();
});

test.each([3, 4])('no-unknown-class asks Tailwind %s, but not under --no-plugins', (major) => {
  const directory = tailwindApp(major, {
    ...(major === 3 ? { 'tailwind.config.js': `module.exports = ${CONFIG};` } : { 'app/app.css': IMPORT + THEME }),
    [PAGE]: element(
      'group bg-brand md:p-[3px] text-editor text-grey-500 item-center text-red text-gry-600 bg-gray-550 hovr:underline md:justfy-between',
    ),
  });
  const check = (...flags) => JSON.parse(cli(directory, ['check', '--preset', 'strict', '--json', ...flags]).stdout);
  expect(check().map(({ message }) => message.match(/"(.*)"/)[1])).toEqual([
    'text-grey-500',
    'item-center',
    'text-red',
    'text-gry-600',
    'bg-gray-550',
    'hovr:underline',
    'md:justfy-between',
  ]);
  expect(check().at(-1).message).toContain('Did you mean md:justify-between?');
  expect(check().at(-2).message).toContain('Correct its variant');
  expect(check('--no-plugins')).toEqual([]);
});
