// Generates files in two forms at once, as written and as --fix must leave them, and runs the real host on the first.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { HOSTS, ruleSettings } from './support/hosts.js';
import { createApp, write } from './support/project.js';

const RULES = ['no-unknown-argument', 'no-dropped-attributes'];
const RUNS = { seed: 20_240_611, numRuns: 60 };

/** Each argument of the component, with the spellings that have one right answer. */
const TYPOS = {
  dueDate: ['@due-date', '@due_date', '@duedate', 'dueDate', 'due-date'],
  onPick: ['@onpick', '@on-pick', 'onpick'],
  title: ['@tiTle', 'title'],
};
const CARD = { 'app/components/card.hbs': '{{@dueDate}} {{@onPick}} {{@title}} {{@isbn}} {{@iSBN}} {{yield}}' };
/** Reported, but a guess or a choice between two. */
const BEYOND_FIXING = ['@titel', '@isBn', 'role'];

const kept = (text) => ({ before: text, after: text });
const joined = (pieces) => ({
  before: pieces.map(({ before }) => before).join(''),
  after: pieces.map(({ after }) => after).join(''),
});
const oneOf = (...texts) => fc.constantFrom(...texts).map(kept);
const sequence = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? oneOf(part) : part))).map(joined);
const several = (part, minLength, maxLength) => fc.array(part, { minLength, maxLength }).map(joined);

const gap = oneOf(' ', '   ', '\n  ', '\r\n\t');
const value = oneOf('"a"', "'📚'", '"$& $1"', '{{@a}}', '{{ concat "é" \'👩‍👩‍👧\' }}', '"a &amp; {{@b}}"', '""');
const filler = oneOf(
  ...['\n', '\r\n', '📚', '&nbsp;', '\\{{kept}} <br>', '{{~@a~}}', '<br/>', "<p  title='a' >é</p>"],
  ...['{{!-- <Card @due-date="a" /> --}}', '<!-- title="a" -->'],
);
const attribute = (name) => sequence(gap, name, '=', value);

/** One argument: absent, right, fixable, or a typo whose fix would make a duplicate. */
function argument(name) {
  const typos = TYPOS[name];
  const fixable = fc.constantFrom(...typos).map((typo) => ({ before: typo, after: `@${name}` }));
  const rivals = fc.shuffledSubarray([`@${name}`, ...typos], { minLength: 2, maxLength: 2 });
  return fc.oneof(
    oneOf(''),
    attribute(`@${name}`),
    { arbitrary: attribute(fixable), weight: 3 },
    rivals.chain((names) => sequence(...names.map(attribute))),
  );
}

const attributes = fc
  .shuffledSubarray([...Object.keys(TYPOS).map(argument), ...BEYOND_FIXING.map(attribute)])
  .chain((parts) => sequence(...parts));
const untouched = (part) => part.map(({ before }) => kept(before));
const DISABLE = `{{! template-lint-disable ${RULES.map((rule) => `crosscheck/${rule}`).join(' ')} }}`;

const call = fc.oneof(
  { arbitrary: sequence('<Card', attributes, oneOf(' />', '>📚</Card>')), weight: 4 },
  sequence('{{Card', gap, fc.constant({ before: 'due-date', after: 'dueDate' }), '="📚"}}'),
  untouched(sequence(`<Card ${DISABLE}`, attributes, ' />')),
  untouched(sequence(`<div>${DISABLE}<Card`, attributes, ' /></div>')),
);
const template = several(fc.oneof(filler, call), 1, 5);
const byteOrderMark = oneOf('', '\uFEFF');

const script = oneOf('\n', '\r\n', '\n// 📚 <Card title="a" />\r\n', "\nlog('👩‍👩‍👧',   `$&`);\n");
const tag = sequence('<template>', template, '</template>');
const statement = fc.oneof(
  sequence(script, 'use(', tag, ');'),
  sequence(script, 'use(class extends Component { ', tag, ' });'),
  tag.map((same) => joined([kept('\nuse('), same, kept(', '), same, kept(');')])),
);
const IMPORTS = "import Component from '@glimmer/component';\nimport Card from './card';";

const FILES = {
  hbs: sequence(byteOrderMark, template).map(({ before, after }) => ({
    before: before.replaceAll('{{Card', '{{card'),
    after: after.replaceAll('{{Card', '{{card'),
  })),
  gjs: sequence(byteOrderMark, IMPORTS, several(statement, 2, 4), oneOf('', '\n', '\r\n')),
};

const NAME_RULES = [
  ...RULES,
  'no-invalid-call',
  ...['component', 'helper', 'property', 'block', 'block-param', 'member'].map((kind) => `no-unknown-${kind}`),
];
const LIBRARY = {
  'app/components/book-case.hbs': '{{@label}} {{yield (hash rowCount=1) to="topRow"}}',
  'app/components/page.js':
    "import Component from '@glimmer/component';\nexport default class extends Component { isOpen = true; size = { maxRows: 1 }; }",
  'app/helpers/late-fee.js': 'export default function lateFee() { return 1; }',
  'app/templates/index.hbs': '<Page @book={{@model}} />',
};

const respelt = (after, ...typos) => fc.constantFrom(...typos).map((before) => ({ before, after }));
const readable = fc.oneof(
  respelt('this.isOpen', 'this.isopen', 'this.is_open', 'isOpen'),
  respelt('@book.title', 'this.book.title', 'book.title'),
  respelt('this.size.maxRows', 'this.size.max-rows'),
);
const bookCase = fc.tuple(
  respelt('BookCase', 'Bookcase', 'Book::Case', 'BookCase'),
  respelt('topRow', 'top-row', 'topRow'),
);
const misnamed = fc.oneof(
  sequence('{{if', gap, readable, ' "📚"}}'),
  sequence('{{concat (', respelt('late-fee', 'lateFee', 'latefee'), ')}}'),
  sequence('<Input', attribute(respelt('@type', 'type')), attribute(respelt('placeholder', '@placeholder')), ' />'),
  sequence('<BookCase', gap, '@label={{', respelt('(late-fee)', 'late-fee'), '}} />'),
  bookCase.chain((names) => {
    const [name, block] = names.map((each) => fc.constant(each));
    return sequence(
      '<',
      name,
      '><:',
      block,
      ' as |row|>',
      filler,
      '{{row.',
      respelt('rowCount', 'rowcount'),
      '}}</:',
      block,
      '></',
      name,
      '>',
    );
  }),
);

test.each(Object.keys(HOSTS))('%s fixes every kind of name, leaves no finding and is then done', async (host) => {
  const file = 'app/components/page.hbs';
  const open = (text) => HOSTS[host](createApp({ ...LIBRARY, [file]: text }), ruleSettings(NAME_RULES));
  await fc.assert(
    fc.asyncProperty(sequence(byteOrderMark, several(sequence(filler, misnamed), 2, 6)), async ({ before, after }) => {
      expect(await (await open(before)).fix(file, before)).toBe(after);
      const { lint, fix } = await open(after);
      expect(await lint(file, after)).toEqual([]);
      expect(await fix(file, after)).toBe(after);
    }),
    { ...RUNS, numRuns: 20 },
  );
});

describe.each(Object.keys(HOSTS))('%s', (host) => {
  test.each(Object.keys(FILES))(
    '--fix fixes the typos in .%s, changes no other byte, and is then done',
    async (ending) => {
      const directory = createApp(CARD);
      const { fix } = await HOSTS[host](directory, ruleSettings(RULES));
      const file = `app/components/page.${ending}`;
      const fixSaved = (text) => {
        write(directory, { [file]: text });
        return fix(file, text);
      };
      let changed = 0;
      await fc.assert(
        fc.asyncProperty(FILES[ending], async ({ before, after }) => {
          expect(await fixSaved(before)).toBe(after);
          expect(await fixSaved(after)).toBe(after);
          if (before !== after) changed += 1;
        }),
        RUNS,
      );
      expect(changed).toBeGreaterThan(RUNS.numRuns / 4);
    },
  );
});
