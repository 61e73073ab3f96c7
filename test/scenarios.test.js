import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { HOSTS, ruleSettings } from './support/hosts.js';
import { createApp } from './support/project.js';
import { readScenarios } from './support/scenarios.js';

const FOLDER = path.join(import.meta.dirname, 'scenarios');
const SAVED = {
  plain: (text) => text,
  'CRLF and a byte-order mark': (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
};
const RUNS = [...Object.keys(HOSTS).map((host) => [host, 'plain']), ['template-lint 7', 'CRLF and a byte-order mark']];

const placeOf = ({ file, line, column, rule }) =>
  rule === 'fatal' ? `${file} fatal` : `${file}:${line}:${column} ${rule}`;

async function check({ files, fixed, expected, installed, rules, options }, host, save) {
  const saved = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)]));
  const { lint, fix } = await HOSTS[host](createApp(saved, installed), ruleSettings(rules, options));
  const found = [];
  for (const file of Object.keys(files).filter(
    (name) => /\.(hbs|g?[jt]s)$/.test(name) && !name.includes('node_modules/'),
  )) {
    found.push(...(await lint(file, saved[file])).map((finding) => ({ ...finding, file })));
  }
  const unmet = expected.filter((wanted) => {
    const index = found.findIndex(
      (got) => placeOf(got) === placeOf(wanted) && wanted.parts.every((part) => got.message.includes(part)),
    );
    return index === -1 || !found.splice(index, 1);
  });
  expect(found.map((got) => `${placeOf(got)}: ${got.message}`)).toEqual(
    unmet.map((wanted) => `${placeOf(wanted)}: ${wanted.parts.join(' … ')}`),
  );
  for (const [file, text] of Object.entries(fixed)) expect(await fix(file, saved[file])).toBe(save(text));
}

describe.each(fs.readdirSync(FOLDER))('%s', (name) => {
  for (const scenario of readScenarios(path.join(FOLDER, name))) {
    for (const [host, form] of RUNS.filter(([each]) => scenario.hosts.test(each))) {
      test(`${scenario.title} (${host}, ${form})`, () => check(scenario, host, SAVED[form]));
    }
  }
});
