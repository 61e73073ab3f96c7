// Each hazard of a conversion is rendered by a real Ember before and after `migrate`.
import { describe, expect, test } from 'vitest';
import { runCodemod } from './support/codemods.js';
import { RealEmber } from './support/real-ember.js';

const CLASSIC = "import Component from '@ember/component';\n";
const helper = (body) => `import { helper } from '@ember/component/helper';\nexport default helper(${body});\n`;
const PAGE = 'app/components/page.hbs';
const ROUTE = 'app/templates/application.hbs';

/** Each is the files of an app, and a part of the HTML that shows that the hazard was met. */
const HAZARDS = {
  'a helper is named like a tag': [
    { 'app/helpers/sub.js': helper('([a, b]) => a - b'), [PAGE]: '<sub>{{sub 3 1}}</sub>' },
    '<SUB>2',
  ],
  'a variable is named like a tag, also in a shorthand': [
    {
      'app/components/page.js': `${CLASSIC}const label = 'Due';\nexport default class extends Component {\n  texts = { label }\n}\n`,
      [PAGE]: '<label>{{this.texts.label}}</label>',
    },
    '<LABEL>Due',
  ],
  'the script has another get, and uses a global that a component is named like': [
    {
      'app/components/page.js': `${CLASSIC}import { get } from '@ember/object';\nexport default class Page extends Component {\n  book = { title: get({ a: typeof Proxy }, 'a') };\n}\n`,
      'app/components/proxy.hbs': '<i>{{yield}}</i>',
      [PAGE]: '<Proxy>{{get this.book "title"}}</Proxy>',
    },
    '<I>function',
  ],
  'a block param has the name of an import, and a helper that of a reserved word': [
    {
      'app/helpers/default.js': helper('([a, b]) => a ?? b'),
      'app/helpers/due-date.js': helper('() => "May"'),
      [PAGE]: '{{#let "x" as |dueDate|}}{{dueDate}} {{due-date}} {{default null "y"}}{{/let}}',
    },
    'x May y',
  ],
  'two components have one last name': [
    {
      'app/components/shelf/row.hbs': '<b>shelf</b>',
      'app/components/desk/row/index.hbs': '<b>desk</b>',
      [PAGE]: '<Shelf::Row></Shelf::Row> {{#desk/row}}{{/desk/row}}',
    },
    'shelf</B> <B>desk',
  ],
  'a component renders itself': [
    {
      'app/components/tree.hbs':
        '<p>\n  {{@node.name}}\n  {{#if @node.next}}\n    <Tree @node={{@node.next}} />\n  {{/if}}\n</p>\n',
      [PAGE]: '<Tree @node={{hash name="a" next=(hash name="b")}} />',
    },
    '<P>b',
  ],
  "Ember's own helpers and components": [
    { [PAGE]: '{{#each (array 1 2) as |n|}}{{concat n "."}}{{/each}} {{input value="a"}}' },
    '1.2.',
  ],
  'strings name components, here and in a caller': [
    {
      'app/components/note.hbs': '<em>{{@text}}</em>',
      'app/components/slot.hbs': '{{#if @view}}{{component @view text="b"}}{{/if}}',
      [PAGE]:
        '{{component (if true "note" "slot") text="a"}} <Slot @view="note" /> {{#let (component "note" text="c") as |N|}}<N />{{/let}}',
    },
    '<EM>a</EM> <EM>b</EM> <EM>c',
  ],
  'a helper has no parentheses in an attribute': [
    {
      'app/helpers/season.js': helper('() => "winter"'),
      [PAGE]: '<p class={{season}} title="in {{season}}">{{season}}</p>',
    },
    'title="in winter"',
  ],
  'escapes, entities and whitespace control': [
    {
      [PAGE]:
        "<p title='a &amp; b'>`${x}` \\\\ \\{{literal}}</p>\n{{#if false~}}\n a\n{{~else if true~}}\n b\n{{~/if}}!\n",
    },
    '{{literal}}',
  ],
  'indentation shows in pre and in attributes': [
    {
      'app/components/poem.hbs': '  <pre title="a\n    b">one\n    two</pre>\n',
      [PAGE]: '<pre>a\n  b</pre>\n<Poem />\n',
    },
    'one\n    two',
  ],
  'a call touches the text around it': [
    { 'app/components/tag.hbs': '<b>\n  tag\n</b>\n', [PAGE]: '(<Tag /><Tag />)' },
    '</B> <B>',
  ],
  'a call touches itself in a loop, or text beyond its parent, its block or its caller': [
    {
      ...Object.fromEntries(
        ['a', 'b', 'c', 'd', 'e', 'f'].map((name) => [`app/components/x-${name}.hbs`, `${name}\n`]),
      ),
      'app/components/lead.hbs': '<XD />',
      'app/components/bold.hbs': '<b>{{yield}}</b>5',
      [PAGE]: `<p>{{#each (array 1 2)}}<XA />{{/each}}</p> <p><b><XB /></b>2</p> <p>{{#if true}}<XC />{{/if}}3</p>
<p><Lead />4</p> <p><Bold><XE /></Bold></p> <p><XF />{{! last }}{{#if true}}6{{/if}}</p>`,
    },
    '<P>a a</P>',
  ],
  'a classic class is held in a variable, by which other code knows it': [
    {
      'app/components/card.js': `${CLASSIC}export const Card = Component.extend({\n  init() { this._super(); this.isOwn = this.constructor === Card; },\n});\nexport default Card.reopenClass({ positionalParams: ['title'] });\n`,
      'app/components/card.hbs': '{{this.title}} {{this.isOwn}}',
      'app/components/big-card.js': "import Card from 'library/components/card';\nexport default Card.extend();\n",
      [PAGE]: '{{card "a"}} {{big-card "b"}}',
    },
    'b false',
  ],
  'a classic class has no members': [
    {
      'app/components/card.js': `${CLASSIC}export default Component.extend({\n});\n`,
      'app/components/card.hbs': '{{this.title}}',
      [PAGE]: '<Card @title="a" @tagName="main" />',
    },
    '<MAIN class="ember-view">a',
  ],
  'a script sets the template of its class': [
    {
      'app/components/card.js': `import Component, { setComponentTemplate } from '@ember/component';\nimport layout from 'library/templates/components/card';\nclass Card extends Component { title = 'set'; }\nexport default setComponentTemplate(layout, Card);\n`,
      'app/templates/components/card.hbs': '{{this.title}}',
      [PAGE]: '<Card />',
    },
    '>set',
  ],
  'a classic class has a layout, positional params and a subclass': [
    {
      'app/components/card.js': `${CLASSIC}import layout from 'library/templates/components/card';\n\nconst Card = Component.extend({\n  layout,\n  tagName: 'article',\n});\nCard.reopenClass({ positionalParams: ['title'] });\n\nexport default Card;\n`,
      'app/templates/components/card.hbs': '{{this.title}}',
      'app/components/big-card.js':
        "import Card from 'library/components/card';\nexport default Card.extend({ tagName: 'main' });\n",
      [PAGE]: '{{card "a"}} {{big-card "b"}}',
    },
    '<MAIN class="ember-view">b',
  ],
};

const BEFORE_4 = {
  'with has a block and an else': [
    { [PAGE]: '{{#with (hash a="A") as |x|}}{{x.a}}{{/with}} {{#with null as |x|}}{{x}}{{else}}B{{/with}}' },
    'A B',
  ],
  'link-to has positional arguments': [
    {
      'app/router.js': `import Router from '@ember/routing/router';
export default Router.extend().map(function () {
  this.route('shelf', { path: ':shelf_id' }, function () { this.route('book', { path: ':book_id' }); });
});`,
      'app/controllers/shelf.js':
        "import Controller from '@ember/controller';\nexport default Controller.extend({ queryParams: ['page'], page: 1 });",
      [PAGE]: `{{#link-to "shelf" 1 class="wide"}}a{{/link-to}}
{{#link-to "shelf.book" 1 2 (query-params page=3)}}b{{/link-to}} {{link-to "Go home" "index"}}`,
    },
    'href="/1/2?page=3"',
  ],
  'a bare name is a property, a helper or hasBlock': [
    {
      'app/helpers/today.js': helper('() => "Monday"'),
      'app/components/day.js': `${CLASSIC}export default Component.extend({ note: { text: 'n' }, size: 1 });\n`,
      'app/templates/components/day.hbs': '{{size}} {{note.text}} {{@name}} {{if hasBlock "block" "none"}}',
      [PAGE]: '<Day @name={{today}} />',
    },
    '1 n Monday none',
  ],
  'two re-exports of a class have templates of their own, and a third shares its layout': [
    {
      'app/components/base.js': `${CLASSIC}import layout from 'library/templates/components/base';\nexport default Component.extend({ layout }).reopenClass({ positionalParams: ['title'] });\n`,
      'app/templates/components/base.hbs': 'base {{this.title}}',
      'app/components/first.js': "export { default } from 'library/components/base';\n",
      'app/templates/components/first.hbs': 'first {{this.title}}',
      'app/components/second.js': "import Base from 'library/components/base';\n\nexport default Base;\n",
      'app/templates/components/second.hbs': 'second {{this.title}}',
      'app/components/third.js': "export { default } from 'library/components/base';\n",
      [PAGE]: '{{base "a"}} {{first "b"}} {{second "c"}} {{third "d"}}',
    },
    'second c',
  ],
  'a pod keeps its this, and its subclass its own template': [
    {
      'app/components/base/component.js': `${CLASSIC}export default class Base extends Component { kind = 'k'; }\n`,
      'app/components/base/template.hbs': 'base {{this.kind}}',
      'app/components/child/component.js':
        "import Base from 'library/components/base/component';\nexport default class Child extends Base {}\n",
      'app/components/child/template.hbs': 'child {{this.kind}}',
      [PAGE]: '<Base /> <Child />',
    },
    'child k',
  ],
};

const FROM_6 = {
  "a route's template reads its controller": [
    {
      'app/components/note.hbs': '<em>{{@of.title}}</em>',
      'app/controllers/application.js':
        "import Controller from '@ember/controller';\nimport Note from 'library/components/note';\nexport default class extends Controller { title = 'Loans'; View = Note; }\n",
      [ROUTE]: '<h1>{{this.title}}</h1> <this.View @of={{this}} />',
    },
    '<EM>Loans',
  ],
  'a string names a helper': [
    {
      'app/helpers/twice.js': helper('([a]) => a + a'),
      [PAGE]: '{{#let (helper "twice" "a") as |call|}}{{(call)}}{{/let}}',
    },
    'aa',
  ],
};

/** White space counts in `<pre>` and in attributes. Elsewhere a browser shows each run of it as one space. */
const asShown = (html) =>
  html
    .replace(/<PRE.*?<\/PRE>|"[^"]*"|(\s+)/gs, (all, space) => (space ? ' ' : all))
    .replace(/ ?(<\/?(DIV|P|ARTICLE)\b[^>]*>) ?/g, '$1')
    .trim();

describe.each([
  ['6.8.0', { source: 'ember-source', resolver: 'ember-resolver' }, FROM_6],
  ['3.28.0', { source: 'ember-source-3', resolver: 'ember-resolver-8' }, BEFORE_4],
])('on Ember %s', (version, packages, own) => {
  const ember = new RealEmber(packages);

  test.each(Object.entries({ ...HAZARDS, ...own }))('%s', async (_, [given, shown]) => {
    const files = { [ROUTE]: '<Page />', ...given };
    const { files: converted, left } = runCodemod(['migrate'], files, { 'ember-source': version });
    // Before 6.3, a route's template needs an addon.
    expect(left.map(({ file }) => file)).toEqual(own === FROM_6 ? [] : [ROUTE]);
    const before = asShown(await ember.renderPage(files));
    expect(before).toContain(shown);
    expect(asShown(await ember.renderPage(converted))).toBe(before);
  });
});

test('a template that stays apart from its class is imported there, and its callers are converted', async () => {
  const ember = new RealEmber({ source: 'ember-source-3', resolver: 'ember-resolver-8' });
  // A stand-in for the package: a class whose manager knows no `layout`.
  const { capabilities, setComponentManager } = ember.import('@ember/component');
  const manager = {
    capabilities: capabilities('3.13'),
    createComponent: (Class) => new Class(),
    getContext: (self) => self,
  };
  ember.define(
    '@glimmer/component',
    setComponentManager(() => manager, class {}),
  );
  const stays = {
    'app/templates/components/slot.hbs': '{{component this.view}}',
    'app/components/box/template.hbs': '{{component this.view}}!',
    'app/components/tray/template.hbs': '{{component this.view}}?',
  };
  const files = {
    ...stays,
    [ROUTE]: '<Page />',
    [PAGE]: '<Slot /> <Box /> <Tray />',
    'app/components/note.hbs': 'note',
    'app/components/slot.js': `${CLASSIC}export default Component.extend({\n  view: 'note',\n});\n`,
    'app/components/box/component.js': `${CLASSIC}export default class Box extends Component {\n  view = 'note';\n}\n`,
    'app/components/tray/component.js':
      "import Component from '@glimmer/component';\nexport default class Tray extends Component {\n  view = 'note';\n}\n",
  };
  const { files: converted } = runCodemod(['migrate'], files, { 'ember-source': '3.28.0' });
  expect(converted).toMatchObject({ ...stays, 'app/components/page.gjs': expect.any(String) });
  const before = asShown(await ember.renderPage(files));
  expect(before).toMatch(/note!.*note\?/);
  expect(asShown(await ember.renderPage(converted))).toBe(before);
  // A later run finds those templates attached.
  const later = runCodemod(
    ['migrate'],
    { ...converted, 'app/components/next.hbs': files[PAGE] },
    { 'ember-source': '3.28.0' },
  );
  expect(later.files).toEqual({ ...converted, 'app/components/next.gjs': converted['app/components/page.gjs'] });
});

test("a route's action calls a plain method on its controller, with all its arguments", async () => {
  const ember = new RealEmber({ source: 'ember-source-3', resolver: 'ember-resolver-8' });
  // A stand-in for the addon: a route's template that renders the tag, and gives it the controller.
  ember.define('ember-route-template', (Tag) => {
    ember.import('@ember/controller').default.reopen({ Tag });
    return ember.compile('<this.Tag @controller={{this}} />');
  });
  const files = {
    'app/helpers/call.js': helper('([action]) => action("c")'),
    'app/controllers/application.js':
      "import Controller from '@ember/controller';\nexport default Controller.extend({ start: 'a', spell(b, c) { return this.start + b + c; } });\n",
    [ROUTE]: '{{call (action this.spell "b")}}',
  };
  const installed = { 'ember-source': '3.28.0', 'ember-route-template': '1.0.3' };
  const { files: converted, left } = runCodemod(['migrate'], files, installed);
  expect(left).toEqual([]);
  for (const each of [files, converted]) expect(asShown(await ember.renderPage(each))).toContain('>abc<');
});

test.each([
  ['6.8.0', { source: 'ember-source', resolver: 'ember-resolver' }],
  ['3.28.0', { source: 'ember-source-3', resolver: 'ember-resolver-8' }],
])('an imported classic component keeps its class from ember-component-css, on Ember %s', async (version, packages) => {
  const ember = new RealEmber(packages);
  // As the addon's initializer does, with the name itself for a class.
  ember.import('@ember/component').default.reopen({
    _componentIdentifier: ember.import('@ember/object').computed({
      get() {
        return (this._debugContainerKey || '').replace('component:', '');
      },
    }),
    init(...args) {
      this._super(...args);
      this.classNames = this.classNames.concat(this.get('_componentIdentifier'));
    },
  });
  const files = {
    [ROUTE]: '<Page />',
    [PAGE]: '<Card /> <Note />',
    'app/components/card.js': `${CLASSIC}export default Component.extend({});\n`,
    'app/components/note.js': `${CLASSIC}export default class Note extends Component {}\n`,
    'app/components/note.hbs': 'note',
  };
  const sheets = { 'app/styles/component-styles/card.css': '', 'app/styles/component-styles/note.css': '' };
  const installed = { 'ember-source': version, 'ember-component-css': '0.8.1' };
  const { files: converted } = runCodemod(['migrate'], { ...files, ...sheets }, installed);
  expect(converted).toHaveProperty(['app/components/page.gjs']);
  const before = asShown(await ember.renderPage(files));
  expect(before).toMatch(/class="card .*ember-view note"/);
  expect(asShown(await ember.renderPage(converted))).toBe(before);
});
