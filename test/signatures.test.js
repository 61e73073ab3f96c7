import { describe, expect, test } from 'vitest';
import { runCodemod } from './support/codemods.js';
import { cli } from './support/hosts.js';
import { createApp } from './support/project.js';

const GLIMMER = "import Component from '@glimmer/component';\n";
const COVER = 'app/components/cover.gts';
const BOOK = { 'app/models/book.ts': 'export default class Book { title = ""; declare tags?: string[]; }' };

/** A typed caller with some members, whose template is `markup`. */
const shelf = (markup, members = '', signature = '') => ({
  ...BOOK,
  'app/components/shelf.gts': `${GLIMMER}import { fn } from '@ember/helper';
import Book from '../models/book';
import Cover from './cover';
type Size = 'small' | 'large';
const GENRES = ['crime', 'verse'] as const;
export default class Shelf extends Component<{ Args: { ${signature} } }> {
  ${members}
  <template>${markup}</template>
}`,
});

const infer = (files) => runCodemod(['signatures', COVER], files).signatures[0];

const listTypes = ({ args }) => args.map(({ name, type, isOptional }) => `${name}${isOptional ? '?' : ''}: ${type}`);

describe('the type of an argument', () => {
  test.each([
    ['<Cover @a="x" /><Cover @a={{1}} />', '', '', 'a: string | number'],
    ['<Cover @a="x" /><Cover />', '', '', 'a?: string'],
    ['<Cover @a={{this.books}} />', 'books: Book[] = [];', '', 'a: Book[]'],
    ['{{#each this.books as |book|}}<Cover @a={{book.tags}} />{{/each}}', 'books: Book[] = [];', '', 'a?: string[]'],
    ['{{#each @books as |book index|}}<Cover @a={{index}} />{{/each}}', '', 'books: Book[]', 'a: number'],
    ['<Cover @a={{@size}} />', '', 'size: Size', "a: 'small' | 'large'"],
    ['<Cover @a={{@book}} />', '', 'book?: Book', 'a?: Book'],
    ['{{#if @book}}<Cover @a={{@book}} />{{/if}}', '', 'book?: Book', 'a: Book'],
    [
      '<Cover @a={{this.lend}} />',
      'lend = (book: Book, days: number) => { book.title = `${days}`; };',
      '',
      'a: (book: Book, days: number) => void',
    ],
    [
      '<Cover @a={{fn this.lend 1}} />',
      'async lend(days: number, book: Book): Promise<void> {}',
      '',
      'a: (book: Book) => Promise<void>',
    ],
    [
      '<Cover @a={{this.isFull}} />',
      'count = 0; get isFull() { return this.count > 9 && !this.isDestroyed; }',
      '',
      'a: boolean',
    ],
    ['<Cover @a={{@draft.title}} />', '', 'draft: Partial<{ title: string }>', 'a?: string'],
    ['<Cover @a={{@final.title}} />', '', 'final: Required<{ title?: string }>', 'a: string'],
    ['<Cover @a={{GENRES}} />', '', '', 'a: readonly string[]'],
    ['<Cover @a={{this.menu}} />', 'get menu() { return { all: GENRES }; }', '', 'a: { all: readonly string[] }'],
    ['<Cover @a={{this.frozen}} />', 'frozen = Object.freeze([1]);', '', 'a: readonly number[]'],
    ['<Cover @a={{this.plain}} />', "plain = ['new'];", '', 'a: string[]'],
    ['<Cover @a={{this.all}} />', 'all: typeof GENRES = GENRES;', '', "a: readonly ('crime' | 'verse')[]"],
    ['<Cover @a={{this.genre}} />', "genre: (typeof GENRES)[number] = 'crime';", '', "a: 'crime' | 'verse'"],
    ['<Cover @a="x" /><Cover @a={{@found}} />', '', 'found: unknown', 'a: unknown'],
  ])('%s', (markup, members, signature, expected) => {
    const files = { ...shelf(markup, members, signature), [COVER]: '<template>{{@a}}</template>' };
    expect(listTypes(infer(files))).toEqual([expected]);
  });

  test('a default or an attribute suggests one, unless a caller passes something unknown', () => {
    const cover = `${GLIMMER}export default class Cover extends Component {
  get width() { return this.args.width ?? 80; }
  <template><img class={{@frame}} title={{@note}} width={{this.width}}></template>
}`;
    const { args } = infer({ ...shelf('<Cover @note={{@found}} @nte="a" />', '', 'found: unknown'), [COVER]: cover });
    expect(args.map(({ name, type }) => `${name}: ${type}`)).toEqual([
      'frame: string',
      'note: unknown',
      'width: number',
    ]);
  });

  test("a part of a route's model that only TypeScript knows is named through the hook", () => {
    const { args } = infer({
      'app/routes/application.ts':
        "import Route from '@ember/routing/route';\nexport default class Shop extends Route { model() { return { day: new Date() }; } }",
      'app/templates/application.hbs': '<Cover @a={{@model.day}} @b={{this.model.day}} />',
      [COVER]: '<template>{{@a}} {{@b}}</template>',
    });
    expect(args.map(({ type }) => type)).toEqual(Array(2).fill("Awaited<ReturnType<ShopRoute['model']>>['day']"));
  });

  test('with no caller, its use may tell', () => {
    const { args } = infer({
      'app/components/badge.gts': `${GLIMMER}export default class extends Component<{ Args: { tone: 'a' | 'b' } }> { <template>{{@tone}}</template> }`,
      [COVER]:
        'import { on } from \'@ember/modifier\';\nimport Badge from \'./badge\';\n<template><Badge @tone={{@tone}} {{on "click" @pick}} />{{if @isNew "!"}}</template>',
    });
    expect(args).toEqual([
      { name: 'isNew', type: 'boolean', isOptional: true },
      { name: 'pick', type: '(event: MouseEvent) => void', isOptional: false },
      { name: 'tone', type: "'a' | 'b'", isOptional: false },
    ]);
  });
});

const coverWith = (markup, members = '') => ({
  [COVER]: `${GLIMMER}import { fn } from '@ember/helper';
import { on } from '@ember/modifier';
export default class Cover extends Component {
  ${members}
  <template>${markup}</template>
}`,
});

test.each([
  ['', 'go() { this.args.a(42); }', 'a: (value: number) => void'],
  [
    '',
    'go(id: string) { const { a } = this.args; a(id); a(id, true); }',
    'a: (value1: string, value2?: boolean) => void',
  ],
  ['', 'go(all: string[]) { this.args.a(...all); }', 'a: (...rest: unknown[]) => void'],
  ['<b {{on "click" (fn @a "x")}}></b>', '', 'a: (value: string) => void'],
  ['{{@a 1}}', '', 'a: (value: number) => void'],
])("a caller's function gets the parameters that its calls need: %s%s", (markup, members, expected) => {
  const files = { ...shelf('<Cover @a={{this.close}} />', 'close = () => {};'), ...coverWith(markup, members) };
  expect(listTypes(infer(files))).toEqual([expected]);
});

test.each([
  ['', 'get width() { const { a = 80 } = this.args; return a; }', 'a?: number'],
  ['', "get icon() { if (this.args.a) return this.args.a; return 'book'; }", 'a?: string'],
  ['', 'go() { this.args.a?.(); }', 'a?: () => void'],
  ['', 'get label() { return this.args.a(1); }', 'a: (value: number) => unknown'],
  ['<b {{on "keyup" (fn @a 1)}}></b>', '', 'a: (value: number, event: KeyboardEvent) => void'],
  ['{{#each @a as |row|}}{{row}}{{/each}}', '', 'a: readonly unknown[]'],
  ['<@a />', '', 'a: ComponentLike'],
  [
    '<@a @size={{1}} class="b" as |c|>{{c}}</@a>',
    '',
    'a: ComponentLike<{ Args: { size: number }; Blocks: { default: [unknown] }; Element: Element }>',
  ],
])('with no caller, a use suggests a type: %s%s', (markup, members, expected) => {
  expect(listTypes(infer(coverWith(markup, members)))).toEqual([expected]);
});

test('a generic class gets type arguments, and nothing is looked up in it', () => {
  const signature = infer({
    'app/components/pile.gts': `${GLIMMER}import Cover from './cover';
export default class Pile<Item> extends Component<{ Args: { top: Item } }> {
  get top() { return this.args.top; }
  <template><Cover @pile={{this}} @top={{this.top}} /></template>
}`,
    ...coverWith('{{@pile}}{{@top}}'),
  });
  expect(listTypes(signature)).toEqual(['pile: Pile<any>', 'top: unknown']);
});

test.each([
  ['', ['a: EventType', 'pick?: (event: Event) => void']],
  ["import type Event from '../models/event';", ['a: Event', 'pick?: (event: globalThis.Event) => void']],
])('a global is not hidden by its namesake: %s', (existing, expected) => {
  const signature = infer({
    'app/models/event.ts': 'export default class Event { day = 1; }',
    'app/components/diary.gts': `${GLIMMER}import Cover from './cover';
import type Event from '../models/event';
export default class extends Component<{ Args: { next: Event } }> { <template><Cover @a={{@next}} /></template> }`,
    [COVER]: existing + coverWith('<input value={{@a.day}} {{on "change" @pick}}>')[COVER],
  });
  expect(listTypes(signature)).toEqual(expected);
});

test.each([
  ['<svg><a ...attributes></a></svg>', 'SVGAElement'],
  ['<svg><tspan ...attributes></tspan></svg>', 'SVGElement'],
  ['<svg><foreignObject><a ...attributes></a></foreignObject></svg>', 'HTMLAnchorElement'],
  ['<book-cover ...attributes></book-cover>', 'Element'],
])('the element of %s', (markup, expected) => {
  expect(infer(coverWith(markup)).element).toBe(expected);
});

test('a controller that declares no model is given that of its route', () => {
  const { signatures } = runCodemod(['signatures'], {
    'app/routes/application.ts':
      "import Route from '@ember/routing/route';\nexport default class ShopRoute extends Route { model() { return { day: 1 }; } }",
    'app/templates/application.gts': '<template>{{@controller.model.day}}</template>',
  });
  expect(listTypes(signatures[0])).toEqual([
    "controller: Controller & { model: Awaited<ReturnType<ShopRoute['model']>> }",
  ]);
});

test('blocks have their params, and the element is found through a call', () => {
  const { files } = runCodemod(['signatures', COVER], {
    ...shelf('<Cover @book={{this.book}} />', 'book = new Book();'),
    'app/components/link.gts': '<template><a ...attributes>{{yield}}</a></template>',
    [COVER]:
      "import Link from './link';\n\n/** A cover. */\n<template><Link ...attributes>{{yield @book 1}}{{yield to='back'}}</Link></template>\n",
  });
  expect(files[COVER]).toBe(`import Link from './link';
import type { TOC } from '@ember/component/template-only';
import type Book from 'library/models/book';

export interface CoverSignature {
  Args: {
    book: Book;
  };
  Blocks: {
    default: [Book, number];
    back: [];
  };
  Element: HTMLAnchorElement;
}

/** A cover. */
export default <template><Link ...attributes>{{yield @book 1}}{{yield to='back'}}</Link></template> satisfies TOC<CoverSignature>;
`);
});

test("a route's template gets its model and its controller", () => {
  const { signatures } = runCodemod(['signatures'], {
    'app/router.ts':
      "import EmberRouter from '@ember/routing/router';\nexport default class Router extends EmberRouter {}\nRouter.map(function () { this.route('loans'); });",
    'app/routes/loans.ts':
      "import Route from '@ember/routing/route';\nexport default class LoansRoute extends Route { model() { return 1; } }",
    'app/controllers/loans.ts':
      "import Controller from '@ember/controller';\nexport default class LoansController extends Controller { page = 1; }",
    'app/templates/loans.gts': '<template>{{@model}} {{@controller.page}}</template>',
  });
  expect(signatures[0].args.map(({ type }) => type)).toEqual([
    'LoansController',
    "Awaited<ReturnType<LoansRoute['model']>>",
  ]);
});

test('JavaScript gets JSDoc, once, and a lone .hbs file is named', () => {
  const { files, left, directory } = runCodemod(['signatures'], {
    'app/components/page.hbs': '<Card @size={{1}} /><Tag @text="a" />{{@other}}',
    'app/components/card.hbs': '{{@size}}',
    'app/components/card.js': `${GLIMMER}\n/**\n * A card.\n */\nexport default class Card extends Component {}\n`,
    'app/components/tag.gjs': '<template>{{@text}}</template>\n',
  });
  expect(files['app/components/card.js']).toContain(
    ' *     size: number;\n *   };\n * }} CardSignature\n */\n\n/**\n * A card.\n * @extends {Component<CardSignature>}\n */',
  );
  expect(files['app/components/tag.gjs']).toContain(
    'TOC<TagSignature>} */\nconst Tag = <template>{{@text}}</template>;\n\nexport default Tag;',
  );
  expect(left).toMatchObject([{ file: 'app/components/page.hbs' }]);
  expect(cli(directory, ['signatures'])).toMatchObject({ status: 0, stdout: '' });
});

test('a signature that a person wrote stays, and show prints what would be inferred', () => {
  const directory = createApp({
    ...shelf('<Cover @a={{1}} />'),
    [COVER]: `${GLIMMER}export default class Cover extends Component<Missing> { <template>{{@a}}</template> }`,
  });
  expect(cli(directory, ['signatures']).stdout).toBe('');
  expect(cli(directory, ['show', 'cover', '--signature']).stdout).toBe(
    'interface CoverSignature {\n  Args: {\n    a: number;\n  };\n}\n',
  );
});

test("callers' functions merge into one type, and a getter is followed or referred to", () => {
  const { args } = infer({
    ...shelf(
      '<Cover @a={{this.open}} @b={{this.first}} @c={{this.total}} /><Cover @a={{this.close}} @b={{@book}} @c={{this.total}} />',
      'open = async (book: Book) => {}; close = () => {}; get first() { return this.args.book; } get total() { return 1 + Math.PI; }',
      'book: Book',
    ),
    [COVER]: '<template>{{@a}}{{@b}}{{@c}}</template>',
  });
  expect(args.map(({ type }) => type)).toEqual(['(book: Book) => void', 'Book', "Shelf['total']"]);
});

test('a field that a call makes is no argument', () => {
  const cover = `${GLIMMER}import { modifier } from 'ember-modifier';
export default class Cover extends Component { focus = modifier(() => {}); <template><p {{this.focus}}>{{@a}}</p></template> }`;
  expect(infer({ [COVER]: cover }).args.map(({ name }) => name)).toEqual(['a']);
});

test('a generic class is left and listed', () => {
  const cover = `${GLIMMER}export default class Cover<Item> extends Component { <template>{{@a}}</template> }`;
  const { signatures, left } = runCodemod(['signatures', COVER], { [COVER]: cover });
  expect(signatures).toEqual([]);
  expect(left).toMatchObject([{ file: COVER, reason: expect.stringContaining('type parameters') }]);
});

test('hashes with different keys are yielded as one object, so that a caller can read each key', () => {
  const { files } = runCodemod(['signatures', COVER], {
    [COVER]: `import { hash } from '@ember/helper';
<template>{{yield (hash side="front" title="a")}}{{yield (hash side="back" pages=1)}}</template>`,
  });
  expect(files[COVER]).toContain('default: [{ side: string; title?: string; pages?: number }]');
});

test("an addon's signature names no type of its dummy app", () => {
  const { files } = runCodemod(['signatures'], {
    'package.json': { name: 'kit', keywords: ['ember-addon'], devDependencies: { 'ember-source': '6.4.0' } },
    'addon/components/chip.gts': '<template>{{@book.title}}</template>',
    'tests/dummy/app/models/book.ts': 'export default class Book { title = ""; }',
    'tests/dummy/app/components/demo.gts': `import type { TOC } from '@ember/component/template-only';
import Chip from 'kit/components/chip';
import type Book from '../models/book';
<template><Chip @book={{@book}} /></template> satisfies TOC<{ Args: { book: Book } }>;`,
  });
  expect(files['addon/components/chip.gts']).toContain('book: unknown');
});
