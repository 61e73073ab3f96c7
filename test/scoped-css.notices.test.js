import { expect, test } from 'vitest';
import { hostCommand, hostConfig } from './support/hosts.js';
import { createApp } from './support/project.js';

const BROKEN = '.row { top: 0 }\n  .spare { top: 0';
const BOOK = { 'app/components/book.css': '.row { top: 0 }', 'app/components/book.hbs': '<p class="row"></p>' };

test.each([
  [
    'app/components/shelf.css:2:3',
    {
      'app/components/shelf.css': BROKEN,
      'app/components/shelf.gjs': 'const Row = <template><p></p></template>;\n<template><Row /></template>',
    },
  ],
  ['app/components/shelf.hbs:3:3', { 'app/components/shelf.hbs': `<p></p>\n<style scoped>${BROKEN}</style>` }],
  [
    'app/styles/app.css:2:3',
    { ...BOOK, 'app/styles/app.css': BROKEN, 'app/templates/index.hbs': '<p class="row"></p>' },
  ],
])('CSS that does not parse at %s gives one notice and no findings', (place, files) => {
  const rules = Object.fromEntries(
    ['no-unused-selector', 'no-undefined-class', 'no-foreign-class'].map((name) => [`crosscheck/${name}`, 'error']),
  );
  const directory = createApp({ ...files, ...hostConfig({ rules }) }, { 'ember-scoped-css': '3.5.2' });
  expect(hostCommand(directory, ['app'])).toMatchObject({
    status: 0,
    stderr: `crosscheck: Skipped ${place}: it does not parse (Unclosed block).\n`,
  });
});
