import { setApplication } from '@ember/test-helpers';
import { start } from 'ember-qunit';
import QUnit from 'qunit';
import App from '../app/app.js';

import.meta.glob('./*-test.gjs', { eager: true });

const results = [];
QUnit.on('testEnd', ({ fullName, status, errors }) => {
  results.push({
    name: fullName.join(': '),
    status,
    errors: errors.map(({ message, actual, expected }) => ({ message, actual, expected })),
  });
});
// scripts/test-browser.mjs waits for this.
QUnit.on('runEnd', ({ status }) => (window.testRun = { status, results }));

setApplication(App.create({ autoboot: false, rootElement: '#ember-testing' }));
start();
