import { expect, test } from 'vitest';
import { eslintConfigs, templateLintOverrides } from 'ember-template-lint-plugin-crosscheck/policy';
import { eslintWith, plugin } from './support/eslint.js';
import { cli, hostCommand } from './support/hosts.js';
import { createApp, PACKAGE, read } from './support/project.js';

const SNAKE = '{{@first_name}}';
const APP = {
  'crosscheck.toml': `
[targets.ui]
files = ["app/components/ui"]
exclude = ["**/old*.hbs"]

[targets.pages]
files = ["app/templates/**"]

[[rules]]
ruleId = "crosscheck/naming"
description = "Arguments are camelCase."
severity = "warn"
targets = ["ui"]
args.arguments = ["camelCase"]

[[rules]]
ruleId = "crosscheck/no-unknown-component"
targets = ["pages"]
severity = "off"

[[rules]]
ruleId = "crosscheck/no-unknown-helper"
severity = "off"
providers = ["eslint"]
`,
  '.template-lintrc.mjs': `import { templateLintOverrides } from '${PACKAGE}/policy';
export default { plugins: ['${PACKAGE}'], extends: ['crosscheck:recommended'], overrides: templateLintOverrides(import.meta.dirname) };`,
  'app/components/ui/a.hbs': SNAKE,
  'app/components/ui/old (1).hbs': SNAKE,
  'app/components/ui/deep/b.hbs': SNAKE,
  'app/components/ui/own/crosscheck.toml': '[[rules]]\nruleId = "crosscheck/naming"\nargs.arguments = ["PascalCase"]',
  'app/components/ui/own/c.hbs': SNAKE,
  'app/components/d.hbs': `${SNAKE} <Gone />`,
  'app/templates/index.hbs': '<Gone @a={{(gone)}} />',
};
const COMMON = [
  ['app/components/d.hbs no-unknown-component 2', expect.stringContaining('<Gone> is not a component')],
  ['app/components/ui/a.hbs naming 1', expect.stringContaining('"@first_name" is not in camelCase')],
  ['app/components/ui/deep/b.hbs naming 1', expect.stringContaining('"@first_name" is not in camelCase')],
  ['app/components/ui/own/c.hbs naming 2', expect.stringContaining('"@first_name" is not in PascalCase')],
];
const shown = (file, { rule, severity, message }) => [
  `${file} ${rule.replace('crosscheck/', '')} ${{ warn: 1, error: 2 }[severity] ?? severity}`,
  message,
];

test('each host applies the entries that are meant for it', async () => {
  const directory = createApp(APP);
  const withHelper = [
    ...COMMON,
    ['app/templates/index.hbs no-unknown-helper 2', expect.stringContaining('{{gone}} is not a helper')],
  ];
  const fromHost = Object.values(JSON.parse(hostCommand(directory, ['.', '--format', 'json']).stdout)).flat();
  expect(fromHost.map((found) => shown(found.filePath, found)).sort()).toEqual(withHelper);
  expect(
    JSON.parse(cli(directory, ['check', '--json']).stdout)
      .map((found) => shown(found.file, found))
      .sort(),
  ).toEqual(withHelper);
  const { lint } = await eslintWith(directory, [...plugin.configs.recommended, ...eslintConfigs(directory)]);
  const found = [];
  for (const file of Object.keys(APP).filter((name) => name.endsWith('.hbs')))
    found.push(...(await lint(file, read(directory, file))).map((each) => shown(file, each)));
  expect(found.sort()).toEqual(COMMON);
});

const TARGET = '[targets.features]\nfiles = ["app/**"]\n[[rules]]\n';

test.each([
  [
    `${TARGET}ruleId = "crosscheck/boundries"`,
    'rules[0].ruleId: unknown rule "crosscheck/boundries". Did you mean crosscheck/boundaries?',
  ],
  [`${TARGET}ruleId = "naming"`, 'Did you mean crosscheck/naming?'],
  [
    `${TARGET}ruleId = "crosscheck/naming"\ntargets = ["feature"]`,
    'rules[0].targets: unknown target "feature", expected one of features. Did you mean features?',
  ],
  [`${TARGET}ruleId = "crosscheck/boundaries"\nargs.deny = ["faetures"]`, 'rules[0].args: unknown target "faetures"'],
  [`${TARGET}ruleId = "crosscheck/boundaries"\nargs.deni = []`, 'rules[0].args.deni: unknown key'],
  [`${TARGET}ruleId = "crosscheck/naming"\nseverty = "warn"`, 'Did you mean severity?'],
])('a mistake is named with its file and key: %#', (text, message) => {
  const directory = createApp({ 'crosscheck.toml': text, 'app/templates/index.hbs': '' });
  for (const configure of [templateLintOverrides, eslintConfigs]) expect(() => configure(directory)).toThrow(message);
  expect(cli(directory, ['check'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: crosscheck\.toml: /),
  });
});

test("a rule of the host's own may be listed for that host", () => {
  const directory = createApp({
    'crosscheck.toml': `${TARGET}ruleId = "no-log"\ntargets = ["features"]\nproviders = ["template-lint"]`,
  });
  expect(templateLintOverrides(directory)).toMatchObject([
    { files: expect.arrayContaining(['app/**']), rules: { 'no-log': 'error' } },
  ]);
  expect(eslintConfigs(directory)).toEqual([]);
});
