// What a user can name in the package that an app has installed, as flat lists, so that a removal is a missing line.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { node } from '../support/hosts.js';
import { PACKAGE } from '../support/project.js';

/** Keys whose values are a fixed set of words, which a program may compare with. */
const CHOICES = ['kind', 'usage', 'attributes', 'severity', 'level'];

const RUNS = [
  'check --preset strict,stylistic --json',
  'check --format json',
  'check --format sarif',
  'unused --json',
  'deps route:application --recursive --json',
  'why egg --json',
  'show menu --json',
  'show shelf --json',
  'affected app/components/menu.hbs --json',
  'doctor --json',
  'graph --json',
  'rename menu ui/menu --dry-run --json',
];

function keysIn(value, at) {
  if (Array.isArray(value)) return [`${at}[]`, ...value.flatMap((item) => keysIn(item, `${at}[]`))];
  if (value === null || typeof value !== 'object') return [];
  return Object.entries(value).flatMap(([key, inner]) => [
    `${at}.${key}`,
    ...(CHOICES.includes(key) && typeof inner === 'string' ? [`${at}.${key} = ${inner}`] : []),
    ...keysIn(inner, `${at}.${key}`),
  ]);
}

/** Inherited ones too, so that a plain object may become a class. */
const membersOf = (object, at) =>
  object === null || object === Object.prototype
    ? []
    : [
        ...Object.getOwnPropertyNames(object).map((key) => `${at}.${key}`),
        ...membersOf(Object.getPrototypeOf(object), at),
      ];

function keysInSchema(schema, at) {
  const { properties = {}, items, additionalProperties, anyOf = [], allOf = [], enum: choices = [] } = schema;
  return [
    ...choices.map((choice) => `${at} = ${choice}`),
    ...Object.entries(properties).flatMap(([key, inner]) => [`${at}.${key}`, ...keysInSchema(inner, `${at}.${key}`)]),
    ...(items ? keysInSchema(items, `${at}[]`) : []),
    ...(additionalProperties ? keysInSchema(additionalProperties, `${at}.*`) : []),
    ...anyOf.flatMap((inner) => keysInSchema(inner, at)),
    ...allOf.flatMap((branch) => keysInSchema(branch.then, branch.if.properties.ruleId.const)),
  ];
}

function installedIn(app) {
  const { resolve } = createRequire(path.join(app, 'package.json'));
  const json = (entry) => JSON.parse(fs.readFileSync(resolve(`${PACKAGE}/${entry}`), 'utf8'));
  const root = path.dirname(resolve(`${PACKAGE}/package.json`));
  const manifest = json('package.json');
  return {
    root,
    manifest,
    json,
    load: (entry) => import(pathToFileURL(resolve(path.posix.join(PACKAGE, entry))).href),
    run: (line) => node(app, [path.join(root, manifest.bin['ember-crosscheck']), ...line.split(' ')]).stdout,
  };
}

const PARTS = {
  async exports({ root, manifest, load }) {
    const modules = Object.entries(manifest.exports).filter(([, target]) => target.types);
    const declarations = modules.map(([, { types }]) => path.join(root, types));
    const program = ts.createProgram(declarations, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
    const checker = program.getTypeChecker();
    const lines = Object.keys(manifest.exports);
    for (const [index, [entry]] of modules.entries()) {
      const declared = checker.getExportsOfModule(
        checker.getSymbolAtLocation(program.getSourceFile(declarations[index])),
      );
      lines.push(...Object.keys(await load(entry)).map((name) => `${entry} exports ${name}`));
      lines.push(...declared.map(({ name }) => `${entry} declares ${name}`));
    }
    return lines;
  },

  async api({ load }, app) {
    const [{ loadProject, defineRule, definePlugin }, { runRule }] = [await load('api'), await load('testing')];
    const project = loadProject(app);
    const answers = ['components', 'routes', 'entryPoints', 'cycles', 'dependencyOrder'].map((method) => [
      method,
      project[method](),
    ]);
    for (const method of ['find', 'contractOf', 'stylesOf', 'dependenciesOf', 'dependentsOf', 'filesNeededBy'])
      answers.push(...['menu', 'shelf'].map((name) => [method, project[method](name)]));
    const given = [];
    const rule = defineRule({
      name: 'spy',
      create: (context) => ({
        Invocation(invocation) {
          given.push(...membersOf(context, 'context'), ...membersOf(invocation, 'invocation'));
          context.report({ node: invocation.node, message: 'Seen.' });
        },
      }),
    });
    const result = runRule(rule, { files: { 'app/templates/index.hbs': '<Tag />', 'app/components/tag.hbs': '' } });
    return [
      ...membersOf(project, 'project'),
      ...answers.flatMap(([method, answer]) => keysIn(answer, `project.${method}()`)),
      ...given,
      ...membersOf(definePlugin({ name: 'team', rules: [rule] }), 'definePlugin()'),
      ...keysIn(result, 'runRule()'),
    ];
  },

  async rules({ load }) {
    const [{ default: templateLint }, { default: eslint }] = [await load('.'), await load('eslint')];
    const held = (at, { rules = {} }) => [
      at,
      ...Object.entries(rules).map(([id, setting]) => `${at} has ${id}: ${setting}`),
    ];
    return [
      ...Object.keys(templateLint.rules).map((id) => `template-lint has ${id}`),
      ...Object.keys(eslint.rules).map((name) => `eslint has ${name}`),
      ...Object.entries(templateLint.configurations).flatMap(([name, config]) =>
        held(`template-lint ${templateLint.name}:${name}`, config),
      ),
      ...Object.entries(eslint.configs).flatMap(([name, configs]) =>
        configs.flatMap((config) => held(`eslint configs.${name}`, config)),
      ),
    ];
  },

  settings: ({ json }) => keysInSchema(json('crosscheck.schema.json'), 'toml'),

  commands({ run }) {
    const flagsIn = (help) => [...help.matchAll(/^ {2}(-\S.*?) {2}/gm)].flatMap(([, flags]) => flags.match(/-[\w-]+/g));
    const formatsIn = (help) => /--format <\w+> +([\w, ]+)/.exec(help)?.[1].match(/\w+/g) ?? [];
    const help = run('--help');
    const commands = [...help.split('Commands:')[1].matchAll(/^ {2}(?!help)(\w+)/gm)].map(([, name]) => name);
    return [
      ...flagsIn(help),
      ...commands.flatMap((name) => {
        const own = run(`${name} --help`);
        return [
          name,
          ...flagsIn(own).map((flag) => `${name} ${flag}`),
          ...formatsIn(own).map((format) => `${name} --format ${format}`),
        ];
      }),
    ];
  },

  json: ({ run }) =>
    RUNS.flatMap((line) => keysIn(JSON.parse(run(line)), line.endsWith('sarif') ? 'sarif' : line.split(' ')[0])),
};

export const PART_NAMES = Object.keys(PARTS);

export const surfaceOf = async (part, app) => [...new Set(await PARTS[part](installedIn(app), app))].sort();
