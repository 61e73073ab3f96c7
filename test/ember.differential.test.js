// Renders templates with the real ember-source and ember-resolver. A name must be reported exactly if Ember finds none.
// `SEED` and `APPS` in the environment give another or a longer run.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { parseSync, Visitor } from 'oxc-parser';
import { beforeAll, describe, expect, test } from 'vitest';
import { getEmberFeatures } from '#built/lib/checker/resolve/index.js';
import { openProject } from '#built/lib/state/index.js';
import { generatedApp, LAYOUTS } from './support/generated-apps.js';
import { mainHost, ruleSettings } from './support/hosts.js';
import { read, scratchFolder, write } from './support/project.js';
import { installed, RealEmber } from './support/real-ember.js';

const SEED = Number(process.env.SEED ?? 1);
const APPS = Number(process.env.APPS ?? 4);

const VERSIONS = [
  { title: '6.8', source: 'ember-source', resolver: 'ember-resolver', hasThisFallback: false },
  { title: '3.28', source: 'ember-source-3', resolver: 'ember-resolver-8', hasThisFallback: true },
];
const RULES = ruleSettings(['no-unknown-component', 'no-unknown-helper', 'no-unknown-modifier']);
const PAGE = 'app/templates/page.hbs';

/** Writes an app that has the real packages installed. */
function createAppOn({ source, resolver }, files, podFolder) {
  const directory = scratchFolder();
  const packages = { 'ember-source': installed(source), 'ember-resolver': installed(resolver) };
  const versions = Object.entries(packages).map(([name, at]) => [name, JSON.parse(read(at, 'package.json')).version]);
  const environment = { modulePrefix: 'library', podModulePrefix: podFolder && `library/${podFolder}` };
  write(directory, {
    'package.json': {
      name: 'library',
      ember: { edition: 'octane' },
      devDependencies: { ...Object.fromEntries(versions), 'ember-cli': '*' },
    },
    'config/environment.js': `module.exports = () => (${JSON.stringify(environment)});`,
    'app/app.js': `import Application from '@ember/application';
      import Resolver from 'ember-resolver';
      import config from 'library/config/environment';
      export default class App extends Application {
        modulePrefix = config.modulePrefix;
        podModulePrefix = config.podModulePrefix;
        Resolver = Resolver;
      }`,
    ...files,
  });
  fs.mkdirSync(path.join(directory, 'node_modules'));
  for (const [name, at] of Object.entries(packages))
    fs.symlinkSync(at, path.join(directory, 'node_modules', name), 'junction');
  return directory;
}

/** Lints a file whose first lines are the cases, and describes each that we judge otherwise than Ember does. */
async function disagreementsIn(directory, file, cases) {
  const findings = await (await mainHost(directory, RULES)).lint(file, read(directory, file));
  expect(findings.filter(({ rule }) => rule === 'fatal')).toEqual([]);
  const reported = new Set(findings.map(({ line }) => line));
  return cases.flatMap(({ title, isFound, mayPass }, index) =>
    reported.has(index + 1) === isFound && (isFound || !mayPass)
      ? `${isFound ? 'false error' : 'missed'}: ${title}`
      : [],
  );
}

const linesOf = (cases) => cases.map(({ text }) => text).join('\n');

/** A run in which Ember always gave the same answer would prove little. */
function expectBothAnswers(cases) {
  expect(new Set(cases.map(({ isFound }) => isFound))).toEqual(new Set([true, false]));
}

/** Uses of what is built in, where just any argument will not do. */
const PROPER_USES = [
  '{{#each this.list as |item|}}{{/each}}',
  '{{#let 1 as |one|}}{{/let}}',
  '{{#with 1 as |one|}}{{/with}}',
  '{{#in-element this.aside}}{{/in-element}}',
  '{{if 1 2}} {{unless 1 2}}',
  '{{yield}} {{outlet}} {{debugger}} {{mount null}}',
  '{{component null}} {{if (helper null) 1}} {{if (modifier null) 1}}',
  '{{if (fn this.act) 1}} {{if (hash a=1) 1}} {{get this "a"}}',
  '{{if (mut this.a) 1}}',
  '{{if (action this.act) 1}}',
  '{{if (query-params a=1) 1}}',
  '{{if (hasBlock) 1}}',
  '{{if (hasBlockParams) 1}}',
  '{{if (unique-id) 1}}',
  '<i {{on "click" this.act}}></i>',
  '<i {{action this.act}}></i>',
  '<Input /> <Textarea /> <LinkTo @route="index" />',
  '{{input value=1}} {{textarea value=1}} {{#link-to route="index"}}{{/link-to}}',
  '<TextArea />',
];

/** What an Ember of another age has, or what one might take to be built in. */
const OTHER_NAMES = 'and element eq not or render view text-area link_to uniqueId eachIn'.split(' ');

const POSITIONS = [
  (name) => `{{${name} this.a}}`,
  (name) => `{{#${name} this.a}}{{/${name}}}`,
  (name) => `{{if (${name} this.a) 1}}`,
  (name) => `<i title={{${name} this.a}}></i>`,
  (name) => `<i {{${name} this.a}}></i>`,
  (name) => `{{component "${name}"}}`,
  (name) => `{{if (helper "${name}") 1}}`,
  (name) => `{{if (modifier "${name}") 1}}`,
];

/** Ember does not export its tables of helpers and modifiers, so they are read from its source. */
function namesInTablesOf({ source }) {
  const { program } = parseSync('ember.js', read(installed(source), 'dist/ember.debug.js'));
  const names = [];
  const keys = new Visitor({ Property: ({ key }) => names.push(key.name ?? key.value) });
  const tables = new Visitor({
    VariableDeclarator: (node) => node.id.name?.startsWith('BUILTIN_') && keys.visit({ ...program, body: [node] }),
  });
  tables.visit(program);
  expect(names).toEqual(expect.arrayContaining(['concat', 'on']));
  return names;
}

const MODULES = 'component component/helper component/template-only helper modifier routing template object service'
  .split(' ')
  .map((name) => `@ember/${name}`);
const UNEXPORTED = 'default eq not element uniqueId on LinkTo Input TextArea each zzqx'.split(' ');
const STRICT_USES = [(name) => `<${name} />`, (name) => `{{if (${name} 1) 1}}`, (name) => `<i {{${name}}}></i>`];

describe.each(VERSIONS)('Ember $title', (version) => {
  let ember;
  beforeAll(() => {
    ember = new RealEmber(version);
  });

  test.each(Object.keys(LAYOUTS))('finds the same %s as we do', async (kind) => {
    const [all, disagreements] = [[], []];
    for (const { podFolder, subjects } of fc.sample(generatedApp(kind), { seed: SEED, numRuns: APPS })) {
      const files = Object.assign({}, ...subjects.map((subject) => subject.files));
      const uses = subjects.flatMap((subject) => subject.uses.map((use) => ({ ...use, files: subject.files })));
      const verdicts = await ember.verdictsOn(
        uses.map(({ text }) => text),
        files,
        podFolder,
      );
      expect(verdicts.filter(({ verdict }) => verdict === 'misused')).toEqual([]);
      const cases = uses.map(({ text, isBare, files: own }, index) => ({
        text,
        title: `${text} with ${Object.keys(own).join(' and ')}${podFolder ? `, pods in app/${podFolder}` : ''}`,
        // A helper with a block is a wrong call of a name that exists.
        mayPass: kind === 'helpers' && text.startsWith('{{#'),
        // A bare name that is not found throws nothing. It renders nothing, or in an old Ember a property of `this`.
        isFound:
          verdicts[index].verdict === 'found' && !(isBare && verdicts[index].isEmpty && !version.hasThisFallback),
      }));
      const directory = createAppOn(version, { ...files, [PAGE]: linesOf(cases) }, podFolder);
      disagreements.push(...(await disagreementsIn(directory, PAGE, cases)));
      all.push(...cases);
    }
    expectBothAnswers(all);
    expect(disagreements).toEqual([]);
  });

  test('has the built-in names that we allow in loose mode', async () => {
    const directory = createAppOn(version, {});
    // Without a package, these are the names of every version.
    const ours = getEmberFeatures(openProject(directory).graph, undefined).loose;
    const names = new Set([...ours, ...VERSIONS.flatMap(namesInTablesOf), 'input', 'link-to', ...OTHER_NAMES]);
    const uses = [...names].flatMap((name) => POSITIONS.map((use) => ({ name, text: use(name) })));
    const texts = [...PROPER_USES, ...uses.map(({ text }) => text)];
    const verdicts = await ember.verdictsOn(texts);
    expect(verdicts.slice(0, PROPER_USES.length).filter(({ verdict }) => verdict === 'misused')).toEqual([]);
    // What fails for another reason, such as a wrong argument, may be reported or not.
    // So may a name that Ember has, where it is called in the wrong position.
    const verdictOf = (text) => verdicts[texts.indexOf(text)].verdict;
    const exists = (name) =>
      uses.some((use) => use.name === name && ['found', 'misused'].includes(verdictOf(use.text)));
    const misplaced = new Set(
      uses.filter(({ name, text }) => !text.includes('"') && exists(name)).map(({ text }) => text),
    );
    const cases = texts
      .map((text) => ({ text, title: text, verdict: verdictOf(text), mayPass: misplaced.has(text) }))
      .filter(({ verdict }) => verdict !== 'misused')
      .map((each) => ({ ...each, isFound: each.verdict === 'found' }));
    write(directory, { [PAGE]: linesOf(cases) });
    expectBothAnswers(cases);
    expect(await disagreementsIn(directory, PAGE, cases)).toEqual([]);
  });

  test('exports the names that we allow a strict template to import', async () => {
    const exportsOf = (module) => Object.keys(ember.import(module));
    const names = new Set([...MODULES.flatMap(exportsOf), ...UNEXPORTED]);
    const cases = MODULES.flatMap((module) => [...names].map((name) => ({ module, name }))).map(
      ({ module, name }, index) => ({
        text: `import { ${name} as Use${index} } from '${module}'; export const Page${index} = <template>${STRICT_USES[index % STRICT_USES.length](`Use${index}`)}</template>;`,
        title: `${name} from ${module}`,
        isFound: exportsOf(module).includes(name),
        // Of these we keep no list, so they must only never get a false error.
        mayPass: /^@ember\/(template|object|service)$/.test(module),
      }),
    );
    const directory = createAppOn(version, { 'app/components/page.gjs': linesOf(cases) });
    expectBothAnswers(cases);
    expect(await disagreementsIn(directory, 'app/components/page.gjs', cases)).toEqual([]);
  });
});
