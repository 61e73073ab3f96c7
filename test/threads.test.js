// The host starts threads only with three cores or more, so these tests tell it that it has them.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { HOST_BIN, hostConfig, node } from './support/hosts.js';
import { createApp, read } from './support/project.js';

const SIZE = 400;
const indexes = [...Array(SIZE).keys()];
const fileOf = (index) => `app/components/part${index}.${index % 2 ? 'gjs' : 'hbs'}`;

/** Each calls one that another thread has, with one typo that --fix fixes and one that it leaves. */
function partOf(index) {
  const callee = (index + 101) % SIZE;
  const body = `{{@firstName}} {{#if @more}}<Part${callee} @firstname="a" @other${index}="b" />{{/if}}`;
  return index % 2 ? `import Part${callee} from './part${callee}';\n<template>${body}</template>\n` : body;
}

function lint(cores, args, more = {}) {
  const directory = createApp({
    ...Object.fromEntries(indexes.map((index) => [fileOf(index), partOf(index)])),
    ...hostConfig({ extends: ['crosscheck:recommended'] }),
    'cores.cjs': `const os = require('node:os'), [cpu] = os.cpus(), { isMainThread } = require('node:worker_threads');
      os.cpus = () => Array(${cores}).fill(cpu);
      // Widens the moment between emptying a fixed file and filling it, as a busy machine does.
      const fs = require('node:fs'), { writeFile } = fs;
      if (${cores} > 2) fs.writeFile = (file, ...rest) => (fs.truncateSync(file), setTimeout(writeFile, 300, file, ...rest));
      if (!isMainThread) require('node:fs').appendFileSync('workers.log', 'x');`,
    ...more,
  });
  const { stdout, stderr } = node(directory, [
    '--require',
    './cores.cjs',
    HOST_BIN,
    'app',
    '--format',
    'json',
    ...args,
  ]);
  const workers = fs.existsSync(path.join(directory, 'workers.log')) ? read(directory, 'workers.log').length : 0;
  return {
    workers,
    stderr,
    findings: Object.values(JSON.parse(stdout)).flat(),
    files: indexes.map((index) => read(directory, fileOf(index))),
  };
}

test.each([
  [[], ['firstname', 'other']],
  [['--fix'], ['other']],
])('four threads give what one does, with %j', (args, unread) => {
  const [one, four] = [lint(2, args), lint(5, args)];
  expect([one.workers, four.workers]).toEqual([0, 3]);
  expect(one.findings.map(({ message }) => /^<Part\d+> never reads @([a-z]+)/.exec(message)?.[1])).toEqual(
    indexes.flatMap(() => unread),
  );
  expect(four).toEqual({ ...one, workers: 3 });
});

test('a notice, and a mistake in the settings, come once', () => {
  const broken = {
    'app/components/part0.css': '.a {',
    'node_modules/ember-scoped-css/package.json': { name: 'ember-scoped-css', version: '3.5.2' },
  };
  const manifest = {
    name: 'library',
    devDependencies: { 'ember-source': '6.8.0', 'ember-scoped-css': '3.5.2', absent: '1.0.0' },
  };
  const unknown = Object.fromEntries(
    indexes.filter((index) => index % 2 === 0).map((index) => [fileOf(index), '<Gone />{{@a}}']),
  );
  const { stderr } = lint(5, [], { ...broken, ...unknown, 'package.json': manifest });
  expect([stderr.match(/absent/g), stderr.match(/part0\.css/g)]).toEqual([['absent'], ['part0.css']]);
  expect(lint(5, [], { 'crosscheck.toml': 'exlude = []' }).findings).toMatchObject([
    { message: expect.stringContaining('exlude: unknown key') },
  ]);
});
