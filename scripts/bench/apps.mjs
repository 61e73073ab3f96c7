// The apps that the benchmark makes for itself.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Each ships the source of its templates. */
const PACKAGES = [
  'ilios-common@87.1.0',
  'ember-models-table@5.7.1',
  'ember-paper@1.0.0',
  'ember-bootstrap@6.7.0',
  'ember-primitives@0.53.0',
  'ember-freestyle@0.25.0',
  'ember-cli-addon-docs@10.1.0',
];

function write(directory, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
    fs.writeFileSync(path.join(directory, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

function install(directory, packages) {
  console.error(`Installing ${packages.join(', ')}`);
  execSync(
    `npm install --ignore-scripts --legacy-peer-deps --no-audit --no-fund --loglevel=error ${packages.join(' ')}`,
    { cwd: directory, stdio: ['ignore', 2, 2] },
  );
}

/** A workspace of real addons from npm, with their dependencies installed. It is kept for the next run. */
export function appOfNpmPackages() {
  const directory = path.join(os.tmpdir(), 'crosscheck-bench-app');
  if (fs.existsSync(path.join(directory, 'ready'))) return directory;
  fs.rmSync(directory, { recursive: true, force: true });
  // They are large, and add nothing to any template.
  const overrides = { 'ember-data': 'npm:ember-cli-string-utils@*' };
  write(directory, { 'package.json': { name: 'bench', private: true, overrides } });
  install(directory, ['ember-source@6', ...PACKAGES]);
  for (const name of PACKAGES.map((each) => each.split('@')[0])) {
    const [installed, member] = [path.join(directory, 'node_modules', name), path.join(directory, 'packages', name)];
    fs.mkdirSync(path.dirname(member), { recursive: true });
    fs.renameSync(installed, member);
    fs.symlinkSync(member, installed, 'junction');
    for (const unwanted of ['blueprints', '.template-lintrc.js'])
      fs.rmSync(path.join(member, unwanted), { recursive: true, force: true });
    const manifest = JSON.parse(fs.readFileSync(path.join(member, 'package.json'), 'utf8'));
    write(member, { 'package.json': { ...manifest, devDependencies: {} } });
  }
  write(directory, { 'package.json': { name: 'bench', private: true, workspaces: ['packages/*'] }, ready: '' });
  return directory;
}

/** The typed source of a real addon, with Glint installed. It is kept for the next run. */
export function typedAddon() {
  const directory = path.join(os.tmpdir(), 'crosscheck-bench-typed');
  if (fs.existsSync(path.join(directory, 'ready'))) return directory;
  fs.rmSync(directory, { recursive: true, force: true });
  write(directory, { 'package.json': { name: 'typed', private: true } });
  // Glint patches Volar's source, and fails on its newer releases.
  const glint = [
    '@glint/ember-tsc@1.14.3',
    '@volar/typescript@2.4.30',
    '@glint/template@1',
    '@ember/library-tsconfig@1',
    'typescript@5',
  ];
  const peers = [
    'ember-source@6',
    '@glimmer/component@2',
    '@ember/test-helpers@5',
    'ember-modifier@4',
    'ember-resources@7',
  ];
  install(directory, ['ember-primitives@0.53.0', ...peers, ...glint]);
  const manifestIn = (folder) => JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const addon = path.join(directory, 'node_modules/ember-primitives');
  fs.cpSync(path.join(addon, 'src'), path.join(directory, 'src'), { recursive: true });
  write(directory, {
    'package.json': { ...manifestIn(addon), name: 'typed', devDependencies: manifestIn(directory).dependencies },
    'tsconfig.json': {
      extends: '@ember/library-tsconfig',
      include: ['src'],
      compilerOptions: {
        noEmit: true,
        emitDeclarationOnly: false,
        types: ['ember-source/types', '@glint/ember-tsc/types'],
      },
    },
    ready: '',
  });
  return directory;
}

/** Each component wraps, yields through and passes its attributes to the next ones: three in a tree, one in a chain. */
export function generatedApp(directory, size, shape) {
  const files = {
    'package.json': { name: 'generated', ember: { edition: 'octane' }, devDependencies: { 'ember-source': '6.8.0' } },
    'app/templates/application.hbs': '<Group0::Part0 @title="a" class="b" as |part|>{{part.title}}</Group0::Part0>',
  };
  const folderOf = (index) => Math.floor(index / 100);
  for (let index = 0; index < size; index += 1) {
    const callees = (shape === 'chain' ? [index + 1] : [1, 2, 3].map((step) => 3 * index + step)).filter(
      (callee) => callee < size,
    );
    const calls = callees
      .map((callee) => `Group${folderOf(callee)}::Part${callee}`)
      .map((tag) => `<${tag} @title={{this.title}} ...attributes as |part|>{{yield part}}</${tag}>`);
    const stem = `app/components/group${folderOf(index)}/part${index}`;
    files[`${stem}.hbs`] =
      `<div>${calls.join('\n') || '<p ...attributes>{{yield (hash title=this.title)}}</p>'}</div>\n`;
    files[`${stem}.js`] =
      "import Component from '@glimmer/component';\nexport default class extends Component {\n  get title() {\n    return this.args.title;\n  }\n}\n";
  }
  write(directory, files);
  return directory;
}

/** A classic app of 500 generated components, which the official codemod can build. It is kept for the next run. */
export function appToMigrate() {
  const directory = path.join(os.tmpdir(), 'crosscheck-bench-classic');
  if (fs.existsSync(path.join(directory, 'ready'))) return directory;
  fs.rmSync(directory, { recursive: true, force: true });
  generatedApp(directory, 500, 'tree');
  write(directory, {
    'ember-cli-build.js':
      "const EmberApp = require('ember-cli/lib/broccoli/ember-app');\nmodule.exports = (defaults) => new EmberApp(defaults, {}).toTree();\n",
    'config/environment.js':
      "module.exports = (environment) => ({ modulePrefix: 'generated', environment, rootURL: '/', APP: {} });\n",
    'config/targets.js': "module.exports = { browsers: ['last 1 Chrome versions'] };\n",
    'config/optional-features.json': { 'template-only-glimmer-components': true },
    'app/index.html': '<!DOCTYPE html><html><head></head><body></body></html>\n',
    'app/styles/app.css': '',
  });
  install(directory, [
    '--save-dev ember-cli@6.8 ember-cli-babel@8 ember-cli-htmlbars@6 ember-template-imports@4 ember-auto-import@2',
    'ember-resolver@13 loader.js@4 webpack@5 @babel/core@7 @glimmer/component@2 @ember/optional-features@2',
  ]);
  write(directory, { ready: '' });
  return directory;
}

/** Installs the official codemod, once, and gives its command. */
export function officialCodemod() {
  const directory = path.join(os.tmpdir(), 'crosscheck-bench-codemod');
  const command = path.join(directory, 'node_modules/.bin/template-tag-codemod');
  if (!fs.existsSync(command)) {
    write(directory, { 'package.json': { name: 'codemod', private: true } });
    install(directory, ['@embroider/template-tag-codemod@1.4.1']);
  }
  return fs.realpathSync(command);
}

/** Copies an app for a command to change. Its dependencies are linked. */
export function copyApp(app, directory) {
  fs.rmSync(directory, { recursive: true, force: true });
  fs.cpSync(app, directory, {
    recursive: true,
    filter: (file) => !['node_modules', '.git'].includes(path.basename(file)),
  });
  fs.mkdirSync(path.join(directory, 'node_modules'));
  for (const name of fs.readdirSync(path.join(app, 'node_modules')).filter((each) => !each.startsWith('.')))
    fs.symlinkSync(path.join(app, 'node_modules', name), path.join(directory, 'node_modules', name), 'junction');
  return directory;
}
