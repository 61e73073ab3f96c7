// A process that stays alive while files change.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { presets } from '#built/configs/presets.js';
import { listLocalModules } from '#built/lib/state/files.js';
import { LiveProject } from '#built/lib/state/live.js';
import { createProjectMap } from '#built/lib/graph/catalog/map.js';
import { lintFile } from '#built/lib/rule/standalone.js';
import { mainHost, node, ruleSettings } from './support/hosts.js';
import { appFiles, createApp, PACKAGE, REPOSITORY, write } from './support/project.js';

test('another file is seen to change, vanish and appear', async () => {
  const directory = createApp({
    'app/components/shelf.hbs': '{{@title}}',
    'app/templates/index.hbs': '<Shelf @title="a" />',
  });
  const { lint } = await mainHost(directory, ruleSettings(['no-unknown-component', 'no-unknown-argument']));
  const findings = async () =>
    (await lint('app/templates/index.hbs', '<Shelf @title="a" />')).map(({ rule, message }) => [rule, message]);
  const settlesOn = (expected) => expect.poll(findings, { timeout: 20_000 }).toEqual(expected);
  await settlesOn([]);
  write(directory, { 'app/components/shelf.hbs': '{{@label}}' });
  await settlesOn([['no-unknown-argument', expect.stringContaining('<Shelf> never reads @title')]]);
  fs.rmSync(path.join(directory, 'app/components/shelf.hbs'));
  await settlesOn([['no-unknown-component', expect.stringContaining('<Shelf> is not a component')]]);
  write(directory, { 'app/components/shelf/index.gjs': '<template>{{@title}}</template>' });
  await settlesOn([]);
});

test('an edit parses only the file that changed', () => {
  const directory = createApp({ 'app/components/a.hbs': '<B />', 'app/components/b.hbs': '' });
  const live = new LiveProject(directory, directory);
  const parsed = listLocalModules(live.graph).map(({ facts }) => facts);
  write(directory, { 'app/components/b.hbs': '{{@title}}', 'app/components/c.hbs': '' });
  live.refresh();
  expect(listLocalModules(live.graph).map(({ facts }) => parsed.includes(facts))).toEqual([true, false, false]);
});

const TEXTS = {
  'app/components/a.hbs': [
    '{{@x}}',
    '<B @x="1" class="k" />',
    '<Deep::C as |c|>{{c.y}}</Deep::C>',
    '<div',
    '<a href="/" class="k"><B /></a>',
  ],
  'app/components/a.js': ["import Base from './b';\nexport default class extends Base {}", 'export default class {{'],
  'app/components/a.css': ['.k { top: 0; }', '.gone { top: 0; }'],
  'app/components/b.gjs': [
    "import C from './deep/c';\n<template><button><C /></button></template>",
    '<template><p ...attributes>{{@x}}</p></template>',
  ],
  'app/components/deep/c.hbs': ['{{yield (hash y=1)}}', '<A />', '<Kit @x="1" />'],
  'app/components/deep/c/index.hbs': ['{{yield}}'],
  'app/templates/index.hbs': ['<A @x="1" />', '<LinkTo @route="loans"><Deep::C /></LinkTo>'],
  'app/router.js': ["Router.map(function () { this.route('loans'); });", 'Router.map(function () {});'],
  'lib/kit/package.json': ['{ "name": "kit", "keywords": ["ember-addon"] }'],
  'lib/kit/app/components/kit.hbs': ['{{@x}}', '<B />'],
  'crosscheck.toml': ['exclude = ["app/components/deep"]', '[resolve]\ncomponents = ["kit"]\nentries = ["b"]'],
  '.gitignore': ['app/components/b.gjs'],
  'package.json': [{}, { 'ember-scoped-css': '3.5.2' }].map((more) =>
    JSON.stringify({
      name: 'library',
      devDependencies: { 'ember-source': '6.8.0', ...more },
      'ember-addon': { paths: ['lib/kit'] },
    }),
  ),
};
const edit = fc
  .constantFrom(...Object.keys(TEXTS))
  .chain((file) =>
    fc.tuple(fc.constant(file), fc.constantFrom(...TEXTS[file], ...(file === 'package.json' ? [] : [null]))),
  );
const STRICT = presets.strict.map((rule) => ({ rule, id: rule.name, severity: 'error', options: {} }));

function everythingIn({ graph }) {
  const map = createProjectMap(() => graph);
  return {
    components: map
      .components()
      .map(({ name }) => [name, map.contractOf(name), map.dependenciesOf(name), map.stylesOf(name)]),
    findings: listLocalModules(graph).flatMap(({ file }) => lintFile(graph, file, STRICT)),
  };
}

test('any sequence of edits ends in the map that a fresh build gives', () => {
  const top = createApp({});
  let runs = 0;
  fc.assert(
    fc.property(fc.array(edit, { minLength: 5, maxLength: 20 }), (edits) => {
      const [directory, untouched] = [`${top}/${(runs += 1)}`, `${top}/${runs}-in-memory`];
      for (const each of [directory, untouched])
        write(each, appFiles({ 'app/templates/application.hbs': '<A />' }, { 'ember-scoped-css': '3.5.2' }));
      const open = (root) => new LiveProject(root, root, () => {});
      const [watching, told] = [open(directory), open(untouched)];
      for (const [file, text] of edits) {
        if (text === null) fs.rmSync(path.join(directory, file), { force: true });
        else write(directory, { [file]: text });
        watching.refresh();
        told.apply(told.disk.overlay(`${untouched}/${file}`, text));
        // Asking fills the memos that the next edit must not leave stale.
        [watching, told].forEach(everythingIn);
      }
      const fresh = everythingIn(open(directory));
      expect(everythingIn(watching)).toEqual(fresh);
      expect(everythingIn(told)).toEqual(fresh);
    }),
    { seed: 11, numRuns: 40 },
  );
});

test('old buffers and old states are let go, and nothing keeps the process alive', () => {
  const directory = createApp({
    'app/components/shelf.hbs': '{{@title}}',
    'app/templates/index.hbs': '',
    'editor.mjs': `
      import fs from 'node:fs';
      import Linter from '${REPOSITORY}/node_modules/ember-template-lint/dist/index.js';
      import { definePlugin } from '${PACKAGE}/api';
      const trees = [];
      const spy = { name: 'spy', create: () => ({ Template: (tree) => void trees.push(new WeakRef(tree)) }) };
      const plugins = ['${PACKAGE}', definePlugin({ name: 'test', rules: [spy] }).templateLint];
      const linter = new Linter({ config: { plugins, extends: ['crosscheck:strict', 'test:recommended'] } });
      for (let edit = 0; edit < 600; edit += 1) {
        const source = '<Shelf @title="' + edit + '" />';
        if (edit % 3 === 0) fs.writeFileSync('app/templates/index.hbs', source);
        await linter.verify({ filePath: 'app/templates/index.hbs', source });
      }
      await new Promise(setImmediate);
      gc();
      console.log(JSON.stringify([trees.length, trees.filter((tree) => tree.deref()).length]));`,
  });
  const { status, stdout } = node(directory, ['--expose-gc', 'editor.mjs'], { timeout: 100_000 });
  const [seen, kept] = JSON.parse(stdout);
  expect([status, seen]).toEqual([0, 600]);
  expect(kept).toBeLessThan(70);
});

test('a new linter sees a change at once', async () => {
  const directory = createApp({ 'app/components/shelf.hbs': '{{@title}}', 'app/templates/index.hbs': '' });
  const lint = async () =>
    (await mainHost(directory, ruleSettings(['no-unknown-argument']))).lint(
      'app/templates/index.hbs',
      '<Shelf @title="a" />',
    );
  expect(await lint()).toEqual([]);
  write(directory, { 'app/components/shelf.hbs': '{{@label}}' });
  expect(await lint()).toMatchObject([{ message: expect.stringContaining('<Shelf> never reads @title') }]);
});
