import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { parseSelectors } from '#built/lib/extract/css/selectors.js';
import { INTERACTIVE_TAGS } from '#built/lib/graph/rendering/controls.js';
import { mainHost, ruleSettings } from './support/hosts.js';
import { createApp } from './support/project.js';

const RULES = ruleSettings(['no-nested-interactive', 'no-invalid-nesting', 'no-duplicate-id']);

async function messagesFor(source, length, templateAt) {
  const files = Object.fromEntries(Array.from({ length }, (_, at) => [`app/components/c${at}.hbs`, templateAt(at)]));
  const { lint } = await mainHost(createApp({ ...files, 'app/templates/index.hbs': source }), RULES);
  return (await lint('app/templates/index.hbs', source)).map(({ message }) => message);
}

test('the interactive tags are those of the standard', () => {
  const spec = createRequire(import.meta.url)('@markuplint/html-spec');
  const tags = spec.def['#contentModels']['#interactive'].flatMap(parseSelectors).map(({ first }) => first.value);
  expect([...INTERACTIVE_TAGS.keys()]).toEqual(tags);
});

test('an argument and a block pass through ten thousand components', { timeout: 120_000 }, async () => {
  const messages = await messagesFor('<C0 @isButton={{true}}><input></C0>', 10_000, (at) =>
    at < 9999
      ? `<div><C${at + 1} @isButton={{@isButton}}>{{yield}}</C${at + 1}></div>`
      : '{{#if @isButton}}<button>{{yield}}</button>{{/if}}',
  );
  expect(messages).toEqual([expect.stringContaining('<C4> → … → <C9999> → <button> (app/components/c9999.hbs)')]);
});

test('a tree that doubles at each level is not expanded', async () => {
  const messages = await messagesFor('<a href="/"><C0 /></a>', 60, (at) =>
    at < 59 ? `<C${at + 1} @side="left" /><C${at + 1} @side="right" />` : '<input>',
  );
  expect(messages).toEqual([expect.stringMatching(/^<C0> → .* → <C59> → <input> .* inside <a>/)]);
});
