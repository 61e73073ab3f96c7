import { expect, test } from 'vitest';
import { readAll } from './support/codemods.js';
import { cli } from './support/hosts.js';
import { createApp } from './support/project.js';

const GLIMMER = "import Component from '@glimmer/component';\n";
const INDEX = 'app/templates/index.hbs';
const [TEMPLATE, CLASS] = ['app/components/card.hbs', 'app/components/card.ts'];

function rename(files, to = '@heading') {
  const directory = createApp(files);
  return { ...cli(directory, ['rename', 'card@title', to]), files: readAll(directory) };
}

/** `NAME` stands where the argument is meant, and `title` everywhere else. */
const withName = (files, name) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.replaceAll('NAME', name)]));

test('it rewrites calls, reads, keys and types, and no namesake', () => {
  const files = {
    [INDEX]:
      '<Card @NAME="a" title="b" />{{#let (component "card" NAME="c") as |C|}}<C @NAME="d" />{{/let}}<Tag @title="e" />',
    'app/components/tag.hbs': '{{@title}}',
    [TEMPLATE]: '<@NAME.icon>{{@NAME.title}} {{this.args.NAME}}</@NAME.icon>',
    [CLASS]: `${GLIMMER}import { reads } from '@ember/object/computed';
export interface CardSignature { Args: { NAME: { title: string } } }
export default class Card extends Component<CardSignature> {
  @reads('args.NAME.title') text;
  get title(): CardSignature['Args']['NAME'] { const { NAME: given } = this.args; return given ?? this.args['NAME']; }
}`,
    'app/types.ts':
      "import type Card from './components/card';\nexport type Bound = WithBoundArgs<typeof Card, 'NAME'>;\nexport type Key = Pick<Other, 'title'>;",
  };
  const { stderr, files: renamed } = rename(withName(files, 'title'));
  expect(stderr).toBe('');
  expect(renamed).toEqual(withName(files, 'heading'));
});

const [SCRIPT, TYPES] = ['app/components/card.js', 'app/components/card.d.ts'];
const withMembers = (members) => `${GLIMMER}export default class Card extends Component {\n${members}\n}`;
const withComments = (comments) => `${GLIMMER}${comments}\nexport default class Card extends Component {}`;

test.each([
  [
    "a constructor's parameter",
    { [SCRIPT]: withMembers('constructor(owner, given) { super(owner, given); this.title = given.NAME; }') },
  ],
  ['a test for the key', { [SCRIPT]: withMembers("get has() { return 'NAME' in this.args; }") }],
  [
    'dependent keys with braces',
    { [SCRIPT]: withMembers("@computed('args.{subtitle,NAME.length,book.title}', '{args.NAME,title}') get a() {}") },
  ],
  [
    '@property tags',
    {
      [SCRIPT]: withComments(`/**
 * @typedef {object} Book
 * @property {string} title
 * @typedef {object} Given
 * @property {object} [NAME] The title.
 * @property {string} NAME.title
 */
/** @extends {Component<{ Args: Given }>} */`),
    },
  ],
  [
    'a JSDoc type that has a namesake inside',
    {
      [SCRIPT]: withComments(`/**
 * @typedef {{
 *   Args: { book: { title: string }; NAME?: string };
 *   Blocks: { title: [] };
 * }} Shape
 */
/** @extends Component<Shape> */`),
    },
  ],
  [
    'the declaration file of a template',
    {
      [TYPES]: `import type { TOC } from '@ember/component/template-only';
interface CardArgs { NAME: string }
export type Text = CardArgs['NAME'];
declare const Card: TOC<{ Args: CardArgs }>;
export default Card;`,
    },
  ],
])('it rewrites %s', (_, given) => {
  const files = { [TEMPLATE]: '{{@NAME}}', [INDEX]: '<Card @NAME="a" />', ...given };
  expect(rename(withName(files, 'title'))).toMatchObject({ stderr: '', files: withName(files, 'heading') });
});

test.each([
  [
    'a call that may be of another component',
    { [INDEX]: '\n{{component (if @model "card" "tag") title="a"}}', 'app/components/tag.hbs': '{{@title}}' },
    `${INDEX}:2`,
  ],
  [
    'a call of a component that is handed on',
    { [INDEX]: '<Slot @view={{component "card"}} />', 'app/components/slot.hbs': '<@view @title="a" />' },
    'app/components/slot.hbs:1',
  ],
  ['arguments that are spread', { [CLASS]: withMembers('all = { ...this.args };') }, `${CLASS}:3`],
  [
    'a function that may be given another object',
    { [CLASS]: `${withMembers('a = label(this.args);')}\nexport const label = (it) => it.title;` },
    `${CLASS}:5`,
  ],
  [
    'a function of another file that reads it',
    {
      [CLASS]: `import { label } from '../label';\n${withMembers('a = label(this.args);')}`,
      'app/label.js': 'export const label = (it) => it.title;',
    },
    `${CLASS}:4`,
  ],
  ['the arguments of some other instance', { [CLASS]: withMembers('is = (it) => it.args.title;') }, `${CLASS}:3`],
  ['a key that names two things', { [CLASS]: withMembers("@computed('{args,book}.title') get a() {}") }, `${CLASS}:3`],
  [
    'a JSDoc signature from another file',
    { [SCRIPT]: withComments("/** @extends {Component<import('../types').Card>} */") },
    `${SCRIPT}:2`,
  ],
  [
    'a classic component',
    { [CLASS]: "import Component from '@ember/component';\nexport default class extends Component {}" },
    'classic component',
  ],
  [
    'a signature that cannot be read',
    { [CLASS]: `${GLIMMER}\nexport default class extends Component<{ Args: Simplify<{ title: 1 }> }> {}` },
    `${CLASS}:3`,
  ],
  ['a name that is taken', { [TEMPLATE]: '{{@title}} {{@heading}}' }, 'takes @heading already'],
])('it refuses, and changes nothing, for %s', (_, given, place) => {
  const files = { [TEMPLATE]: '{{@title}}', [INDEX]: '<Card @title="a" />', ...given };
  expect(rename(files)).toMatchObject({ status: 2, stderr: expect.stringContaining(place), files });
});

const [STRICT, BOOK] = ['app/components/card.gts', 'app/types/book.ts'];
const withArgs = (args, before = '', members = '') =>
  `${GLIMMER}${before}\nexport default class Card extends Component<{ Args: ${args} }> {${members}<template>{{@NAME}}</template>}`;
const FROM_BOOK = {
  [BOOK]: 'export interface Book { NAME: string; isbn: string }',
  [STRICT]: withArgs("Pick<Book, 'NAME'>", "import type { Book } from '../types/book';"),
};

test.each([
  ['a type of another file', FROM_BOOK],
  [
    'a type of which other code takes other parts',
    {
      ...FROM_BOOK,
      'app/a.ts': `import type { Book } from './types/book';
export let a: Book['isbn'], b: Omit<Book, 'NAME'>, c: Pick<Book, 'isbn'>, d: Book['NAME'];`,
    },
  ],
  [
    'the type of its own args',
    {
      [STRICT]: withArgs(
        'Given',
        'type Given = { NAME: 1 };',
        'constructor(o: object, args: Given) { super(o, args); }',
      ),
    },
  ],
  [
    'the type of a template tag',
    {
      [STRICT]: `import type { TOC } from '@ember/component/template-only';
interface Shape { Args: { NAME: string } }
export default <template>{{@NAME}}</template> satisfies TOC<Shape>;`,
    },
  ],
  [
    'a type that picks it, and none that picks a namesake',
    {
      [STRICT]: withArgs(
        'CardArgs',
        'export interface Book { title: 1 }\nexport interface CardArgs { NAME: 1; book: Book }',
      ),
      'app/index.ts': "export { default as Card, type Book, type CardArgs } from './components/card';",
      'app/a.ts': `import type Direct from './components/card';
import type { Book } from './components/card';
import type { Card, CardArgs } from './index';
export let a: Book['title'], b: CardArgs['book']['title'], c: Direct['title'], d: Direct['args']['NAME'];
export let e: WithBoundArgs<typeof Card, 'book' | 'NAME'>, f: CardArgs['NAME'];`,
    },
  ],
])('it rewrites %s, since nothing else relies on the member', (_, files) => {
  expect(rename(withName(files, 'title'))).toMatchObject({ stderr: '', files: withName(files, 'heading') });
});

const withUse = (text, file = 'app/a.ts') => [{ ...FROM_BOOK, [file]: text }, `${file}:2`];

test.each([
  ['a function', ...withUse("import type { Book } from './types/book';\nexport const f = (it: Book) => it;")],
  ['a namespace', ...withUse("import type * as all from './types/book';\nexport let a: all.Book[];")],
  ['an import type', ...withUse("\nexport let a: import('./types/book').Book;")],
  ['an alias', ...withUse("import type { Book as B } from './types/book'; interface C extends B {}\nexport let a: C;")],
  [
    'a type that is not understood',
    ...withUse("import type { Book } from './types/book';\nexport type A = Deep<Book>;"),
  ],
  ['a class', ...withUse("import type { Book } from './types/book';\nexport class A implements Book {}")],
  ['JSDoc', ...withUse("\n/** @type {import('./types/book').Book} */\nexport let a;", 'app/a.js')],
  [
    'its defaults',
    { [STRICT]: withArgs('Given', 'interface Given { NAME?: 1 }\nconst ALL: Required<Given> = { title: 1 };') },
    `${STRICT}:3`,
  ],
  [
    'another argument',
    { [STRICT]: withArgs('Given & { parent: Given }', 'interface Given { NAME: 1 }') },
    `${STRICT}:3`,
  ],
  [
    'a type that it is a part of',
    { [STRICT]: withArgs("Book['cover']", 'export interface Book { cover: { NAME: 1 } }') },
    `${STRICT}:2`,
  ],
  [
    'a second tag',
    {
      [TEMPLATE]: '{{@title}}',
      [SCRIPT]: withComments(`/** @typedef {{ title: string }} Book */
/** @param {Book} book */
const label = (book) => book;
/** @extends {Component<{ Args: Book }>} */`),
    },
    `${SCRIPT}:3`,
  ],
])('it refuses where the type that declares it is also used by %s', (_, given, place) => {
  const files = withName(given, 'title');
  expect(rename(files)).toMatchObject({ status: 2, stderr: expect.stringContaining(`${place}  this uses`), files });
});

test.each([
  [STRICT, '<template>{{@title}}</template>'],
  [STRICT, withArgs('{}').replace('NAME', 'title')],
  [TEMPLATE, '{{@title}}'],
])('it refuses where a script hands %s on and has the key', (file, text) => {
  const files = { [file]: text, 'app/a.js': "import Card from './components/card';\nshow(Card, { args: { title } });" };
  expect(rename(files)).toMatchObject({ status: 2, stderr: expect.stringContaining('app/a.js:2'), files });
});

test('it lists the lines that it does not follow', () => {
  const directory = createApp({
    [TEMPLATE]: '{{@title}}',
    'app/by-name.js': "open('card', {\n  title: 'a' });",
    'app/by-class.js': "import Card from './components/card';\nclass State { title = 1 }\nshow(Card, new State());",
    'app/apart.js': "export default { title: 'a' };",
    'docs/card.md': '<Card\n  @title="a"\n  @subtitle="b"\n/>\n{{card title="c"}}',
    'docs/tag.md': '<Tag @title="a" />',
  });
  const run = (...flags) => cli(directory, ['rename', 'card@title', '@heading', ...flags]).stdout;
  expect(run('--dry-run')).toContain('docs/card.md:2  @title="a"');
  expect(JSON.parse(run('--json')).unsure.map(({ file, line }) => `${file}:${line}`)).toEqual([
    'app/by-class.js:2',
    'app/by-name.js:2',
    'docs/card.md:2',
    'docs/card.md:5',
  ]);
});

test('the baseline follows a finding that names the argument', () => {
  const directory = createApp({
    [CLASS]: `${GLIMMER}export default class extends Component<{ Args: { title: 'a' | 'b' } }> {}`,
    [TEMPLATE]: '{{@title}}',
    [INDEX]: '<Card @title="wrong" />',
  });
  expect(cli(directory, ['check', '--update-baseline']).stdout).toContain('1 finding');
  cli(directory, ['rename', 'card@title', '@heading']);
  expect(cli(directory, ['check', '--json']).stdout.trim()).toBe('[]');
});
