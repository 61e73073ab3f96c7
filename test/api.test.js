import { expect, test } from 'vitest';
import { loadProject } from 'ember-template-lint-plugin-crosscheck/api';
import { LIBRARY, SCOPED } from './support/library-app.js';
import { createApp, read, write } from './support/project.js';

const load = (files = LIBRARY) => loadProject(createApp(files, SCOPED));
const names = (items) => items.map(({ name }) => name);

test('lists components, routes and entry points', () => {
  const project = load();
  expect(names(project.components())).toEqual(['book', 'branch', 'canvas', 'poster', 'shelf', 'tree', 'ui/cover']);
  expect(names(project.routes())).toEqual(['route:application', 'route:loans.index']);
  expect(project.entryPoints()).toMatchObject([
    { name: 'route:application', reason: 'route' },
    { name: 'route:loans.index' },
  ]);
});

test('a component is found by name, tag or file, and a typo gets a suggestion', () => {
  const project = load();
  for (const name of ['ui/cover', 'Ui::Cover', '<Ui::Cover>', 'app/components/ui/cover.hbs'])
    expect(project.find(name).name).toBe('ui/cover');
  expect(() => project.find('shlef')).toThrow('Did you mean shelf?');
});

test('gives contracts and styles', () => {
  const project = load();
  expect(project.contractOf('shelf')).toMatchObject({
    arguments: [{ name: 'title', isRequired: false }],
    argumentsOpen: null,
    blocks: [
      {
        name: 'default',
        params: [{ kind: 'hash', entries: { Book: { kind: 'component', names: ['book'] }, count: { kind: 'value' } } }],
      },
    ],
    attributes: 'lands',
  });
  expect(project.contractOf('book')).toMatchObject({
    arguments: [{ name: 'isbn', isRequired: true }],
    attributes: 'dropped',
  });
  expect(project.stylesOf('shelf')).toEqual([
    { file: 'app/components/shelf.css', isInline: false, classes: ['shelf', 'wide'], unusedSelectors: ['.wide'] },
  ]);
});

test('gives dependencies and dependents, and says where some may be hidden', () => {
  const project = load();
  expect(project.dependenciesOf('shelf')).toEqual({ names: ['book'], mayHaveMore: false });
  expect(project.dependenciesOf('shelf', { transitive: true }).names).toEqual(['book', 'ui/cover']);
  expect(project.dependenciesOf('route:loans.index')).toEqual({ names: ['tree'], mayHaveMore: true });
  expect(project.dependentsOf('ui/cover', { transitive: true }).names).toEqual(['book', 'route:application', 'shelf']);
});

test('gives cycles, an order, and the files that a route needs', () => {
  const project = load();
  expect(project.cycles()).toEqual([['branch', 'tree']]);
  const order = project.dependencyOrder();
  expect(order.filter((name) => ['ui/cover', 'book', 'shelf', 'route:application'].includes(name))).toEqual([
    'ui/cover',
    'book',
    'shelf',
    'route:application',
  ]);
  expect(project.filesNeededBy('loans.index')).toEqual([
    'app/components/branch.hbs',
    'app/components/tree.hbs',
    'app/routes/loans/index.js',
    'app/templates/loans/index.hbs',
    'app/utils/due-date.js',
  ]);
  expect(project.filesNeededBy('shelf')).toEqual(
    expect.arrayContaining(['app/components/shelf.css', 'app/helpers/shout.js']),
  );
});

test('updates and removes one file, from text or from the disk, and writes nothing', () => {
  const directory = createApp(LIBRARY, SCOPED);
  const project = loadProject(directory);
  project.updateFile('app/components/new/badge.hbs', '<Poster />');
  expect(project.dependentsOf('poster').names).toEqual(['new/badge']);
  project.removeFile('app/components/poster.hbs');
  expect(project.dependenciesOf('new/badge').names).toEqual([]);
  expect(read(directory, 'app/components/poster.hbs')).toBe(LIBRARY['app/components/poster.hbs']);
  write(directory, { 'app/components/poster.hbs': '{{@size}}' });
  project.updateFile('app/components/poster.hbs');
  expect(names(project.contractOf('poster').arguments)).toEqual(['size']);
});

test('names that clash in a workspace get their package', () => {
  const app = (name) => ({ [`apps/${name}/package.json`]: { name }, [`apps/${name}/app/components/logo.hbs`]: '' });
  const project = load({ 'package.json': { workspaces: ['apps/*'] }, ...app('desk'), ...app('kiosk') });
  expect(names(project.components())).toEqual(['desk:logo', 'kiosk:logo']);
  expect(() => project.find('logo')).toThrow('ambiguous');
});
