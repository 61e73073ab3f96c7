// The host starts threads only with three cores or more, so these tests tell it that it has them.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { HOST_BIN, hostConfig, node, ruleSettings } from './support/hosts.js';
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
      os.availableParallelism = () => ${cores};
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
  const [one, four] = [lint(1, args), lint(5, args)];
  // Three are the host's, and one is ours.
  expect([one.workers, four.workers]).toEqual([0, 4]);
  expect(one.findings.map(({ message }) => /^<Part\d+> never reads @([a-z]+)/.exec(message)?.[1])).toEqual(
    indexes.flatMap(() => unread),
  );
  expect(four).toEqual({ ...one, workers: 4 });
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
  const twoRules = hostConfig({ rules: ruleSettings(['no-unknown-argument', 'no-unknown-component']) });
  expect(lint(5, [], { ...twoRules, 'crosscheck.toml': 'exlude = []' }).findings).toMatchObject([
    { message: expect.stringContaining('exlude: unknown key') },
  ]);
});

// Each callee is rewritten by a rule of the host, with ours off for it, while other threads start to read it.
test.each(['nothing', 'half'])('--fix misses no fix while a callee holds %s of its text', (part) => {
  const callees = indexes
    .slice(0, 99)
    .map((index) => [`app/components/callee${index}.hbs`, '<button></button>{{@firstName}}']);
  const callers = indexes
    .slice(0, 300)
    .map((index) => [`app/templates/page${index}.hbs`, `<Callee${index % 99} @firstname="a" />`]);
  const directory = createApp({
    ...Object.fromEntries([...callees, ...callers]),
    ...hostConfig({
      rules: { 'crosscheck/no-unknown-argument': true, 'require-button-type': true },
      overrides: [{ files: ['app/components/**'], rules: { 'crosscheck/no-unknown-argument': false } }],
    }),
    // The other threads wait for the first write, which ends only when they have all ended.
    'interleave.cjs': `const os = require('node:os'), fs = require('node:fs'), threads = require('node:worker_threads');
      const [cpu] = os.cpus(), { writeFile } = fs;
      os.cpus = () => Array(5).fill(cpu);
      const ended = () => fs.readdirSync('.').filter((name) => name.startsWith('ended')).length;
      if (threads.isMainThread) fs.writeFile = (file, text, ...rest) => {
        if (!file.includes('callee')) return writeFile(file, text, ...rest);
        fs.writeFileSync(file, ${part === 'half' ? 'text.slice(0, 20)' : "''"});
        fs.writeFileSync('started', '');
        const timer = setInterval(() => ended() === 3 && (clearInterval(timer), writeFile(file, text, ...rest)), 20);
      };
      else {
        while (!fs.existsSync('started')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
        process.on('exit', () => fs.writeFileSync('ended' + threads.threadId, ''));
      }`,
  });
  const paths = [...callees, ...callers].map(([file]) => file);
  const { status } = node(directory, ['--require', './interleave.cjs', HOST_BIN, ...paths, '--fix']);
  expect(status).toBe(0);
  expect(callers.filter(([file]) => !read(directory, file).includes('@firstName'))).toEqual([]);
});
