// Directive comments are read by our own code, so it is held to the behaviour of a rule of the host.
import { Rule } from 'ember-template-lint';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mainHost } from './support/hosts.js';
import { createApp, PACKAGE } from './support/project.js';

const ID = 'crosscheck/no-unknown-component';
const FILE = 'app/templates/index.hbs';
const APP = { [FILE]: '' };

class Reference extends Rule {
  visitor() {
    return { ElementNode: (node) => node.tag === 'Absent' && this.log({ node, message: 'absent' }) };
  }
}

const comment = fc.constantFrom(
  ...['disable', 'enable', 'disable-tree', 'enable-tree'].flatMap((action) =>
    ['', ID, `"${ID}"`, 'no-log', `no-log ${ID}`].map((names) => `{{! template-lint-${action} ${names} }}`),
  ),
);
const { nodes } = fc.letrec((tie) => ({
  nodes: fc.array(tie('node'), { maxLength: 4 }).map((parts) => parts.join('\n')),
  node: fc.oneof(
    { maxDepth: 3 },
    fc.constant('<Absent />'),
    comment,
    tie('nodes').map((body) => `{{#if @a}}${body}{{/if}}`),
    fc
      .tuple(fc.constantFrom('div', 'Absent'), fc.option(comment, { nil: '', freq: 2 }), tie('nodes'))
      .map(([tag, inTag, body]) => `<${tag} ${inTag}>${body}</${tag}>`),
  ),
}));

test.each([false, true])(
  'comments have the scope that the host gives them (unused ones reported: %s)',
  async (reportUnusedDisableDirectives) => {
    const directory = createApp(APP);
    const ours = await mainHost(directory, { [ID]: true }, { reportUnusedDisableDirectives });
    const plugins = [{ name: 'reference', rules: { [ID]: Reference } }];
    const theirs = await mainHost(directory, { [ID]: true }, { plugins, reportUnusedDisableDirectives });
    const places = async (host, source) =>
      (await host.lint(FILE, source)).map(({ line, column, rule }) => `${line}:${column} ${rule}`).sort();
    await fc.assert(
      // The host does not see quoted names when it looks for unused comments.
      fc.asyncProperty(
        nodes.filter((source) => !reportUnusedDisableDirectives || !source.includes('"')),
        async (source) => {
          expect(await places(ours, source)).toEqual(await places(theirs, source));
        },
      ),
      { seed: 7, numRuns: 200 },
    );
  },
);

test('a configure comment sets the severity, or turns the rule off', async () => {
  const { lint } = await mainHost(createApp(APP), { [ID]: true });
  const source = `<A1 {{! template-lint-configure ${ID} "warn" }} /> <B1 {{! template-lint-configure ${ID} false }} /> <C1 />`;
  expect((await lint(FILE, source)).map(({ source: name, severity, message }) => [name, severity, message])).toEqual([
    ['A1', 1, expect.stringContaining('<A1> is not a component')],
    ['C1', 2, expect.stringContaining('<C1> is not a component')],
  ]);
});

test('a mistake in a comment is reported once, with or without rules of the host', async () => {
  const directory = createApp(APP);
  for (const extra of [{}, { 'no-log': true }]) {
    const { lint } = await mainHost(directory, extra, { plugins: [PACKAGE], extends: ['crosscheck:recommended'] });
    const messages = async (source) => (await lint(FILE, source)).map(({ message }) => message);
    expect(await messages('{{! template-lint-disable crosscheck/nope }}')).toEqual([
      expect.stringContaining('unrecognized rule name'),
    ]);
    expect(await messages(`{{! template-lint-configure ${ID} {oops }}`)).toEqual([
      expect.stringContaining('not valid JSON'),
    ]);
  }
});

test('--fix takes our rule out of a comment that silences nothing', async () => {
  const { fix } = await mainHost(
    createApp(APP),
    { [ID]: true, 'no-log': true },
    { reportUnusedDisableDirectives: true },
  );
  expect(await fix(FILE, `{{! template-lint-disable ${ID} no-log }}{{log 1}}`)).toBe(
    '{{! template-lint-disable no-log }}{{log 1}}',
  );
  expect(await fix(FILE, `{{!-- template-lint-disable ${ID} --}}<p></p>`)).toBe('<p></p>');
});
