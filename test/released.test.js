// What 0.1.0 gave its users must keep working. Anything may be added to it.
import path from 'node:path';
import { expect, test } from 'vitest';
import { eslintConfigs } from 'ember-template-lint-plugin-crosscheck/policy';
import { APP } from './released/app.js';
import { PART_NAMES, surfaceOf } from './released/surface.js';
import { eslintWith, plugin } from './support/eslint.js';
import { cli, hostCommand } from './support/hosts.js';
import { createApp, read } from './support/project.js';

const FOLDER = path.join(import.meta.dirname, 'released');
const SURFACE = JSON.parse(read(FOLDER, 'surface.json'));
const TODO_FILE = read(FOLDER, 'lint-todo');
const TODOS = TODO_FILE.trim()
  .split('\n')
  .map((line) => line.split('|'))
  .map((fields) => ({ rule: fields[2], file: fields.at(-1) }));
const RULES = SURFACE.rules.flatMap((line) => /^template-lint has (.*)/.exec(line)?.[1] ?? []);
const TODO_SEVERITY = -1;

const placesOf = (findings) => findings.map(({ file, rule }) => `${file} ${rule}`).sort();

function fromTemplateLint(directory, ...flags) {
  const { stdout } = hostCommand(directory, ['app', '--format', 'json', ...flags]);
  return Object.values(JSON.parse(stdout))
    .flat()
    .map((found) => ({ ...found, file: found.filePath }));
}

const FINDINGS_BY_HOST = {
  'template-lint': fromTemplateLint,
  'the command': (directory) => JSON.parse(cli(directory, ['check', '--preset', 'strict,stylistic', '--json']).stdout),
  async eslint(directory) {
    const { strict, stylistic } = plugin.configs;
    const { lint } = await eslintWith(directory, [...strict, ...stylistic, ...eslintConfigs(directory)]);
    const findings = [];
    for (const file of Object.keys(APP).filter((name) => /\.(hbs|g[jt]s)$/.test(name))) {
      for (const found of await lint(file, APP[file]))
        findings.push({ ...found, file, rule: `crosscheck/${found.rule}` });
    }
    return findings;
  },
};

test.each(PART_NAMES)('nothing is gone from the %s', async (part) => {
  const now = await surfaceOf(part, createApp(APP));
  expect(SURFACE[part].filter((line) => !now.includes(line))).toEqual([]);
});

test('each todo still covers a finding, and every released rule has one', () => {
  expect(new Set(TODOS.map(({ rule }) => rule))).toEqual(new Set(RULES));
  const found = fromTemplateLint(createApp({ ...APP, '.lint-todo': TODO_FILE }), '--include-todo', '--no-clean-todo');
  expect(placesOf(found.filter(({ severity }) => severity === TODO_SEVERITY))).toEqual(placesOf(TODOS));
});

test.each(Object.keys(FINDINGS_BY_HOST))('crosscheck.toml and disable comments still hold in %s', async (host) => {
  const found = await FINDINGS_BY_HOST[host](createApp(APP));
  const places = placesOf(found);
  expect(placesOf(TODOS).filter((place) => !places.includes(place))).toEqual([]);
  expect(found.filter(({ file, rule }) => file.includes('/quiet/') && RULES.includes(rule))).toEqual([]);
});
