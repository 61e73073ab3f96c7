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
export default class Shelf extends Component<{ Args: { ${signature} } }> {
  ${members}
  <template>${markup}</template>
}`,
});

const infer = (files) => runCodemod(['signatures', COVER], files).signatures[0];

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
    ['<Cover @a="x" /><Cover @a={{@found}} />', '', 'found: unknown', 'a: unknown'],
  ])('%s', (markup, members, signature, expected) => {
    const { args } = infer({ ...shelf(markup, members, signature), [COVER]: '<template>{{@a}}</template>' });
    expect(args.map(({ name, type, isOptional }) => `${name}${isOptional ? '?' : ''}: ${type}`)).toEqual([expected]);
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
