import path from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { defineLoader, definePlugin, defineRule } from 'ember-template-lint-plugin-crosscheck/api';
import { runRule } from 'ember-template-lint-plugin-crosscheck/testing';
import { eslintWith, plugin } from './support/eslint.js';
import { hostCommand, mainHost, node } from './support/hosts.js';
import { readPage, titledBlocksIn } from './support/markdown.js';
import { createApp, REPOSITORY, write } from './support/project.js';

const FILES = {
  'app/templates/a.hbs': '<Shelf />',
  'app/templates/b.hbs': '<Shelf />',
  'app/components/shelf.hbs': '{{@title}}',
};
const ruleLoading = (loader) =>
  defineRule({ name: 'loads', create: ({ load }) => ({ Invocation: () => void load(loader) }) });

test('the example in the docs works in the host, and its test passes under QUnit', () => {
  const { findings, ...files } = titledBlocksIn(readPage('docs/extending.md'));
  const directory = createApp(files);
  const found = Object.values(JSON.parse(hostCommand(directory, ['app', '--format', 'json']).stdout)).flat();
  expect(
    found.map(({ filePath, line, column, message }) => `${filePath}:${line}:${column} ${message}\n`).join(''),
  ).toBe(findings);
  const qunit = path.join(REPOSITORY, 'node_modules/qunit/bin/qunit.js');
  expect(node(directory, [qunit, 'lint/flags-test.mjs'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('# pass 1'),
  });
});

test('one rule serves both hosts, with options, the map, fixes and disable comments', async () => {
  const rule = defineRule({
    name: 'titled',
    options: z.object({ title: z.string() }),
    create: ({ options, project, report }) => ({
      Invocation({ node: call, components, args }) {
        const takesTitle = components().some(({ name }) => project.contractOf(name).arguments.length > 0);
        const at = call.start + '<Shelf'.length;
        if (takesTitle && args.length === 0)
          report({
            node: call,
            message: 'No title.',
            fix: [{ start: at, end: at, text: ` @title="${options.title}"` }],
          });
      },
    }),
  });
  const { templateLint, eslint } = definePlugin({ name: 'team', rules: [rule] });
  const directory = createApp(FILES);
  const rules = { 'team/titled': ['error', { title: 'New' }] };
  const hosts = [
    await mainHost(directory, rules, { plugins: [templateLint] }),
    await eslintWith(directory, [...plugin.configs.base, ...eslint.configs.recommended, { rules }]),
  ];
  const disabled = '{{! template-lint-disable team/titled }}<Shelf />';
  for (const { fix } of hosts)
    expect(await fix('app/templates/a.hbs', `<Shelf />${disabled}`)).toBe(`<Shelf @title="New" />${disabled}`);
});

test('a loader runs once, after those that it depends on', () => {
  const runs = [];
  const first = defineLoader({ name: 'first', schema: z.number(), load: () => runs.push('first') });
  const second = defineLoader({
    name: 'second',
    schema: z.number(),
    dependsOn: [first],
    load: ({ get }) => runs.push(`second after ${get(first)}`),
  });
  runRule(ruleLoading(second), { files: FILES });
  expect(runs).toEqual(['first', 'second after 1']);
});

test('a loader runs again when a file that it read changes', async () => {
  const word = defineLoader({ name: 'word', schema: z.string(), load: ({ read }) => read('word.txt') });
  const rule = defineRule({
    name: 'says',
    create: ({ load, report }) => ({ ElementNode: (at) => report({ node: at, message: load(word) }) }),
  });
  const directory = createApp({ ...FILES, 'word.txt': 'old' });
  const { lint } = await mainHost(
    directory,
    { 'team/says': true },
    { plugins: [definePlugin({ name: 'team', rules: [rule] }).templateLint] },
  );
  const said = async () => (await lint('app/templates/a.hbs', '<p></p>'))[0].message;
  expect(await said()).toBe('old');
  write(directory, { 'word.txt': 'new' });
  await expect.poll(said, { timeout: 20_000 }).toBe('new');
});

test('a failing loader is named', () => {
  const failing = (loader) => () =>
    runRule(ruleLoading(defineLoader({ name: 'keys', schema: z.object({ count: z.number() }), ...loader })), {
      files: FILES,
    });
  expect(failing({ load: () => ({ count: 'many' }) })).toThrow(
    'The result of the loader keys breaks its schema: count: expected number',
  );
  expect(failing({ load: ({ read }) => read('absent.json') })).toThrow(
    'The loader keys failed: absent.json: it cannot be read',
  );
  expect(failing({ load: async () => ({}) })).toThrow('must be synchronous');
  const hen = defineLoader({ name: 'hen', schema: z.any(), dependsOn: () => [egg], load: () => 1 });
  const egg = defineLoader({ name: 'egg', schema: z.any(), dependsOn: [hen], load: () => 1 });
  expect(() => runRule(ruleLoading(hen), { files: FILES })).toThrow('Loaders form a cycle: hen → egg → hen.');
});

test('./testing runs a rule of ours by name, and gives its fixes', () => {
  const { findings, fixed } = runRule('no-unknown-argument', {
    files: { ...FILES, 'app/templates/a.hbs': '<Shelf @Title="a" />' },
  });
  expect(findings).toMatchObject([
    {
      file: 'app/templates/a.hbs',
      line: 1,
      column: 7,
      rule: 'crosscheck/no-unknown-argument',
      message: expect.stringContaining('<Shelf> never reads @Title'),
    },
  ]);
  expect(fixed).toEqual({ 'app/templates/a.hbs': '<Shelf @title="a" />' });
});

test('a rule of a user gives a span and a suggestion', async () => {
  const rule = defineRule({
    name: 'renamed',
    create: ({ report }) => ({
      ElementNode(node) {
        const span = { start: node.start + 1, end: node.start + 1 + node.tag.length };
        const suggestion = { description: 'Change to Rack', edits: [{ ...span, text: 'Rack' }] };
        report({ node, span, message: 'Say rack.', suggestion });
      },
    }),
  });
  const { templateLint, eslint } = definePlugin({ name: 'team', rules: [rule] });
  const directory = createApp(FILES);
  const inHost = await mainHost(directory, { 'team/renamed': 'error' }, { plugins: [templateLint] });
  const inEslint = await eslintWith(directory, [...plugin.configs.base, ...eslint.configs.recommended]);
  const finding = { message: 'Say rack.', column: 1, endColumn: 6 };
  expect(await inHost.lint('app/templates/a.hbs', '<Shelf />')).toMatchObject([finding]);
  expect(await inEslint.lint('app/templates/a.hbs', '<Shelf />')).toMatchObject([
    { ...finding, suggestions: [{ desc: 'Change to Rack', fix: { range: [1, 6], text: 'Rack' } }] },
  ]);
});
