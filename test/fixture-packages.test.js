// A package that is only data for a test is no part of the project around it.
import { expect, test } from 'vitest';
import { cli, hostCommand, hostConfig, node } from './support/hosts.js';
import { createApp, PACKAGE, REPOSITORY } from './support/project.js';

const FIXTURE = 'tests/fixtures/before';
const FILES = {
  'app/templates/index.hbs': '<Postmark />',
  [`${FIXTURE}/package.json`]: { name: 'before', devDependencies: { 'ember-source': '6.8.0', stamps: '1.0.0' } },
  [`${FIXTURE}/app/templates/index.hbs`]: '<Stamp /> <Seal @colour="red" />',
  [`${FIXTURE}/app/components/seal.hbs`]: '<i></i>',
  'tests/fixtures/bare/app/components/card.gjs': '<template><Spine /></template>',
  'eslint.config.mjs': `import crosscheck from '${PACKAGE}/eslint'; export default crosscheck.configs.recommended;`,
  ...hostConfig({ extends: ['crosscheck:recommended'] }),
};
const check = (directory, path) => cli(directory, ['check', path]);
const templateLint = (directory, path) => hostCommand(directory, [path]);
const eslint = (directory, path) => node(directory, [`${REPOSITORY}/node_modules/eslint/bin/eslint.js`, path]);

test.each([
  ['check', check],
  ['ember-template-lint', templateLint],
  ['ESLint', eslint],
])('%s leaves it out of the project, with no notice', (_host, lint) => {
  const { stdout, stderr } = lint(createApp(FILES), '.');
  expect([stdout.match(/<Postmark> is not|<Spine> is not|never reads @colour/g), stderr]).toEqual([
    ['<Postmark> is not'],
    '',
  ]);
});

test.each([
  ['check', check, '.', FIXTURE],
  ['ember-template-lint', templateLint, '.', FIXTURE],
  ['ESLint', eslint, FIXTURE, '.'],
])('%s lints it when it is what was asked for', (_host, lint, folder, path) => {
  expect(lint(`${createApp(FILES)}/${folder}`, path).stdout).toContain('never reads @colour');
});
