/** A small app with a cycle, a dynamic call and dead code of each kind. */
export const LIBRARY = {
  'app/templates/application.hbs': '<Shelf @title="New" as |shelf|><shelf.Book @isbn="1" /></Shelf>',
  'app/templates/loans/index.hbs': '<Tree /> {{component this.widget}}',
  'app/routes/loans/index.js':
    "import dueDate from 'library/utils/due-date';\nexport default class { model = dueDate; }",
  'app/utils/due-date.js': 'export default () => new Date();',
  'app/components/shelf.hbs':
    '<ul class="shelf" ...attributes>{{@title}} {{yield (hash Book=(component "book") count=1)}}</ul>',
  'app/components/shelf.css': '.shelf { margin: 0; }\n.wide { margin: 1px; }',
  'app/components/book.gts': [
    "import type { TOC } from '@ember/component/template-only';",
    "import Cover from './ui/cover';",
    'export default <template><li><Cover @isbn={{@isbn}} /></li></template> satisfies TOC<{ Args: { isbn: string } }>;',
  ].join('\n'),
  'app/components/ui/cover.hbs': '{{shout @isbn}}',
  'app/components/tree.hbs': '{{#if @more}}<Branch />{{/if}}',
  'app/components/branch.hbs': '<Tree @more={{false}} />',
  'app/components/poster.hbs': '<p class="poster"></p>',
  'app/components/poster.css': '.poster { margin: 0; }',
  'app/components/orphan.css': '.orphan { margin: 0; }',
  'app/components/canvas.js': "import Component from '@ember/component';\nexport default class extends Component {}",
  'app/helpers/shout.js': 'export default (text) => text;',
  'app/helpers/whisper.js': 'export default (text) => text;',
  'app/modifiers/sticky.js': 'export default () => {};',
  'tests/sticky-test.js': "import { hbs } from 'ember-cli-htmlbars';\nrender(hbs`<p {{sticky}}></p>`);",
};

export const SCOPED = { 'ember-scoped-css': '3.5.2' };
