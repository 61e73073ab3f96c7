import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { readAll, runCodemod } from './support/codemods.js';
import { commitAll } from './support/git.js';
import { cli, hostCommand, hostConfig } from './support/hosts.js';
import { appFiles, createApp, read, scratchFolder, write } from './support/project.js';

const migrate = (files, installed, ...paths) => runCodemod(['migrate', ...paths], files, installed);

const GLIMMER = "import Component from '@glimmer/component';\n";
const [CARD, PAGE] = ['app/components/card.hbs', 'app/components/page.hbs'];
const [NEW_CARD, NEW_PAGE] = ['app/components/card.gjs', 'app/components/page.gjs'];
const FILES = { [CARD]: '<p>{{@title}}</p>\n', [PAGE]: '<div>\n  <Card @title="a" />\n</div>\n' };

const addon = (name, files, manifest) => ({
  [`node_modules/${name}/package.json`]: { name, version: '1.0.0', keywords: ['ember-addon'], ...manifest },
  ...Object.fromEntries(Object.entries(files).map(([path, text]) => [`node_modules/${name}/${path}`, text])),
});
const SHOUT = {
  'app/helpers/shout.js': "export { default } from 'voice/helpers/upper';",
  'addon/helpers/upper.js': 'export default function upper(text) { return text; }',
};

describe('what it writes', () => {
  test('a class takes its template in, and keeps its comments and its quotes', () => {
    const { files } = migrate({
      ...FILES,
      'app/components/page.js':
        '// The page.\nimport Component from "@glimmer/component";\n\nexport default class Page extends Component {\n  // No state.\n}\n',
    });
    expect(files).toEqual({
      [NEW_CARD]: '<template><p>{{@title}}</p></template>\n',
      [NEW_PAGE]: `// The page.
import Component from "@glimmer/component";
import Card from "library/components/card";

export default class Page extends Component {
  // No state.

  <template>
    <div>
      <Card @title="a" />
    </div>
  </template>
}
`,
    });
  });

  test.each([
    ['that a callee yields in a pre', { [CARD]: '<pre>{{yield}}</pre>', [PAGE]: '<Card>\none\ntwo\n</Card>\n' }],
    ['whose style keeps white space', { [PAGE]: '<p style="white-space: pre">\none\ntwo\n</p>\n' }],
    ['of a component that is called in a pre', { [CARD]: '<pre> <Page /> </pre>', [PAGE]: '<b>\none\ntwo</b>\n' }],
  ])('text %s is not indented', (_, given) => {
    expect(migrate(given).files[NEW_PAGE]).toContain('\none\ntwo');
  });

  test('a component that fills a block element is indented, whatever stands beside that', () => {
    const { files } = migrate({ ...FILES, [CARD]: '<p><Page /></p>text' });
    expect(files[NEW_PAGE]).toContain('<template>\n  <div>');
  });

  test('CRLF and a byte-order mark stay', () => {
    const save = (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`;
    const saved = Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, save(text)]));
    expect(migrate(saved).files[NEW_PAGE]).toBe(save(migrate(FILES).files[NEW_PAGE]));
  });

  test('Vite gets relative paths, and an import of a converted file its new extension', () => {
    const { files } = migrate(
      {
        ...FILES,
        'app/components/card.js': `${GLIMMER}export default class extends Component {}\n`,
        'app/all.js': "export { default } from './components/card.js';",
      },
      { '@embroider/vite': '1.0.0' },
    );
    expect(files[NEW_PAGE]).toContain("import Card from './card.gjs';");
    expect(files['app/all.js']).toBe("export { default } from './components/card.gjs';");
  });

  test.each([
    ['its public path', addon('voice', SHOUT), { voice: '1.0.0' }, "import shout from 'voice/helpers/upper';"],
    [
      'its main module, where that has the name',
      addon('voice', { ...SHOUT, 'addon/index.js': "export { default as shout } from './helpers/upper';" }),
      { voice: '1.0.0' },
      "import { shout } from 'voice';",
    ],
    [
      "the app's tree, if the addon is no dependency of the app",
      { ...addon('voice', SHOUT), ...addon('choir', {}, { dependencies: { voice: '1.0.0' } }) },
      { choir: '1.0.0' },
      "import shout from 'library/helpers/shout';",
    ],
  ])("an addon's helper is imported from %s", (_, given, installed, statement) => {
    expect(migrate({ ...given, [PAGE]: '{{shout "a"}}' }, installed).files[NEW_PAGE]).toContain(statement);
  });

  test('an addon imports its own files by its name, and drops the layout', () => {
    const { files } = migrate({
      'package.json': { name: 'kit', keywords: ['ember-addon'], devDependencies: { 'ember-source': '6.8.0' } },
      'addon/components/card.js':
        "import Component from '@ember/component';\nimport layout from '../templates/components/card';\n\nexport default class Card extends Component {\n  layout = layout;\n}\n",
      'addon/templates/components/card.hbs': '<Icon />',
      'addon/components/icon.hbs': '<i></i>',
      'app/components/icon.js': "export { default } from 'kit/components/icon';",
    });
    expect(files['addon/components/card.gjs']).toBe(
      "import Component from '@ember/component';\nimport Icon from 'kit/components/icon';\n\nexport default class Card extends Component {\n  <template><Icon /></template>\n}\n",
    );
  });

  test.each([
    ['6.8.0', {}, []],
    ['5.12.0', { dependencies: { 'ember-route-template': '1.0.0' } }, []],
    ['5.12.0', {}, ['Upgrade, or install ember-route-template under dependencies']],
  ])("an engine's route keeps the name by which its app folder hands it on: %s, %j", (version, manifest, remedies) => {
    const handedOn = "export { default } from 'kit/templates/application';";
    const { files, left } = migrate({
      'package.json': {
        name: 'kit',
        keywords: ['ember-addon', 'ember-engine'],
        devDependencies: { 'ember-source': version, 'ember-route-template': '1.0.0' },
        ...manifest,
      },
      'node_modules/ember-source/package.json': { name: 'ember-source', version },
      'addon/templates/application.hbs': '{{outlet}}',
      'app/templates/application.js': handedOn,
    });
    expect(left.map(({ remedy }) => remedy)).toEqual(remedies);
    expect('addon/templates/application.gjs' in files).toBe(remedies.length === 0);
    expect(files['app/templates/application.js']).toBe(handedOn);
  });

  test.each([
    ['^4.4.0 || >=5', '{{unique-id}}', 'need Ember 5.2. Raise its peer range'],
    ['>=5.4', '{{unique-id}}', undefined],
    ['^4.4.0', '{{concat 1 2}}', undefined],
  ])('an addon for Ember %s with %s is told whether its range must rise', (range, template, note) => {
    const { stderr } = migrate({
      'package.json': {
        name: 'kit',
        keywords: ['ember-addon'],
        peerDependencies: { 'ember-source': range },
        devDependencies: { 'ember-source': '6.8.0' },
      },
      'addon/components/field.hbs': template,
    });
    expect(/need Ember.*peer range/.exec(stderr)?.[0]).toBe(note);
  });

  test('a v2 addon imports by relative paths, with the extension that each file gets', () => {
    const given = {
      'package.json': {
        name: 'kit',
        keywords: ['ember-addon'],
        'ember-addon': { version: 2 },
        devDependencies: { 'ember-source': '6.8.0' },
      },
      'src/components/card.hbs': '<Ui::Icon />',
      'src/components/ui/icon.hbs': '<i></i>',
      'src/index.js': "export { default as Icon } from './components/ui/icon.js';",
    };
    expect(migrate(given).files).toMatchObject({
      'src/components/card.gjs': expect.stringContaining("import Icon from './ui/icon.gjs';"),
      'src/index.js': "export { default as Icon } from './components/ui/icon.gjs';",
    });
    const { files } = migrate(given, {}, 'src/components/card.hbs');
    expect(files['src/components/card.gjs']).toContain("import Icon from './ui/icon.js';");
  });

  test('scoped-class is imported, and the stylesheet stays beside its component', () => {
    const { files } = migrate(
      { ...FILES, [PAGE]: '<Card @title={{scoped-class "wide"}} />', 'app/components/page.css': '.wide { top: 0 }' },
      { 'ember-scoped-css': '1.0.0' },
    );
    expect(files[NEW_PAGE]).toBe(
      "import { scopedClass } from 'ember-scoped-css';\nimport Card from 'library/components/card';\n\n<template><Card @title={{scopedClass \"wide\"}} /></template>\n",
    );
  });

  test("the script's action does not take over the keyword, and a class may be exported by name", () => {
    const { files } = migrate(
      {
        [PAGE]: '<p {{action "save"}}></p>',
        'app/components/page.js':
          "import Component from '@ember/component';\nimport { action } from '@ember/object';\nclass Page extends Component {\n  @action save() {}\n}\nexport { Page as default };\n",
      },
      { 'ember-source': '4.12.0' },
    );
    expect(files[NEW_PAGE]).toMatch(
      /action as actionDecorator.*@actionDecorator save.*<template><p \{\{action "save"\}\}/s,
    );
  });

  test('v-get becomes the get that its addon makes of it', () => {
    const { files } = migrate(
      { [PAGE]: '{{v-get @book "isValid"}}\n{{if (v-get @book @key "message") "a"}}\n' },
      { 'ember-cp-validations': '6.0.0' },
    );
    expect(files[NEW_PAGE]).toContain('{{get @book.validations "isValid"}}');
    expect(files[NEW_PAGE]).toContain('(get (get @book.validations.attrs @key) "message")');
  });

  test.each([
    ['@action save() { this.count += 1; }', '', '{{action @controller.save}}'],
    ['save() { return 1; }', '', '{{action @controller.save}}'],
    ['save() { this.count += 1; }', ' 1', '{{action join @controller @controller.save 1}}'],
    ['save() { this.count += 1; }', ' value="target.value"', 'binds this function'],
    ["save = 'store';", '', 'binds this function'],
  ])('action in a route, given the member %s and the arguments%s', (method, rest, result) => {
    const given = {
      'app/templates/application.hbs': `<p onclick={{action this.save${rest}}}></p>`,
      'app/controllers/application.js': `import Controller from '@ember/controller';\nimport { action } from '@ember/object';\nexport default class extends Controller { count = 0; ${method} }`,
    };
    const { files, left } = migrate(given, { 'ember-source': '5.12.0', 'ember-route-template': '1.0.0' });
    expect(left[0]?.reason ?? files['app/templates/application.gjs']).toContain(result);
  });

  test('the template of a route that is gone is converted like any other', () => {
    const { files } = migrate({
      'app/router.js':
        "import Router from '@ember/routing/router';\nexport default Router.extend().map(function () {});",
      'app/templates/old.hbs': '{{this.title}}',
    });
    expect(files['app/templates/old.gjs']).toContain('{{@controller.title}}');
  });

  const STYLED = {
    ...FILES,
    'app/components/card.js':
      "import Component from '@ember/component';\nexport default Component.extend({}).reopenClass({});",
    'app/components/card.scss': '& { color: red; }',
  };

  test.each([
    [[], NEW_CARD],
    [[PAGE], 'app/components/card.js'],
  ])('under ember-component-css, an imported classic callee states its name: %j', (paths, file) => {
    const { files } = migrate(STYLED, { 'ember-component-css': '0.8.1' }, ...paths);
    expect(files[file]).toContain("extend({\n  _componentIdentifier: 'card',\n})");
  });

  test('so does one whose pod has a stylesheet of any name', () => {
    const { diff } = migrate(
      {
        [PAGE]: FILES[PAGE],
        'app/components/card/template.hbs': FILES[CARD],
        'app/components/card/component.js': STYLED['app/components/card.js'],
        'app/components/card/look.scss': STYLED['app/components/card.scss'],
      },
      { 'ember-component-css': '0.8.1' },
    );
    expect(diff).toContain("_componentIdentifier: 'card'");
  });

  test.each([
    ['is a Glimmer component', { 'app/components/card.js': `${GLIMMER}export default class extends Component {}` }, []],
    [
      'has a subclass',
      { 'app/components/big-card.js': "import Card from './card';\nexport default Card.extend();" },
      [{ file: PAGE, reason: expect.stringContaining('would not find the styles') }],
    ],
  ])('but not one that %s', (_, given, reasons) => {
    const { left, diff } = migrate({ ...STYLED, ...given }, { 'ember-component-css': '0.8.1' });
    expect(left).toMatchObject(reasons);
    expect(diff).not.toContain('_componentIdentifier');
  });

  test.each([
    ['{ LIMIT }', 'LIMIT', 0],
    ['{ Card }', 'Card', 1],
    ['* as all', 'all', 1],
  ])('a styled class whose script is imported as %s', (names, used, count) => {
    const { left } = migrate(
      {
        ...STYLED,
        'app/components/card.js':
          "import Component from '@ember/component';\nexport const LIMIT = 1;\nexport const Card = Component.extend({});\nexport default Card;",
        'app/utils/limit.js': `import ${names} from '../components/card';\nexport default [${used}];`,
      },
      { 'ember-component-css': '0.8.1' },
    );
    expect(left).toHaveLength(count);
  });

  test.each([
    ['extend({\n})', 'extends Component {'],
    ['extend()', 'extends Component {'],
    ['extend({ /* To do. */ })', 'extends Component.extend({ /* To do. */ }) {'],
  ])('a classic class that is made by %j', (call, head) => {
    const script = `import Component from '@ember/component';\nexport default Component.${call};\n`;
    expect(migrate({ ...FILES, 'app/components/card.js': script }).files[NEW_CARD]).toContain(head);
  });

  test.each([
    'class Card extends Component {}\n\nexport default setComponentTemplate(layout, Card);\n',
    'export default class Card extends Component {}\n\nsetComponentTemplate(layout, Card);\n',
  ])('the call that set the template goes: %j', (code) => {
    const { files } = migrate({
      'app/templates/components/card.hbs': 'a',
      'app/components/card.js': `${GLIMMER}import { setComponentTemplate } from '@ember/component';\nimport layout from '../templates/components/card';\n\n${code}`,
    });
    expect(files[NEW_CARD]).toMatch(/^import Component from '@glimmer\/component';\n\n.*<template>a/s);
    expect(files[NEW_CARD]).not.toMatch(/layout|setComponentTemplate/);
  });

  test("a callee's import of its stylesheet is no missing module", () => {
    const { left } = migrate({
      ...FILES,
      'app/components/card.js': `${GLIMMER}import styles from './card-styles';\nexport default class extends Component { styles = styles; }`,
      'app/components/card-styles.scss': '.card { color: red; }',
    });
    expect(left).toEqual([]);
  });

  test('a lone template that had a classic class gets one', () => {
    const { files } = migrate(
      {
        'package.json': { name: 'library', devDependencies: { 'ember-source': '4.12.0' } },
        'app/templates/components/card.hbs': '{{this.title}}',
      },
      { 'ember-source': '4.12.0' },
    );
    expect(files[NEW_CARD]).toContain('export default class Card extends Component {');
  });

  test('before Ember 6.3 a route is wrapped, and its actions get a target', () => {
    const { files } = migrate(
      { 'app/templates/index.hbs': '<p {{action "save"}}></p>' },
      { 'ember-source': '4.12.0', 'ember-route-template': '1.0.0' },
    );
    expect(files['app/templates/index.gjs']).toBe(
      'import RouteTemplate from \'ember-route-template\';\n\nexport default RouteTemplate(\n  <template><p {{action "save" target=@controller}}></p></template>,\n);\n',
    );
  });

  const TYPED = {
    ...FILES,
    'tsconfig.json': '{}',
    'app/components/card.ts': `import templateOnly from '@ember/component/template-only';

const Card = templateOnly<{ Args: { title: string } }>();

export default Card;

declare module '@glint/environment-ember-loose/registry' {
  export default interface Registry {
    Card: typeof Card;
  }
}
`,
  };

  test("a signature stays, and Glint's registry as long as a loose template reads it", () => {
    const installed = { '@glint/environment-ember-loose': '1.5.0' };
    expect(migrate(TYPED, installed).files['app/components/card.gts'])
      .toBe(`import type { TOC } from '@ember/component/template-only';

const Card = <template><p>{{@title}}</p></template> satisfies TOC<{ Args: { title: string } }>;

export default Card;
`);
    expect(migrate(TYPED, installed, CARD).files['app/components/card.gts']).toContain('Card: typeof Card');
  });

  test("a helper leaves Glint's registry with the last loose template", () => {
    const helper = 'export default function shout(text: string) { return text; }\n';
    const entry =
      "\ndeclare module '@glint/environment-ember-loose/registry' {\n  export default interface Registry { shout: typeof shout }\n}\n";
    const [given, installed] = [
      { ...FILES, 'app/helpers/shout.ts': helper + entry },
      { '@glint/environment-ember-loose': '1.5.2' },
    ];
    expect(migrate(given, installed, CARD).files['app/helpers/shout.ts']).toBe(helper + entry);
    expect(migrate(given, installed).files['app/helpers/shout.ts']).toBe(helper);
  });

  test('in a TypeScript project a component gets a signature', () => {
    const { files } = migrate({ ...FILES, 'tsconfig.json': '{}', 'app/app.ts': '' });
    expect(files['app/components/card.gts']).toContain('    title: string;');
  });

  test('a signature takes the import that the template has', () => {
    const { files } = migrate({
      ...FILES,
      'tsconfig.json': '{}',
      'app/app.ts': '',
      [PAGE]: '{{yield (component "card" title="a")}}',
    });
    expect(files['app/components/page.gts']).toContain('typeof Card,');
  });
});

describe('rendering tests', () => {
  const TEST = 'tests/integration/card-test.js';
  const withTest = (body, imports = '') => ({
    ...FILES,
    [TEST]: `${imports}import { render } from '@ember/test-helpers';\nimport { hbs } from 'ember-cli-htmlbars';\n\ntest('it', async function () {\n  ${body}\n});\n`,
  });
  const BODY =
    'await render(hbs`<input /><Card @title={{this.title}} /> \\` \\\\{{a}}`);\n  const input = 1, Card = input;';

  test('locals keep clear of tags and imports, and escapes are read', () => {
    expect(migrate(withTest(BODY)).files['tests/integration/card-test.gjs'])
      .toBe(`import { render } from '@ember/test-helpers';
import CardComponent from 'library/components/card';

test('it', async function () {
  await render(<template><input /><CardComponent @title={{this.title}} /> \` \\{{a}}</template>);
  const inputValue = 1, Card = inputValue;
});
`);
  });

  test('before Ember 6.4, this gets a name', () => {
    const { files } = migrate(withTest(BODY), { 'ember-source': '5.12.0' });
    expect(files['tests/integration/card-test.gjs']).toMatch(/const self = this;\n.*@title=\{\{self\.title\}\}/);
  });

  test.each([
    ['this.layout = hbs`<Card />`;', {}, 'more than render()'],
    ['function show() { return render(hbs`{{this.a}}`); }', {}, "not the test's"],
    ['await render(hbs`<Card />`);', { '@ember/test-helpers': '4.0.0' }, 'needs @ember/test-helpers 5.0.1'],
  ])('%s is left', (body, installed, reason) => {
    expect(migrate(withTest(body), installed).left).toMatchObject([
      { file: TEST, reason: expect.stringContaining(reason) },
    ]);
  });

  test('a stub keeps the callers of its component loose', () => {
    const { left } = migrate(withTest("this.owner.register('component:card', Stub);"));
    expect(left).toMatchObject([{ file: PAGE, line: 2, reason: expect.stringContaining('would bypass') }]);
  });

  test('but not those that its test does not render', () => {
    const given = withTest("this.owner.register('component:card', Stub);\n  await render(hbs`<Card />`);");
    expect(migrate(given).left).toMatchObject([{ file: TEST }]);
    given[TEST] = given[TEST].replace('<Card />', '<Page />');
    expect(migrate(given).left.map(({ file }) => file)).toEqual([PAGE]);
  });

  test('nor those that only a route renders', () => {
    const { left } = migrate({
      ...withTest("this.owner.register('component:card', Stub);\n  await render(hbs`<p></p>`);"),
      'app/router.js':
        "import Router from '@ember/routing/router';\nexport default Router.extend().map(function () { this.route('shelf'); });",
      'app/templates/shelf.hbs': '<Page />',
    });
    expect(left).toEqual([]);
  });

  test('a template that a test replaces stays apart from its class', () => {
    const file = 'app/templates/components/note.hbs';
    const given = { ...withTest("this.owner.register('template:components/note', other);"), [file]: 'a' };
    expect(migrate(given, { 'ember-source': '5.12.0' }).left).toMatchObject([
      { file, reason: expect.stringContaining('would win over') },
    ]);
  });

  const STUB = "import stub from '../helpers/stub';\n";
  test.each([
    ["stub(this.owner, 'card');", STUB, [PAGE]],
    ["stub(this.owner, 'other');", STUB, []],
    ["const name = 'card';", '', []],
    ["for (const name of ['card']) this.owner.register('component:' + name, Stub);", '', [PAGE]],
    ["for (const name of ['component:card']) this.owner.register(name, Stub);", '', [PAGE]],
  ])('a stub under a built name: %s', (body, imports, files) => {
    const { left } = migrate({
      ...withTest(`${body}\n  await render(hbs\`<Page />\`);`, imports),
      'tests/helpers/stub.js': 'export default (owner, name, other) => owner.register(`component:${name}`, other);',
    });
    expect(left.map(({ file }) => file)).toEqual(files);
  });

  test('a template that a helper registers is a stub too', () => {
    const { left } = migrate({
      ...withTest("replace('components/card');", "import replace from '../helpers/replace';\n"),
      'tests/helpers/replace.js': 'export default (owner, name, other) => owner.register(`template:${name}`, other);',
    });
    expect(left).toMatchObject([{ file: PAGE, line: 2, reason: expect.stringContaining('would bypass') }]);
  });
});

describe('what it leaves', () => {
  test('a template that is named like an error page, and is below no route', () => {
    const file = 'app/templates/frames/error.hbs';
    const { left } = migrate({
      ...FILES,
      [file]: '{{yield}}',
      'app/components/frame.js':
        "import Component from '@ember/component';\nexport default Component.extend({ layoutName: 'frames/error' });",
    });
    expect(left).toMatchObject([{ file, reason: 'no route is known to render it, and something else may' }]);
  });

  test.each([
    ['an unknown name', { [PAGE]: '<Gone />' }, 'no component named gone'],
    ['a string from the server', { [PAGE]: '{{component @book.kind}}' }, 'may get a string'],
    ['a closing template tag', { [PAGE]: '{{! </template> }}' }, 'would end the tag'],
    ['a template that does not parse', { [PAGE]: '{{#if' }, 'does not parse'],
    [
      'an exported variable that hides a tag',
      {
        [PAGE]: '<label></label>',
        'app/components/page.js': `${GLIMMER}export const label = 1;\nexport default class extends Component {}`,
      },
      'would take over',
    ],
    [
      'a dollar sign before a curly, under an old build',
      { [PAGE]: '${{@price}}' },
      'misreads',
      { 'ember-template-imports': '3.4.2' },
    ],
    [
      'a callee that cannot be loaded',
      {
        [PAGE]: '{{#if @isRare}}<Old />{{/if}}',
        'app/components/old.js':
          "import TextArea from '@ember/component/text-area';\nexport default class extends TextArea {}",
      },
      'would fail at once',
    ],
    [
      'a name that a build rewrites',
      { [PAGE]: '{{if (macroCondition true) 1}}' },
      'it has no import',
      { '@embroider/macros': '1.0.0' },
    ],
    [
      'local-class before version 3',
      { [PAGE]: '<p local-class="a"></p>' },
      'ignores local-class',
      { 'ember-css-modules': '2.0.0' },
    ],
    [
      'the local-class helper, which gets its stylesheet from the build',
      { [PAGE]: '<p class={{local-class "a"}}></p>' },
      'an addon rewrites local-class',
      { 'ember-css-modules': '2.0.0' },
    ],
    [
      'a set whose path the build splits',
      { [PAGE]: '<a {{on "click" (set @book.title "")}}></a>' },
      'an addon rewrites set',
      { 'ember-set-helper': '1.1.1' },
    ],
    [
      'a code sample, which is found by the extension of its file',
      { [PAGE]: '{{! BEGIN-SNIPPET page }}<p></p>{{! END-SNIPPET }}' },
      'takes a code sample from page.hbs',
      { 'ember-code-snippet': '3.0.0' },
    ],
    ['a test selector with no value', { [PAGE]: '{{card data-test-card}}' }, 'data-test-card has no value'],
    [
      'a base class that renders its subclass through a re-export',
      {
        [PAGE]: '{{#if @more}}<Leaf />{{/if}}',
        'app/components/page.js': `${GLIMMER}export default class Page extends Component {}`,
        'app/components/leaf.js': "import { Page } from '../utils/bases';\nexport default class extends Page {}",
        'app/utils/bases.js': "export { default as Page } from '../components/page';",
      },
      'would close a cycle',
    ],
    [
      'a base class that renders its subclass',
      {
        [PAGE]: '{{#if @more}}<Sheet />{{/if}}',
        'app/components/page.js': `${GLIMMER}export default class Page extends Component {}`,
        'app/components/sheet.js': "import Page from './page';\nexport default class extends Page {}",
      },
      'would close a cycle',
    ],
  ])('%s', (_, given, reason, installed) => {
    const { left, files } = migrate({ ...FILES, ...given }, installed);
    expect(left).toMatchObject([{ file: PAGE, reason: expect.stringContaining(reason) }]);
    expect(files).toMatchObject({ ...given, [NEW_CARD]: expect.any(String) });
  });

  const BASE = 'app/templates/components/base.hbs';
  const CLASSIC = "import Component from '@ember/component';\n";
  const IMPORT = "import Base from 'library/components/base';\nimport { hbs } from 'ember-cli-htmlbars';\n";
  const withLayoutName = (start) =>
    `${CLASSIC}export default class extends Component { get layoutName() { return \`${start}\${this.kind}\`; } }`;
  test.each([
    [
      'a subclass with an inline layout',
      { 'app/components/sub.js': `${IMPORT}export default Base.extend({ layout: hbs\`a\` });` },
      'would inherit',
    ],
    [
      'a subclass with a colocated template',
      { 'app/components/sub.js': `${IMPORT}export default Base.extend();`, 'app/components/sub.hbs': 'a' },
    ],
    ['a layout argument', { [PAGE]: '<Base @layout={{@other}} />' }, 'may pass it another layout'],
    [
      'a reopen with a layout',
      { 'app/utils/wide.js': `${IMPORT}Base.reopen({ layout: hbs\`a\` });` },
      'gives it another layout',
    ],
    ['a reopen with none', { 'app/utils/wide.js': `${IMPORT}Base.reopen({ isWide: true });` }],
    [
      'a re-export whose own template stays',
      {
        'app/components/alias.js': "export { default } from './base';",
        'app/templates/components/alias.hbs': '<Gone />',
      },
      'would inherit',
    ],
    [
      'a re-export that a script imports',
      {
        'app/components/alias.js': "export { default } from './base';",
        'app/templates/components/alias.hbs': 'a',
        'app/utils/views.js': "import Alias from '../components/alias';\nexport default [Alias];",
      },
      'would inherit',
    ],
    ['a re-export with none', { 'app/components/alias.js': "export { default } from './base';" }],
    ['a built layoutName', { 'app/components/any.js': withLayoutName('components/') }, 'uses this template too'],
    ['a layoutName in another folder', { 'app/components/any.js': withLayoutName('components/cards/') }],
    ['a layoutName argument', { [PAGE]: '<Card @layoutName="components/base" />' }, 'uses this template too'],
  ])('a template that stands apart, and %s', (_, given, reason) => {
    const { left } = migrate(
      {
        ...FILES,
        ...given,
        [BASE]: 'base',
        'app/components/base.js': `${CLASSIC}import layout from '../templates/components/base';\nexport default Component.extend({ layout });`,
      },
      { 'ember-source': '5.12.0' },
    );
    expect(left.find(({ file }) => file === BASE)?.reason).toEqual(reason && expect.stringContaining(reason));
  });

  test.each([
    ["import.meta.glob('./components/*.js')", [CARD]],
    ['(name) => import(`./components/${name}.js`)', [CARD]],
    ["import.meta.glob('./components/*.{js,gjs}')", []],
    ["import.meta.glob(['./components/*.js', './components/*.gjs'])", []],
    ["import.meta.glob('./utils/*.js')", []],
  ])('a script that %s may find', (code, files) => {
    const given = {
      ...FILES,
      'app/components/card.js': `${GLIMMER}export default class extends Component {}`,
      'app/all.js': `export default ${code};`,
    };
    expect(migrate(given, { '@embroider/vite': '1.0.0' }).left.map(({ file }) => file)).toEqual(files);
  });

  test.each([
    ["['panel']", 1],
    ["[{ panel: 'p' }]", 1],
    ["['page']", 0],
  ])('a component that a controller holds, with the query params %s', (params, count) => {
    const { left } = migrate({
      'app/templates/application.hbs': '{{component this.panel}}',
      'app/controllers/application.js': `import Controller from '@ember/controller';\nexport default class extends Controller { panel = null; queryParams = ${params}; }`,
    });
    expect(left).toMatchObject(Array(count).fill({ reason: expect.stringContaining('may get a string') }));
  });

  test("an in-repo addon's call of the app's component", () => {
    const { left } = migrate({
      ...FILES,
      'package.json': {
        name: 'library',
        'ember-addon': { paths: ['lib/kit'] },
        devDependencies: { 'ember-source': '6.8.0' },
      },
      'lib/kit/package.json': { name: 'kit', keywords: ['ember-addon'] },
      'lib/kit/addon/components/panel.hbs': '<Card />',
    });
    expect(left).toMatchObject([{ remedy: 'Move it to kit, or pass it in' }]);
  });

  test("the caller of an installed addon's template that stands apart", () => {
    const installed = addon('kit', {
      'app/components/note.js': `${GLIMMER}export default class extends Component {}`,
      'app/templates/components/note.hbs': 'a',
    });
    const { left } = migrate({ ...installed, [PAGE]: '<Note />' }, { kit: '1.0.0', 'ember-source': '5.12.0' });
    expect(left).toMatchObject([{ file: PAGE, remedy: expect.stringContaining('Upgrade kit') }]);
  });

  test('a class gets no layout that its re-export would take over', () => {
    const given = {
      [PAGE]: '<Base />',
      [BASE]: 'base',
      'app/components/base.js': `${CLASSIC}export default Component.extend({});`,
      'app/components/alias.js': "export { default } from './base';",
    };
    expect(migrate(given, { 'ember-source': '5.12.0' }).files).toEqual(given);
  });

  test('a Glimmer class is not given a template that its subclass would inherit', () => {
    const given = {
      [PAGE]: '<Base />',
      [BASE]: '<Gone />',
      'app/components/base.js': `${GLIMMER}export default class Base extends Component {}`,
      'app/components/sub.js': "import Base from './base';\nexport default class Sub extends Base {}",
      'app/templates/components/sub.hbs': '<Gone />',
    };
    expect(migrate(given, { 'ember-source': '5.12.0' }).files).toEqual(given);
  });

  test('a dependency that an addon must declare is named once', () => {
    const { left, stderr } = migrate({
      ...addon('voice', SHOUT),
      'package.json': {
        name: 'kit',
        keywords: ['ember-addon'],
        devDependencies: { 'ember-source': '6.8.0', voice: '1.0.0' },
      },
      'addon/components/card.hbs': '{{shout "a"}}',
      'addon/components/page.hbs': '{{shout "b"}}',
    });
    expect(left).toHaveLength(2);
    expect(stderr.match(/Add voice to the dependencies of kit/g)).toHaveLength(1);
  });

  const KIT = {
    'package.json': {
      name: 'library',
      'ember-addon': { paths: ['lib/kit'] },
      devDependencies: { 'ember-source': '5.12.0' },
    },
    'lib/kit/package.json': { name: 'kit', keywords: ['ember-addon'] },
    'lib/kit/addon/components/note.js': `${CLASSIC}export default Component.extend({});`,
    'lib/kit/addon/components/panel.hbs': '<Note />',
    'lib/kit/app/components/panel.js': "export { default } from 'kit/components/panel';",
  };
  test.each([
    ['app', []],
    ['lib/kit/app', ['lib/kit/app/templates/components/note.hbs']],
  ])("an addon's call of its class, to which a re-export in %s gives a template", (tree, others) => {
    const { left } = migrate(
      {
        ...KIT,
        [`${tree}/components/note.js`]: "export { default } from 'kit/components/note';",
        [`${tree}/templates/components/note.hbs`]: 'a',
      },
      { 'ember-source': '5.12.0' },
    );
    expect(left.map(({ file }) => file)).toEqual([...others, 'lib/kit/addon/components/panel.hbs']);
  });

  test('a caller waits for a template that stands apart from its class', () => {
    const given = {
      [PAGE]: '<Note />',
      'app/components/note.js': `${GLIMMER}export default class extends Component {}`,
      'app/templates/components/note.hbs': 'a',
    };
    const { left } = migrate(given, { 'ember-source': '5.12.0' }, PAGE);
    expect(left).toMatchObject([{ file: PAGE, remedy: 'Convert app/templates/components/note.hbs with it' }]);
  });

  test.each([
    ["app.inject('component', 'store', 'service:store')", 2],
    ["app.inject(`component:${app.name}`, 'store', 'service:store')", 1],
    ["app.inject('component:card', 'store', 'service:store')", 1],
    ["app.inject('route', 'store', 'service:store')", 0],
  ])('before Ember 4, an initializer with %s', (code, count) => {
    const given = { ...FILES, 'app/initializers/store.js': `export default { initialize: (app) => ${code} };` };
    expect(migrate(given, { 'ember-source': '3.28.0' }).left).toHaveLength(count);
  });

  test.each([
    ['tailwind.config.js', "module.exports = { content: ['./app/**/*.{hbs,js}'] };", 2],
    ['tailwind.config.js', 'module.exports = { content: [`${__dirname}/app/**/*.{hbs,gjs}`] };', 0],
    ['ember-cli-build.js', "module.exports = () => purgeCss({ content: ['./app/**/*.hbs'] });", 2],
  ])('a tool that looks for classes, by %s with %s', (config, code, count) => {
    const { left } = migrate({ ...FILES, [config]: code });
    expect(left.map(({ remedy }) => remedy)).toEqual(Array(count).fill('Add gjs and gts to its globs'));
  });

  test.each([
    ["{ only: ['whisper'] }", [PAGE]],
    ["{ except: ['shout'] }", [PAGE]],
    ["{ only: ['shout'] }", []],
    ["{ except: ['whisper'] }", []],
  ])('a helper of an addon whose options are %s', (options, files) => {
    const given = {
      ...addon('voice', SHOUT),
      'ember-cli-build.js': `module.exports = (defaults) => new EmberApp(defaults, { voice: ${options} });`,
      [PAGE]: '{{shout "a"}}',
    };
    expect(migrate(given, { voice: '1.0.0' }).left.map(({ file }) => file)).toEqual(files);
  });

  test('the layout of a Glimmer component is a property like any other', () => {
    const { left } = migrate(
      {
        'app/components/note.js': `${GLIMMER}export default class extends Component { get layout() { return this.args.layout; } }`,
        'app/templates/components/note.hbs': '<p class={{this.layout}}></p>',
        [PAGE]: '<Note @layout="wide" />',
      },
      { 'ember-source': '5.12.0' },
    );
    expect(left).toEqual([]);
  });

  test('what must be installed is said once', () => {
    const { stderr, files } = migrate(FILES, { 'ember-cli-htmlbars': '6.0.0', 'ember-cli-babel': '7.26.0' });
    expect(files).toEqual(FILES);
    expect(stderr.match(/Install ember-template-imports, and upgrade ember-cli-babel to 8.2/g)).toHaveLength(1);
  });
});

describe('the command', () => {
  test('its diff applies in a subfolder of a repository, and gives what --write does', () => {
    const given = {
      ...FILES,
      'app/components/empty.hbs': '',
      'app/components/empty.js': `${GLIMMER}export default class extends Component {}\n`,
    };
    const root = scratchFolder();
    const site = `${root}/site`;
    write(site, appFiles(given));
    commitAll(root);
    const { status, stderr } = spawnSync('git', ['apply'], {
      cwd: site,
      input: cli(site, ['migrate']).stdout,
      encoding: 'utf8',
    });
    expect(status, stderr).toBe(0);
    expect(readAll(site)).toEqual(migrate(given).files);
  });

  test('it refuses to write over uncommitted changes', () => {
    const directory = commitAll(createApp(FILES));
    write(directory, { [CARD]: '<b>{{@title}}</b>' });
    expect(cli(directory, ['migrate', '--write'])).toMatchObject({ status: 2, stderr: expect.stringContaining(CARD) });
    expect(read(directory, PAGE)).toBe(FILES[PAGE]);
  });

  test('todos go along, also those of other rules', () => {
    const directory = createApp({
      ...FILES,
      'app/templates/application.hbs':
        '<div>\n  {{card titel="a"}}\n  <img\n    src={{this.sorce}}>\n</div>\n<img\n  src={{this.source}}\n>\nBare\ntext\n',
      'app/controllers/application.js':
        "import Controller from '@ember/controller';\nexport default class extends Controller { source = 1; }",
      ...hostConfig({
        extends: ['crosscheck:recommended'],
        rules: { 'require-valid-alt-text': true, 'no-bare-strings': true },
      }),
    });
    const listRules = () =>
      Object.values(
        JSON.parse(hostCommand(directory, ['app', '--format', 'json', '--include-todo', '--no-clean-todo']).stdout),
      )
        .flat()
        .map(({ rule, severity }) => `${rule} ${severity}`);
    hostCommand(directory, ['app', '--update-todo']);
    expect(listRules()).toHaveLength(5);
    expect(cli(directory, ['migrate', '--write', '--force']).stderr).toContain('Converted 3 of 3');
    expect(listRules()).toEqual(Array(5).fill(expect.stringMatching(/ -1$/)));
  });

  test('the baseline goes along', () => {
    const directory = createApp({ ...FILES, [PAGE]: '{{card titel="a"}}' });
    cli(directory, ['check', '--update-baseline']);
    cli(directory, ['migrate', '--write', '--force']);
    expect(read(directory, 'crosscheck-baseline.json')).toContain(NEW_PAGE);
    expect(cli(directory, ['check', '--json']).stdout.trim()).toBe('[]');
  });
});
