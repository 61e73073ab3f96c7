// Whatever changes between two runs, the remembered findings and notices are those of a run with no cache.
// `SEED` and `RUNS` give another or a longer run.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { presets } from '#built/configs/presets.js';
import { getLanguage } from '#built/lib/extract/index.js';
import { listFindingsOfJob } from '#built/lib/hosts/cli/findings.js';
import { LiveProject, listLocalFiles } from '#built/lib/state/index.js';
import { startTracing } from '#built/lib/support/traces.js';
import { cli, hostCommand, hostConfig } from './support/hosts.js';
import { appFiles, awaitFileClock, createApp, write } from './support/project.js';
import { readScenarios } from './support/scenarios.js';

const seed = Number(process.env.SEED ?? 17);
const RUNS = Number(process.env.RUNS ?? 25);
const rules = presets.strict.map((rule) => ({ rule, id: rule.name, severity: 'error', options: {} }));

startTracing();

/** What `check` does, less the start of a process. A late run trusts file times, and an early one looks inside. */
function run(directory, { usesCache = true, isLate = false, only } = {}) {
  vi.stubEnv('CROSSCHECK_CACHE', usesCache ? 'on' : 'off');
  if (isLate) vi.setSystemTime(Date.now() + 60_000);
  try {
    const notices = new Set();
    const live = new LiveProject(directory, directory, (notice) => notices.add(notice));
    const files = listLocalFiles(live.graph).filter(getLanguage);
    const findings = files
      .filter((_file, index) => only === undefined || index === only % files.length)
      .flatMap((file) => listFindingsOfJob({ live, file, rules }) ?? []);
    live.save();
    return { findings, notices: [...notices].sort() };
  } catch (error) {
    return { error: error.message };
  } finally {
    vi.unstubAllEnvs();
    vi.useRealTimers();
    // The minute has not passed, but the file system's clock must at least tick.
    if (isLate) awaitFileClock(directory);
  }
}

const manifest = (...addons) =>
  JSON.stringify({
    name: 'library',
    devDependencies: { 'ember-source': '6.8.0', ...Object.fromEntries(addons.map((name) => [name, '*'])) },
  });
const glimmer = (body) =>
  `import Component from '@glimmer/component';\nexport default class extends Component {${body}}`;
const CONFLICT = '<<<<<<< ours\n{{@x}}\n=======\n{{@y}}\n>>>>>>> theirs\n';

/** The first text of a file is where a sequence starts. The second has the same size. */
const TEXTS = {
  'app/templates/index.hbs': [
    '<Shelf @x="1" /> {{this.loans.due}} {{t "due"}} <Kit @k="1" />',
    '<Shelf @y="1" /> {{this.loans.duo}} {{t "duo"}} <Kit @j="1" />',
    '<LinkTo @route="loans"><Book id="a" class="b" /></LinkTo> <label for="c"></label>',
    '{{component this.any}}',
  ],
  'app/components/shelf.hbs': [
    '<p class="k">{{@x}} {{this.a}} <Book @item={{this.loans}} /></p>',
    '<p class="j">{{@y}} {{this.b}} <Book @item={{this.lones}} /></p>',
    '<input id="c" ...attributes>',
    CONFLICT,
    '<div',
  ],
  'app/components/shelf.js': [glimmer('a = 1;'), glimmer('b = 1;'), "export { default } from './base';", '{{'],
  'app/components/base.js': [glimmer('a = this.args.y;'), glimmer('b = this.args.x;')],
  'app/components/shelf.css': ['.k { top: 0; }', '.j { top: 0; }', '.k {'],
  'app/components/book.gjs': [
    '<template>{{@item.due}}</template>',
    '<template>{{@item.duo}}</template>',
    "import Shelf from './shelf';\n<template><a href='/' ...attributes><Shelf @x='1' /></a></template>",
  ],
  'app/controllers/index.js': ['loans', 'lones'].map(
    (name) =>
      `import Controller from '@ember/controller';\nimport { service } from '@ember/service';\nexport default class extends Controller { @service ${name}; }`,
  ),
  'app/services/loans.js': ['due', 'duo'].map(
    (name) => `import Service from '@ember/service';\nexport default class extends Service { ${name} = 1; }`,
  ),
  'app/utils/fill.js': [
    'export default (it) => (it.duo = 1);',
    'export default (it) => (it.due = 1);',
    'export default "book";',
  ],
  'app/router.js': ['loans', 'lones'].map((name) => `Router.map(function () { this.route('${name}'); });`),
  'translations/en.yaml': ['due: Due', 'duo: Due', 'due: "{day}"', 'due: ['],
  'node_modules/kit/package.json': ['1', '2'].map((major) =>
    JSON.stringify({ name: 'kit', version: `${major}.0.0`, keywords: ['ember-addon'] }),
  ),
  'node_modules/kit/app/components/kit.hbs': ['{{@k}}', '{{@j}}', '<Book @item="1" />'],
  'crosscheck.toml': ['exclude = ["app/utilz"]', 'exclude = ["app/utils"]', '[resolve]\ncomponents = ["kit"]', 'x = 1'],
  '.gitignore': ['app/components/boom.gjs', 'app/components/book.gjs'],
  'package.json': [
    manifest('kit', 'ember-intl', 'ember-scoped-css'),
    manifest('kat', 'ember-intl', 'ember-scoped-css'),
    manifest(),
  ],
};
const NAMES = Object.keys(TEXTS);
const START = appFiles(Object.fromEntries(NAMES.map((name) => [name, TEXTS[name][0]])), {
  'ember-intl': '7.0.0',
  'ember-scoped-css': '3.5.2',
});

const anyFile = fc.constantFrom(...NAMES);
const movable = anyFile.filter((name) => name !== 'package.json');
const writing = (file) => file.chain((name) => fc.constantFrom(...TEXTS[name]).map((text) => ({ name, text })));
const change = fc.oneof(
  { weight: 6, arbitrary: writing(anyFile.filter((name) => name.startsWith('app/'))) },
  { weight: 3, arbitrary: writing(anyFile) },
  { weight: 1, arbitrary: fc.record({ name: movable }) },
  { weight: 1, arbitrary: fc.record({ name: movable, to: fc.oneof(movable, fc.constant('app/components/kit.hbs')) }) },
);

/** A write leaves the file's time of modification as it was. */
function apply(directory, { name, text, to }) {
  const file = path.join(directory, name);
  const before = fs.statSync(file, { throwIfNoEntry: false });
  if (text !== undefined) write(directory, { [name]: text });
  else if (before && to) fs.renameSync(file, path.join(directory, to));
  else fs.rmSync(file, { force: true });
  if (text !== undefined && before) fs.utimesSync(file, before.atime, before.mtime);
}

test('after any sequence of changes, with runs on one file among them', () => {
  const top = createApp({});
  const step = fc.record({
    changes: fc.array(change, { maxLength: 2 }),
    isLate: fc.boolean(),
    only: fc.option(fc.nat(), { nil: undefined, freq: 2 }),
  });
  const seen = new Set();
  let count = 0;
  fc.assert(
    fc.property(fc.array(step, { minLength: 8, maxLength: 12 }), (steps) => {
      const directory = `${top}/${(count += 1)}`;
      write(directory, START);
      for (const { changes, isLate, only } of [{ changes: [] }, ...steps]) {
        for (const each of changes) apply(directory, each);
        const remembered = run(directory, { isLate, only });
        const fresh = run(directory, { usesCache: false, only });
        // A run on one file also gives the notices of what it has looked at to tell what changed.
        if (only === undefined) expect(remembered).toEqual(fresh);
        else expect(remembered.findings).toEqual(fresh.findings);
        for (const { rule } of fresh.findings ?? []) seen.add(rule);
      }
    }),
    { seed, numRuns: RUNS },
  );
  expect(seen.size).toBeGreaterThan(8);
});

test.each([
  ['ember-crosscheck', (directory, env) => cli(directory, ['check', '--preset', 'strict', '--json'], { env })],
  ['ember-template-lint', (directory, env) => hostCommand(directory, ['app', '--format', 'json'], { env })],
])('the same through the command of %s', (_host, lint) => {
  const directory = createApp({ ...START, ...hostConfig({ extends: ['crosscheck:strict'] }) });
  const outputOf = (env) => {
    const { status, stdout, stderr } = lint(directory, env);
    return { status, stdout, notices: stderr.split('\n').sort() };
  };
  const outputs = new Set([outputOf().stdout]);
  for (const each of fc.sample(change, { seed, numRuns: RUNS / 5 })) {
    apply(directory, each);
    const remembered = outputOf();
    expect(remembered, JSON.stringify(each)).toEqual(outputOf({ CROSSCHECK_CACHE: 'off' }));
    outputs.add(remembered.stdout);
  }
  expect(outputs.size).toBeGreaterThan(2);
});

// The scenarios hold every way in which a rule is known to look at another file.
test('when a file of a scenario is emptied or removed, and then put back', { timeout: 1_200_000 }, () => {
  const folder = path.join(import.meta.dirname, 'scenarios');
  const scenarios = fs.readdirSync(folder).flatMap((name) => readScenarios(path.join(folder, name)));
  const minLength = Math.min(scenarios.length, RUNS);
  const [chosen] = fc.sample(fc.shuffledSubarray(scenarios, { minLength, maxLength: minLength }), { seed, numRuns: 1 });
  for (const { title, files, installed } of chosen) {
    const directory = createApp(files, installed);
    const whole = run(directory);
    for (const [name, text] of Object.entries(files)) {
      write(directory, { [name]: '' });
      expect.soft(run(directory), `${title}: without ${name}`).toEqual(run(directory, { usesCache: false }));
      write(directory, { [name]: text });
      expect.soft(run(directory), `${title}: with ${name}`).toEqual(whole);
      fs.rmSync(path.join(directory, name));
      if (fs.readdirSync(path.dirname(path.join(directory, name))).length === 0)
        fs.rmdirSync(path.dirname(path.join(directory, name)));
      expect.soft(run(directory), `${title}: ${name} removed`).toEqual(run(directory, { usesCache: false }));
      write(directory, { [name]: text });
      expect.soft(run(directory), `${title}: ${name} added`).toEqual(whole);
    }
  }
});
