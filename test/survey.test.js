import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { node } from './support/hosts.js';
import { createApp, REPOSITORY } from './support/project.js';

const survey = (...args) => node(REPOSITORY, [path.join(REPOSITORY, 'scripts/survey/index.mjs'), ...args]);

const FILES = {
  'app/components/card.hbs': '{{@title}} {{yield to="footer"}}',
  'app/components/shelf.gjs': `import Component from '@glimmer/component';
import Card from './card';
export default class extends Component {
  label = 'New';
  <template><Card @title={{this.label}}><:footer>Due</:footer></Card></template>
}`,
  'app/components/frame.hbs': '<@body @size="1" />',
  'app/helpers/shout.js': 'export default (text) => text;',
  'app/templates/index.hbs': `{{#card title=(shout this.model)}}{{/card}}
<Input @value="a" {{on "input" @model.save}} />
<Missing /> {{component "card" title="b"}}`,
  'tests/integration/card-test.gjs':
    "import Card from 'library/components/card';\n<template><Card @title='a' /></template>",
};

test('counts findings, and plants each kind of name at real uses outside tests', () => {
  const directory = createApp(FILES);
  const listing = () => fs.readdirSync(directory, { recursive: true }).sort();
  const before = listing();
  const [{ findings, recall }] = JSON.parse(survey(directory, '--json').stdout);
  expect(findings).toEqual({ 'crosscheck/no-unknown-component': 1 });
  expect(Object.fromEntries(recall.map(({ kind, caught, planted }) => [kind, [caught, planted]]))).toMatchObject({
    component: [5, 5],
    helper: [1, 1],
    modifier: [1, 1],
    'argument, own components': [3, 3],
    'argument, all calls': [3, 4],
    'argument, built-in components': [expect.any(Number), 1],
    'block, own components': [1, 1],
    'this.x, components': [1, 1],
    'this.x, route templates': [expect.any(Number), 1],
  });
  expect(listing()).toEqual(before);
});

test('lists misses by their reason, and goes on after a folder that is no project', () => {
  const directory = createApp(FILES);
  const { status, stdout, stderr } = survey(path.join(directory, 'nowhere'), directory, '--verbose');
  expect(stdout).toMatch(/1 × .*comes from an argument\n +<@body> @size at app\/components\/frame\.hbs:1\n/);
  expect(stderr).toMatch(/Cannot survey .*nowhere is not a folder/);
  expect(status).toBe(2);
});

test('draws the same sample for a seed, and another for another', () => {
  const directory = createApp({ 'app/components/frame.hbs': '<@body @size="1" />\n'.repeat(30) });
  const missesFor = (seed) =>
    JSON.parse(survey(directory, '--json', '--samples', '3', '--seed', seed).stdout)[0].recall.flatMap(({ misses }) =>
      misses.flatMap(({ places }) => places),
    );
  const first = missesFor('1');
  expect(first).toHaveLength(3);
  expect(missesFor('1')).toEqual(first);
  expect(missesFor('2')).not.toEqual(first);
});
