// Reformatting scripts, adding comments and renaming locals or imports changes no finding.
// `SEED` and `RUNS` give another or a longer run.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mainHost, ruleSettings } from './support/hosts.js';
import { createApp } from './support/project.js';
import { respell } from './support/respell.js';
import { readScenarios } from './support/scenarios.js';

const seed = Number(process.env.SEED ?? 5);
const RUNS = Number(process.env.RUNS ?? 100);
const FOLDER = path.join(import.meta.dirname, 'scenarios');
/** Words that mean something to a rule where they stand in code. */
const KEYWORDS = `localClassNames camelCase localsConvention additionalRoots scopedClass this.args[key] setProperties(this)
  Router.map( this.route( addTranslations( reopen( register( unknownProperty treeForApp templateName queryParams`;

const isScript = (name) => /\.g?[jt]s$/.test(name);
const scenarios = fs
  .readdirSync(FOLDER)
  .flatMap((name) => readScenarios(path.join(FOLDER, name)))
  .filter(({ files, hosts }) => hosts.test('template-lint 7') && Object.keys(files).some(isScript))
  // Such a finding is about a local's name, so its `source` rightly changes with that.
  .filter(({ expected }) => !expected.some(({ parts }) => parts.join(' ').includes('is declared twice')));

async function listFindings(files, { installed, rules, options }) {
  const { lint } = await mainHost(createApp(files, installed), ruleSettings(rules, options));
  const findings = [];
  for (const [file, text] of Object.entries(files)) {
    if (!/\.(hbs|g?[jt]s)$/.test(file) || file.includes('node_modules/')) continue;
    for (const { rule, source, isFixable } of await lint(file, text)) findings.push({ file, rule, source, isFixable });
  }
  return findings;
}

const samples = fc
  .sample(fc.shuffledSubarray(scenarios, { minLength: Math.min(RUNS, scenarios.length) }), { seed, numRuns: 1 })[0]
  .slice(0, RUNS);

test.each(samples.map((scenario) => [scenario.title, scenario]))('%s', async (_title, scenario) => {
  const numbers = fc.sample(fc.nat(), { seed, numRuns: 97 });
  let count = 0;
  const choose = (items) => items[numbers[count++ % numbers.length] % items.length];
  // A comment that names what a finding is about is the likeliest to hide it.
  const names = scenario.expected.flatMap(({ parts }) => parts.join(' ').match(/[\w-]+/g) ?? []);
  const remark = [
    KEYWORDS.replace(/\s+/g, ' '),
    ...names.map((name) => `'${name}' id="${name}" this.${name} = 1`),
  ].join(' ');
  const respelt = Object.fromEntries(
    Object.entries(scenario.files).map(([name, text]) => [name, isScript(name) ? respell(text, remark, choose) : text]),
  );
  expect(await listFindings(respelt, scenario)).toEqual(await listFindings(scenario.files, scenario));
});
