import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { HOSTS, ruleSettings } from './support/hosts.js';
import { createApp, scratchFolder, write } from './support/project.js';
import { readScenarios } from './support/scenarios.js';

const FOLDER = path.join(import.meta.dirname, 'scenarios');
const SAVED = {
  plain: (text) => text,
  'CRLF and a byte-order mark': (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
};
/** Lists the hosts of a scenario, each with a way to save it. Two versions of one host share the two ways. */
function listRuns({ hosts }) {
  const runs = Object.keys(HOSTS)
    .filter((host) => hosts.test(host))
    .map((host) => [host, 'plain']);
  const others = hosts.test('template-lint 6') ? runs.filter(([host]) => host !== 'template-lint 7') : runs;
  return hosts.test('template-lint 7') ? [...others, ['template-lint 7', 'CRLF and a byte-order mark']] : runs;
}

const placeOf = ({ file, line, column, rule }) =>
  rule === 'fatal' ? `${file} fatal` : `${file}:${line}:${column} ${rule}`;

const textOf = ({ rule, message }) => `${rule}: ${message}`;

const edited = (text, edits) =>
  edits
    .toSorted((left, right) => right.range[0] - left.range[0])
    .reduce((result, { range, text: put }) => result.slice(0, range[0]) + put + result.slice(range[1]), text);

function expectMarked(found, expected) {
  const stray = [...found];
  const unmet = expected.filter((wanted) => {
    const index = stray.findIndex(
      (got) => placeOf(got) === placeOf(wanted) && wanted.parts.every((part) => got.message.includes(part)),
    );
    return index === -1 || !stray.splice(index, 1);
  });
  expect(stray.map((got) => `${placeOf(got)}: ${got.message}`)).toEqual(
    unmet.map((wanted) => `${placeOf(wanted)}: ${wanted.parts.join(' … ')}`),
  );
}

async function check({ files, fixed, suggested, expected, installed, rules, options }, host, save) {
  const saved = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)]));
  const open = (changed) => HOSTS[host](createApp({ ...saved, ...changed }, installed), ruleSettings(rules, options));
  const { lint, fix } = await open();
  const linted = Object.keys(files).filter((name) => /\.(hbs|g?[jt]s)$/.test(name) && !name.includes('node_modules/'));
  const found = [];
  for (const file of linted) found.push(...(await lint(file, saved[file])).map((finding) => ({ ...finding, file })));
  expectMarked(found, expected);

  // The result is saved in a new app, since rules may stay silent on text that differs from the disk.
  // A result that does not parse shows as a `fatal` finding.
  async function expectLeft(file, text, left) {
    const after = await (await open({ [file]: text })).lint(file, text);
    expect.soft(after.map(textOf).sort(), `${file} became:\n${text}`).toEqual(left.map(textOf).sort());
  }

  for (const file of linted) {
    const own = found.filter((finding) => finding.file === file);
    if (own.length > 0 || file in fixed) {
      const text = await fix(file, saved[file]);
      const unfixable = own.filter(({ isFixable }) => !isFixable);
      if (file in fixed) expect(text).toBe(save(fixed[file]));
      if (unfixable.length === own.length) expect(text).toBe(saved[file]);
      else await expectLeft(file, text, unfixable);
    }
    // Only ESLint has suggestions.
    if (host !== 'eslint') continue;
    const offers = own.flatMap((finding) => (finding.suggestions ?? []).map(({ fix: edit }) => ({ finding, edit })));
    for (const { finding, edit } of offers) {
      const others = own.filter((other) => other !== finding);
      await expectLeft(file, edited(saved[file], [edit]), others);
    }
    if (file in suggested) {
      const edits = offers.map(({ edit }) => edit);
      expect(edited(saved[file], edits)).toBe(save(suggested[file]));
    }
  }
}

test.each(['^ naming', '^ naming:', '^ naming: ', '^ naming: camelCase … '])('the marker "%s" is refused', (marker) => {
  const directory = scratchFolder();
  write(directory, { 'bare.scenarios': `## a title\n// app/templates/index.hbs\n<p></p>\n${marker}\n<p></p>\n` });
  expect(() => readScenarios(path.join(directory, 'bare.scenarios'))).toThrow('the marker of naming needs a message');
});

describe.each(fs.readdirSync(FOLDER))('%s', (name) => {
  for (const scenario of readScenarios(path.join(FOLDER, name))) {
    for (const [host, form] of listRuns(scenario)) {
      test(`${scenario.title} (${host}, ${form})`, () => check(scenario, host, SAVED[form]));
    }
  }
});
