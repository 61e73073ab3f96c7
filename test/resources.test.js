// Translation files and icons, as an editor and the commands meet them.
import { expect, test } from 'vitest';
import { cli, mainHost, ruleSettings } from './support/hosts.js';
import { createApp, write } from './support/project.js';

const addon = (name, version, helper) => ({
  [`node_modules/${name}/package.json`]: { name, version, keywords: ['ember-addon'] },
  [`node_modules/${name}/app/helpers/${helper}.js`]: 'export default function () {}',
});
const appWith = (files) =>
  createApp(
    { ...addon('ember-intl', '7.1.0', 't'), ...addon('ember-svg-jar', '2.7.1', 'svg-jar'), ...files },
    { 'ember-intl': '7.1.0', 'ember-svg-jar': '2.7.1' },
  );

test('an editor sees a new key and a new icon, in files with a byte-order mark and CRLF too', async () => {
  const source = '{{t "loan.due"}} {{t "shelf"}} {{svg-jar "pen"}}';
  const directory = appWith({
    'translations/en.yaml': '\uFEFFloan:\r\n  renew: Renew\r\n',
    'translations/de.json': '\uFEFF{\r\n"shelf": "Regal"\r\n}',
    'public/book.svg': '<svg></svg>',
    'app/templates/index.hbs': source,
  });
  const { lint } = await mainHost(directory, ruleSettings(['no-unknown-translation', 'no-unknown-asset']));
  const rules = async () => (await lint('app/templates/index.hbs', source)).map(({ rule }) => rule).sort();
  const settlesOn = (expected) => expect.poll(rules, { timeout: 20_000 }).toEqual(expected);
  await settlesOn(['no-unknown-asset', 'no-unknown-translation']);
  write(directory, { 'translations/en.yaml': '\uFEFFloan:\r\n  due: Due\r\n' });
  await settlesOn(['no-unknown-asset']);
  write(directory, { 'public/tools/pen.svg': '<svg></svg>' });
  await settlesOn([]);
});

test.each([
  ['translations/en.yaml', 'open: Open\r\nshut: Shut\r\nopen: Again\r\n'],
  ['translations/en.json', '{\n"open": "Open",\n"shut": oops,\n"late": "Late"\n}'],
])('%s gets one notice with its line if it does not parse', (file, text) => {
  const directory = appWith({ [file]: text, 'app/templates/a.hbs': '{{t "a"}}', 'app/templates/b.hbs': '{{t "b"}}' });
  const { status, stderr } = cli(directory, ['check']);
  expect(status).toBe(0);
  expect(stderr.split('\n').filter((line) => line.includes(file))).toEqual([expect.stringContaining('on line 3')]);
});

test('unused and affected know keys and icons', () => {
  const directory = appWith({
    'translations/en.yaml': 'open: a\nshut: a\nsaved: a\nstate: { late: a }\nsize: { big: a }',
    'public/book.svg': '<svg></svg>',
    'public/pen.svg': '<svg></svg>',
    'public/paper.svg': '<svg></svg>',
    'app/styles/app.css': 'body { background: url(/paper.svg) }',
    'app/routes/index.js': "export default (intl, size) => [intl.t('saved'), intl.t(`size.${size}`)];",
    'app/templates/index.hbs': '{{t "open"}} {{t (concat "state." @model)}}',
    'app/templates/application.hbs': '{{svg-jar "book"}}',
  });
  expect(JSON.parse(cli(directory, ['unused', '--json']).stdout)).toMatchObject([
    { kind: 'translation', name: 'shut', file: 'translations/en.yaml' },
    { kind: 'icon', name: 'pen', file: 'public/pen.svg' },
  ]);
  expect(cli(directory, ['affected', 'translations/en.yaml']).stdout.trim()).toBe('app/templates/index.hbs');
  expect(cli(directory, ['affected', 'public/book.svg']).stdout.trim()).toBe('app/templates/application.hbs');
});

const listUnused = (files) => JSON.parse(cli(appWith(files), ['unused', '--json']).stdout).map(({ name }) => name);
const SCRIPT = 'app/services/words.js';
const PAGE = 'app/templates/application.hbs';

test.each([
  ['a fixed middle', { [SCRIPT]: 'export default (kind, state) => `${kind}.states.${state}`;' }],
  ['a fixed middle in a template', { [PAGE]: '{{t (concat @model.kind ".states." @model.state)}}' }],
  ['a list that is joined', { [SCRIPT]: "export default (kind, state) => [kind, 'states', state].join('.');" }],
  [
    'a group that another file names',
    { [SCRIPT]: "export default (group) => (key) => group + '.' + key;", [PAGE]: '{{this.scope "loan"}}' },
  ],
])('a key that starts with a value is kept by %s', (_, files) => {
  const keys = 'loan: { states: { late: a } }\nshelf: { full: a }';
  expect(listUnused({ 'translations/en.yaml': keys, ...files })).toEqual(['shelf.full']);
});

test('the key of an object, an enum or a hash may name a translation', () => {
  const files = {
    'translations/en.yaml': 'novel: a\npoem: a\nessay: a\nplay: a',
    'app/utils/kinds.ts': 'export const PAGES = { novel: 300 };\nexport enum Short { poem }\nexport const play = 1;',
    [PAGE]: '{{#each-in (hash essay=10) as |kind|}}{{t kind}}{{/each-in}}',
  };
  expect(listUnused(files)).toEqual(['play']);
});

test('an icon that a public file names is in use, and one with two names is listed once', () => {
  const files = {
    'ember-cli-build.js':
      "module.exports = (all) => new EmberApp(all, { svgJar: { strategy: ['symbol', 'inline'] } });",
    'public/site.webmanifest': '{ "icons": [{ "src": "/crest.svg" }] }',
    'public/crest.svg': '<svg></svg>',
    'public/quill.svg': '<svg></svg>',
  };
  expect(listUnused(files)).toEqual(['quill']);
});
