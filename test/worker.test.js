// The thread that works for the host's command, and the one that parses ahead for ours.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { once } from '#built/lib/support/collections.js';
import { CLI_BIN, HOST_BIN, hostConfig, node } from './support/hosts.js';
import { createApp, read } from './support/project.js';

const pages = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`app/templates/page${index}.hbs`, `<Shelf @n${index}="a" />`]),
  );

/** `inWorker` runs first in each thread but the main one. */
function run(args, { cores = 2, inWorker = '', count = 30, input } = {}) {
  const directory = createApp({
    'app/components/shelf.hbs': '{{@title}}',
    ...pages(count),
    ...hostConfig({ extends: ['crosscheck:recommended'] }),
    'preload.cjs': `const os = require('node:os'), fs = require('node:fs'), [cpu] = os.cpus();
      os.cpus = () => [cpu];
      os.availableParallelism = () => ${cores};
      require('node:v8').setFlagsFromString = () => fs.writeFileSync('flag', '');
      if (!require('node:worker_threads').isMainThread) { fs.appendFileSync('workers', 'x'); ${inWorker} }`,
  });
  const { status, stdout, stderr } = node(
    directory,
    ['--expose-gc', '--require', './preload.cjs', ...args, '--format', 'json'],
    {
      input,
    },
  );
  const has = (name) => fs.existsSync(path.join(directory, name));
  // Our own command may set V8 flags. A host's process is not ours to tune.
  if (args[0] !== CLI_BIN) expect(has('flag')).toBe(false);
  return {
    status,
    stderr,
    messages: Object.values(JSON.parse(stdout))
      .flat()
      .map(({ message }) => message)
      .sort(),
    workers: has('workers') ? read(directory, 'workers').length : 0,
  };
}

const FOLDER = [HOST_BIN, 'app'];

/** The runs without a thread, which several tests compare theirs with. */
const lintAlone = once(() => run(FOLDER, { cores: 1 }));
const checkAlone = once(() => run([CLI_BIN, 'check'], { cores: 1, count: 400 }));

test('a folder gets the same findings with one core and with two', () => {
  const [one, two] = [lintAlone(), run(FOLDER)];
  expect([one.workers, two.workers, one.messages.length]).toEqual([0, 1, 30]);
  expect([two.messages, two.stderr]).toEqual([one.messages, '']);
});

test('one file, and a text that is not saved, start no thread', () => {
  expect(run([HOST_BIN, 'app/templates/page3.hbs'])).toMatchObject({
    workers: 0,
    messages: [expect.stringContaining('@n3')],
  });
  expect(run([HOST_BIN, '--filename', 'app/templates/page3.hbs'], { input: '<Shelf @unsaved="a" />' })).toMatchObject({
    workers: 0,
    messages: [expect.stringContaining('@unsaved')],
  });
});

const onReading = (name, action) => `const { readFileSync } = fs;
  fs.readFileSync = (file, ...rest) => { if (String(file).endsWith('${name}')) { ${action} } return readFileSync(file, ...rest); };`;

test.each([
  ['throws at its start', 'throw new Error("no luck");', /Its own thread stopped \(.*no luck/],
  ['throws later', onReading('page17.hbs', 'process.nextTick(() => { throw new Error("no luck"); });'), /no luck/],
  ['exits in the middle of a file', onReading('page17.hbs', 'process.exit(1);'), /^$/],
])('no finding is lost when the thread %s', (_title, inWorker, notice) => {
  const { status, messages, stderr, workers } = run(FOLDER, { inWorker });
  expect([status, workers, messages]).toEqual([1, 1, lintAlone().messages]);
  expect(stderr).toMatch(notice);
});

test.each([
  ['ends well', ''],
  ['throws', 'throw new Error("no luck");'],
])('check gives the same findings when the thread that parses ahead %s', (_title, inWorker) => {
  const [alone, helped] = [checkAlone(), run([CLI_BIN, 'check'], { cores: 4, inWorker, count: 400 })];
  expect([alone.workers, helped.workers, alone.messages.length]).toEqual([0, 1, 400]);
  expect([helped.messages, helped.stderr]).toEqual([alone.messages, '']);
});
