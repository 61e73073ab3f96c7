// The `[[plugins]]` of crosscheck.toml, in each host.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { templateLintOverrides } from 'ember-template-lint-plugin-crosscheck/policy';
import { cli, HOST_BIN, hostCommand, mainHost, node } from './support/hosts.js';
import { readPage, titledBlocksIn } from './support/markdown.js';
import { createApp, PACKAGE, read, REPOSITORY, write } from './support/project.js';

const { findings: documented, ...EXAMPLE } = titledBlocksIn(readPage('docs/plugins.md'));
const CONFIGS = {
  '.template-lintrc.mjs': `import { templateLintOverrides } from '${PACKAGE}/policy';
    export default { plugins: ['${PACKAGE}'], overrides: templateLintOverrides() };`,
  'eslint.config.mjs': `import crosscheck from '${PACKAGE}/eslint';
    import { eslintConfigs } from '${PACKAGE}/policy';
    export default [...crosscheck.configs.base, ...eslintConfigs()];`,
};
const ESLINT_BIN = path.join(REPOSITORY, 'node_modules/eslint/bin/eslint.js');

const RUNS = {
  check: (directory) => cli(directory, ['check', '--json']),
  'template-lint': (directory) => hostCommand(directory, ['app', '--format', 'json']),
  eslint: (directory) => node(directory, [ESLINT_BIN, 'app', '--format', 'json']),
};
const READERS = {
  check: (found) => found,
  'template-lint': (found) =>
    Object.values(found)
      .flat()
      .map((each) => ({ ...each, file: each.filePath })),
  eslint: (found, directory) =>
    found.flatMap(({ filePath, messages }) =>
      messages.map((each) => ({ ...each, file: path.relative(directory, filePath), column: each.column - 1 })),
    ),
};
const HOSTS = Object.keys(RUNS);

function findingsOf(host, directory) {
  return READERS[host](JSON.parse(RUNS[host](directory).stdout || '[]'), directory)
    .map((each) => ({ ...each, text: `${each.file}:${each.line}:${each.column} ${each.message}` }))
    .sort((left, right) => left.text.localeCompare(right.text));
}

const COUNTED = `require('node:fs').appendFileSync('../runs.log', 'x');\n${EXAMPLE['lint/words.cjs']}`;
const settings = (source, more = '') =>
  `[[plugins]]\nid = "words"\nsource = { ${source} }\n[[rules]]\nruleId = "words/no-word"\nargs.word = "simply"\n${more}`;
const PROGRAM = 'kind = "process", command = "node", args = ["lint/words.cjs"]';

test.each(HOSTS)('the examples of the docs work in %s', (host) => {
  const found = findingsOf(host, createApp({ ...EXAMPLE, ...CONFIGS }));
  expect(found.map(({ text }) => `${text}\n`).join('')).toBe(documented);
});

test.each(HOSTS)('a program runs once, and keeps to targets, severities and comments in %s', (host) => {
  const directory = createApp({
    ...CONFIGS,
    'lint/words.cjs': COUNTED,
    'crosscheck.toml': settings(
      PROGRAM,
      `[[rules]]\nruleId = "words/no-word"\ntargets = ["help"]\nseverity = "warn"\nargs.word = "just"
       [[rules]]\nruleId = "words/no-word"\ntargets = ["old"]\nseverity = "off"
       [targets.help]\nfiles = ["app/components/help*"]\n[targets.old]\nfiles = ["app/components/old*"]`,
    ),
    'app/components/help.hbs': 'simply\r\njust',
    'app/components/old.hbs': 'simply',
    'app/components/pair.gjs': 'export const A = <template>a</template>;\n<template>\n  simply\n</template>',
    'app/templates/index.hbs': '<p>{{! template-lint-disable words/no-word }}simply</p>\n<p>simply</p>',
  });
  const found = findingsOf(host, directory);
  expect(found.map(({ text, severity }) => [text, severity === 1 || severity === 'warn'])).toEqual([
    ['app/components/help.hbs:2:0 Leave out "just".', true],
    ['app/components/pair.gjs:3:2 Leave out "simply".', false],
    ['app/templates/index.hbs:2:3 Leave out "simply".', false],
  ]);
  expect(read(directory, '../runs.log')).toBe('x');
});

test("the host's threads share one run of a program", () => {
  const pages = Array.from({ length: 300 }, (_item, index) => [`app/templates/page${index}.hbs`, 'simply']);
  const directory = createApp({
    ...CONFIGS,
    ...Object.fromEntries(pages),
    'lint/words.cjs': COUNTED,
    'crosscheck.toml': settings(PROGRAM),
    'cores.cjs': "const os = require('node:os'), [cpu] = os.cpus(); os.cpus = () => Array(4).fill(cpu);",
  });
  const { stdout } = node(directory, ['--require', './cores.cjs', HOST_BIN, 'app', '--format', 'json']);
  expect([Object.keys(JSON.parse(stdout)).length, read(directory, '../runs.log')]).toEqual([300, 'x']);
});

test('a program gets its folder, its variables, and paths from the settings file', () => {
  const directory = createApp({
    'crosscheck.toml': settings(
      'kind = "process", command = "node", args = ["ask.cjs", "$HOME"], cwd = "lint", env = { TEAM = "desk" }',
    ),
    'lint/ask.cjs': `const fs = require('node:fs');
      fs.writeFileSync('got.json', JSON.stringify([process.argv[2], process.env.TEAM, JSON.parse(fs.readFileSync(0))]));
      console.log('{ "findings": [] }');`,
    'app/components/shelf.hbs': '{{if @title "a"}}',
  });
  expect(cli(path.join(directory, 'app/components'), ['check']).status).toBe(0);
  expect(JSON.parse(read(directory, 'lint/got.json'))).toMatchObject([
    '$HOME',
    'desk',
    {
      version: 1,
      rules: [{ name: 'no-word', args: { word: 'simply' }, files: ['app/components/shelf.hbs'] }],
      graph: { nodes: [{ name: 'shelf', file: 'app/components/shelf.hbs', complexity: { own: 2, rendered: 2 } }] },
    },
  ]);
});

const answering = (finding) =>
  `console.log(JSON.stringify({ findings: [{ rule: 'no-word', file: 'app/templates/a.hbs', line: 1, column: 0, message: 'a', ${finding} }] }))`;
const MODULE = 'kind = "module", path = "lint/words.mjs"';
const moduleWith = (rule) =>
  `import { definePlugin } from '${PACKAGE}/api';\nexport default definePlugin({ name: 'words', rules: [${rule}] });`;
const PAGES = { 'app/templates/a.hbs': 'a', 'app/templates/b.hbs': 'b' };
const createAppWithPlugin = (source, code) =>
  createApp({
    ...CONFIGS,
    ...PAGES,
    'crosscheck.toml': settings(source),
    'lint/words.cjs': code,
    'lint/words.mjs': code,
  });

test.each([
  [`${PROGRAM}, timeoutMs = 300`, 'setInterval(() => {}, 1000)', 'did not answer in time (300 ms)'],
  [PROGRAM, 'console.error("no ink"); process.exit(3)', 'exited with code 3: no ink'],
  [PROGRAM, 'for (;;) try { require("node:fs").writeSync(1, "a".repeat(65536)); } catch {}', 'wrote more than 16 MiB'],
  [PROGRAM, 'console.log("hello")', 'gave no JSON'],
  [PROGRAM, answering('line: "one"'), 'findings[0].line'],
  [PROGRAM, answering('rule: "other"'), 'findings[0].rule'],
  [PROGRAM, answering('line: 9'), 'a.hbs:9, which does not exist'],
  ['kind = "process", command = "./absent"', '', 'cannot start ./absent'],
  [MODULE, 'throw new Error("no ink")', 'cannot be loaded: no ink'],
  [MODULE, 'export default 1', 'has no default export that definePlugin made'],
  [MODULE, moduleWith('{ name: "no-words", create: () => ({}) }'), 'has no rule no-word. Did you mean no-words?'],
  [
    MODULE,
    moduleWith(
      '{ name: "no-word", options: (z) => z.any(), create: () => ({ TextNode() { throw new Error("no ink"); } }) }',
    ),
    'failed in no-word: no ink',
  ],
])('a broken plugin gives one error that names it: %#', async (source, code, fault) => {
  const directory = createAppWithPlugin(source, code);
  const { status, stderr } = cli(directory, ['check']);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: The plugin words \(crosscheck\.toml\) .*\n$/);
  expect(stderr).toContain(fault);
  const { lint } = await mainHost(directory, {}, { overrides: templateLintOverrides(directory) });
  const found = [];
  for (const [file, text] of Object.entries(PAGES)) found.push(...(await lint(file, text)));
  expect(found.map(({ message }) => message)).toEqual([expect.stringContaining(fault)]);
});

test.each([
  [PROGRAM, 'console.error("no ink"); process.exit(3)'],
  [MODULE, 'throw new Error("no ink")'],
])("a broken plugin gives one error in the host's command too: %#", (source, code) => {
  const found = findingsOf('template-lint', createAppWithPlugin(source, code));
  expect(found.map(({ message }) => message)).toEqual([expect.stringContaining('no ink')]);
});

test('nothing runs with --no-plugins, nor from the settings of an installed package or of a folder above', () => {
  const plugin = { 'crosscheck.toml': settings(PROGRAM), 'lint/words.cjs': COUNTED.replace('../', '') };
  const hasRun = (folder) => fs.existsSync(path.join(folder, 'runs.log'));
  const own = createApp({ ...PAGES, ...plugin });
  expect([cli(own, ['check', '--no-plugins']).status, hasRun(own)]).toEqual([0, false]);

  const other = createApp(PAGES);
  const installed = path.join(other, 'node_modules/kit');
  write(installed, { ...PAGES, ...plugin, 'package.json': { name: 'kit' } });
  write(path.dirname(other), plugin);
  for (const target of ['app', 'node_modules/kit/app'])
    expect(cli(other, ['check', target])).toMatchObject({ status: 0, stderr: expect.stringContaining('are not run') });
  expect([hasRun(installed), hasRun(path.dirname(other))]).toEqual([false, false]);
});

test('an id can be neither ours nor that of another plugin', () => {
  const directory = createApp({ ...PAGES, 'crosscheck.toml': settings(PROGRAM).replace('"words"', '"crosscheck"') });
  expect(cli(directory, ['check']).stderr).toBe('error: crosscheck.toml: plugins[0].id: "crosscheck" is taken.\n');
});

test('an ESLint config may have the plugin of a module itself too', () => {
  const config = CONFIGS['eslint.config.mjs'].replace(
    'export default [',
    "import team from './lint/team.mjs';\nexport default [...team.eslint.configs.recommended, ",
  );
  expect(findingsOf('eslint', createApp({ ...EXAMPLE, 'eslint.config.mjs': config }))).toHaveLength(2);
});
