// Where a rule is off for a whole package, the user hears of it, and of what to do.
import { expect, test } from 'vitest';
import { cli, hostCommand, hostConfig, node } from './support/hosts.js';
import { createApp, PACKAGE, REPOSITORY, write } from './support/project.js';

const FILES = {
  'node_modules/stamps/package.json': { name: 'stamps', keywords: ['ember-addon'] },
  'node_modules/stamps/index.js': "module.exports = { treeForApp: (tree) => require('stamp-press')(tree) };",
  'node_modules/stamps/app/components/seal.js':
    "import Component from '@glimmer/component'; export default class extends Component { all = { ...this.args }; }",
  'node_modules/stamps/app/components/seal.hbs': '<i ...attributes></i>',
  'app/templates/index.hbs': '<Stamp /> <Seal /> <Seal /> <Seal />',
  'app/templates/about.hbs': '<Postmark />',
  'eslint.config.mjs': `import crosscheck from '${PACKAGE}/eslint'; export default crosscheck.configs.recommended;`,
  ...hostConfig({ extends: ['crosscheck:recommended'] }),
};
const NOTICE =
  'no-unknown-component, no-unknown-helper, no-unknown-modifier are off in library (package.json): the addon stamps adds files in a build hook. To turn them on, add "stamps" to trust under [resolve] in crosscheck.toml, and list there any names that it adds.';

test.each([
  ['check', (directory) => cli(directory, ['check'])],
  ['ember-template-lint', (directory) => hostCommand(directory, ['app'])],
  ['ESLint', (directory) => node(directory, [`${REPOSITORY}/node_modules/eslint/bin/eslint.js`, 'app'])],
])('%s says so once, and the remedy works', (_host, lint) => {
  const directory = createApp(FILES, { stamps: '1.0.0' });
  expect(lint(directory)).toMatchObject({ status: 0, stderr: `crosscheck: ${NOTICE}\n` });
  write(directory, { 'crosscheck.toml': '[resolve]\ncomponents = ["stamp"]\ntrust = ["stamps"]\n' });
  const { stdout, stderr } = lint(directory);
  expect([stdout.match(/<\w+> is not a component/g), stderr]).toEqual([['<Postmark> is not a component'], '']);
});

test('doctor leads with it, and ranks the causes by the invocations that they hide', () => {
  const directory = createApp(FILES, { stamps: '1.0.0' });
  expect(cli(directory, ['doctor']).stdout.split('\n', 2)).toEqual(['Rules that are off:', `  ${NOTICE}`]);
  const { cannotTell, addonContracts } = JSON.parse(cli(directory, ['doctor', '--json']).stdout);
  expect(addonContracts).toEqual({ total: 1, closed: 0 });
  expect(cannotTell.slice(0, 2)).toMatchObject([
    { about: 'arguments of an addon', count: 1, invocations: 3 },
    { about: 'invocation', reason: 'the addon stamps adds files in a build hook', invocations: 2 },
  ]);
});

test('doctor lists the icon check when it is off', () => {
  const build = (folders) => ({
    'ember-cli-build.js': `new EmberApp(defaults, { svgJar: { sourceDirs: ${folders} } });`,
  });
  const jar = { 'node_modules/ember-svg-jar/package.json': { name: 'ember-svg-jar', keywords: ['ember-addon'] } };
  const directory = createApp(
    { ...jar, ...build('findFolders()'), 'app/templates/index.hbs': '' },
    { 'ember-svg-jar': '2.0.0' },
  );
  const listOff = () => JSON.parse(cli(directory, ['doctor', '--json']).stdout).rulesOff.flatMap(({ rules }) => rules);
  expect(listOff()).toContain('no-unknown-asset (for ember-svg-jar)');
  write(directory, build("['icons']"));
  expect(listOff().join()).not.toContain('no-unknown-asset');
});

test('code that may register any component is announced, and can be trusted', () => {
  const directory = createApp({
    'app/initializers/plugins.js': 'export const add = (app, name, value) => app.register(`component:${name}`, value);',
    'app/templates/index.hbs': '<Postmark />',
  });
  expect(cli(directory, ['check'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(
      'no-unknown-component is off in library (package.json): app/initializers/plugins.js registers names that cannot be listed',
    ),
  });
  write(directory, { 'crosscheck.toml': '[resolve]\ntrust = ["app/initializers/plugins.js"]\n' });
  expect(cli(directory, ['check'])).toMatchObject({ stdout: expect.stringContaining('<Postmark>'), stderr: '' });
});
