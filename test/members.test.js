import { expect, test } from 'vitest';
import { cli } from './support/hosts.js';
import { createApp } from './support/project.js';

const FILES = {
  'app/router.js': `import EmberRouter from '@ember/routing/router';
export default class Router extends EmberRouter {}
Router.map(function () { this.route('loans', function () {}); });`,
  'app/services/desk.js': `import Service from '@ember/service';
export default class extends Service { clerk = null; open() { this.isOpen = true; } }`,
  'app/services/flags.js': `import Service from '@ember/service';
export default class extends Service { unknownProperty() {} }`,
  'app/controllers/loans/index.js': `import Controller from '@ember/controller';
import { service } from '@ember/service';
export default class extends Controller { @service desk; }`,
  'app/routes/loans/index.js': `import Route from '@ember/routing/route';
export default class extends Route { setupController(controller) { controller.page = 1; } }`,
  'app/templates/loans/index.hbs': '{{this.desk.clerk}} {{@model.title}}',
};

const json = (directory, ...args) => JSON.parse(cli(directory, [...args, '--json']).stdout);

test('show lists the members of a service or a controller, and says if there may be more', () => {
  const directory = createApp(FILES);
  expect(json(directory, 'show', 'service:desk')).toEqual({
    name: 'service:desk',
    file: 'app/services/desk.js',
    members: ['clerk', 'isOpen', 'open'],
    setByRoutes: [],
    membersOpen: null,
  });
  expect(cli(directory, ['show', 'controller:loans.index']).stdout).toMatch(/Members:\n +desk\nSet by routes:\n +page/);
  expect(cli(directory, ['show', 'service:flags']).stdout).toContain('and perhaps more: it has `unknownProperty`');
  expect(cli(directory, ['show', 'service:door'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('There is no service door'),
  });
});

test('doctor counts the parts of paths that are read from a known value', () => {
  expect(json(createApp(FILES), 'doctor').paths).toMatchObject({ total: 3, told: 2 });
});
