// `.lint-todo`, through the host's command. A todo goes only when its fault is known to be gone.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { hostCommand, hostConfig } from './support/hosts.js';
import { createApp, read, write } from './support/project.js';

const INDEX = 'app/templates/index.hbs';
const SHELF = 'app/components/shelf.hbs';
const SLIP = 'app/components/slip.gts';
const slip = (more) => `import Component from '@glimmer/component';
export default class extends Component<{ Args: { reader: string } }> { ${more} <template>{{@reader.name}}</template> }`;

/** The todo for the missing `@reader` has a source that its own template does not spell. */
function libraryWithTodos() {
  const directory = createApp(
    {
      ...hostConfig({ extends: ['crosscheck:recommended'] }),
      'node_modules/desk-kit/package.json': { name: 'desk-kit', version: '1.0.0', keywords: ['ember-addon'] },
      'node_modules/desk-kit/app/components/desk.hbs': '{{@clerk}}',
      [SHELF]: '{{@books}}',
      [SLIP]: slip(''),
      [INDEX]: '<Ladder />\n<Shelf @boks="a" />\n<Desk @clark="a" />\n<Slip />\n',
    },
    { 'desk-kit': '1.0.0' },
  );
  const lint = (...args) => hostCommand(directory, ['.', ...args], { env: { CI: 'false' } });
  lint('--update-todo');
  const log = read(directory, '.lint-todo');
  expect(log.match(/^add/gm)).toHaveLength(4);
  const uninstall = () => fs.rmSync(path.join(directory, 'node_modules/desk-kit'), { recursive: true });
  const removed = () => read(directory, '.lint-todo').match(/^remove\|.*?\|.*?\|/gm) ?? [];
  return { directory, lint, log, uninstall, removed };
}

test.each([
  ['a dependency is not installed', null, 'desk-kit is not installed'],
  ['the settings have a typo', { 'crosscheck.toml': 'exlude = []' }, 'the settings have a mistake'],
  ['the script of a callee does not parse', { [SLIP]: slip('get (') }, 'slip.gts cannot be read'],
  ['the template of a callee does not parse', { [SHELF]: '{{#if' }, 'shelf.hbs cannot be read'],
  ['their own file does not parse', { [INDEX]: '<Ladder>' }, 'index.hbs cannot be read'],
  [
    'the options of a rule have a typo',
    hostConfig({ extends: ['crosscheck:recommended'], rules: { 'crosscheck/no-missing-argument': { strict: 1 } } }),
    'crosscheck/no-missing-argument has failed',
  ],
])('every todo is kept while %s', (_cause, files, reason) => {
  const { directory, lint, log, uninstall } = libraryWithTodos();
  if (files) write(directory, files);
  else uninstall();
  expect(lint().stderr).toContain(reason);
  lint('--fix');
  expect(read(directory, '.lint-todo')).toBe(log);
});

test('in CI, a todo that cannot be checked is not taken for one that passes', () => {
  const { lint, uninstall } = libraryWithTodos();
  uninstall();
  expect(lint('--no-clean-todo')).toMatchObject({ status: 0, stdout: expect.not.stringContaining('passes') });
});

test('from another folder too', () => {
  const { directory, log } = libraryWithTodos();
  write(directory, { [SLIP]: slip('get (') });
  hostCommand(path.dirname(directory), ['.', '--working-directory', directory], { env: { CI: 'false' } });
  expect(read(directory, '.lint-todo')).toBe(log);
});

test('a todo goes once its fault is fixed, in either file', () => {
  const { directory, lint, removed } = libraryWithTodos();
  write(directory, { [SHELF]: '{{@boks}}', [INDEX]: '\n<Shelf @boks="a" />\n<Desk @clark="a" />\n<Slip />\n' });
  expect(lint()).toMatchObject({ status: 0, stderr: '' });
  expect(removed().sort()).toEqual([
    'remove|ember-template-lint|crosscheck/no-unknown-argument|',
    'remove|ember-template-lint|crosscheck/no-unknown-component|',
  ]);
});
