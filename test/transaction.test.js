import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cli } from './support/hosts.js';
import { createApp, read, REPOSITORY, write } from './support/project.js';

const JOURNAL = '.crosscheck-journal';
const INDEX = 'app/templates/index.hbs';
const RENAME = ['rename', 'note', 'ui/memo'];
const COMMANDS = [RENAME, ['check', '--fix'], ['prune', '--write', '--force']];

function linkedApp() {
  const directory = createApp({
    'shared/note.hbs': '{{@text}}\n',
    'app/components/old/banner.hbs': 'Sale\n',
    [INDEX]: '<Note @Text="a" @size="2" />\n<p>The end of a long page</p>\n',
    'app/templates/about.hbs': '<Note @Text="b" @size="3" />\n',
  });
  const at = (name) => path.join(directory, name);
  fs.symlinkSync('../../shared/note.hbs', at('app/components/note.hbs'));
  // Under a name that prune does not search for mentions.
  fs.linkSync(at(INDEX), at('history.txt'));
  fs.chmodSync(at('app/templates/about.hbs'), 0o640);
  if (process.getuid?.() === 0) fs.chownSync(at('app/templates/about.hbs'), 1200, 1300);
  return directory;
}

function stateOf(directory) {
  const names = fs.readdirSync(directory, { recursive: true }).filter((name) => !name.startsWith('node_modules'));
  return Object.fromEntries(
    names.map((name) => {
      const stats = fs.lstatSync(path.join(directory, name));
      if (stats.isDirectory()) return [name, 'folder'];
      const { mode, uid, gid, nlink } = stats;
      return [name, { text: read(directory, name), mode, uid, gid, nlink }];
    }),
  );
}

const interruption = (nth, what) => ({
  INTERRUPT: `${nth} ${what}`,
  NODE_OPTIONS: `--require ${JSON.stringify(path.join(import.meta.dirname, 'support/interrupt.cjs'))}`,
});
const run = (directory, args, env) => cli(directory, [...args, '--no-cache'], { env });
const nextRun = (directory) => run(path.join(directory, 'app/templates'), ['unused']);

/** By then both templates are rewritten. */
const AFTER_WRITES = 8;

test.each(COMMANDS)('%s keeps links, owner and mode', (...args) => {
  const directory = linkedApp();
  const before = stateOf(directory);
  expect(run(directory, args).stderr).not.toContain('error');
  const after = stateOf(directory);
  for (const name of [INDEX, 'app/templates/about.hbs']) {
    expect(after[name].text).not.toBe(before[name].text);
    expect({ ...after[name], text: '' }).toEqual({ ...before[name], text: '' });
  }
  expect(after['history.txt']).toEqual(after[INDEX]);
  expect(after[`app/components/${args[0] === 'rename' ? 'ui/memo' : 'note'}.hbs`]).toEqual(
    before['app/components/note.hbs'],
  );
});

test.each([
  ...COMMANDS.map((args) => [args[0], 'SIGKILL', args]),
  ['rename', 'ENOSPC', RENAME],
  ['prune', 'ENOSPC', COMMANDS[2]],
])(
  '%s is whole or undone after %s at any step',
  (_name, what, args) => {
    const whole = linkedApp();
    const before = stateOf(whole);
    run(whole, args);
    let nth = 1;
    for (; ; nth += 1) {
      const directory = linkedApp();
      const { stderr } = run(directory, args, interruption(nth, what));
      if (!stderr.includes('interrupted')) break;
      const said = fs.existsSync(path.join(directory, JOURNAL)) ? nextRun(directory).stderr : stderr;
      expect(said).toMatch(/Undid|Finished|before it changed anything|Nothing was changed/);
      expect(stateOf(directory), `step ${nth}`).toEqual(said.includes('Finished') ? stateOf(whole) : before);
    }
    expect(nth).toBeGreaterThan(6);
  },
  120_000,
);

test.each(['SIGHUP', 'SIGINT', 'SIGTERM'])('%s waits until the files are written', (signal) => {
  const directory = linkedApp();
  run(directory, RENAME, interruption(4, signal));
  expect(read(directory, 'app/components/ui/memo.hbs')).toBe('{{@text}}\n');
  expect(fs.existsSync(path.join(directory, JOURNAL))).toBe(false);
});

test('a link follows the file that it points at', () => {
  const directory = createApp({ 'app/components/note.hbs': 'Hi', 'docs/.keep': '' });
  fs.symlinkSync('../app/components/note.hbs', path.join(directory, 'docs/sample.hbs'));
  expect(run(directory, RENAME).status).toBe(0);
  expect(fs.readlinkSync(path.join(directory, 'docs/sample.hbs'))).toBe('../app/components/ui/memo.hbs');
});

test('an edit made after the kill is kept, beside the old text', () => {
  const directory = linkedApp();
  const before = stateOf(directory);
  run(directory, RENAME, interruption(AFTER_WRITES, 'SIGKILL'));
  write(directory, { 'app/templates/about.hbs': 'Mine' });
  fs.rmSync(path.join(directory, 'node_modules'), { recursive: true });
  const [, copy] = /about.hbs has been edited since.* with (\S+)\./.exec(nextRun(directory).stderr);
  expect(read(directory, 'app/templates/about.hbs')).toBe('Mine');
  expect(read(directory, `app/templates/${copy}`)).toBe(before['app/templates/about.hbs'].text);
  expect(read(directory, INDEX)).toBe(before[INDEX].text);
});

test('the journal of a run that is still going is left alone', async () => {
  const directory = linkedApp();
  const owner = spawn(process.execPath, [path.join(REPOSITORY, 'dist/lib/bundle/bin.js'), ...RENAME, '--no-cache'], {
    cwd: directory,
    env: { ...process.env, ...interruption(AFTER_WRITES, 'SIGSTOP') },
  });
  onTestFinished(() => owner.kill('SIGKILL'));
  await once(owner.stderr, 'data');
  expect(nextRun(directory).stderr).toContain(`Another run (process ${owner.pid})`);
  expect(run(directory, ['rename', 'old/banner', 'poster']).stderr).toContain('another run has not finished');
  owner.kill('SIGCONT');
  expect((await once(owner, 'exit'))[0]).toBe(0);
  expect(read(directory, INDEX)).toContain('<Ui::Memo');
});

test.each(['../outside.txt', 'way-out/outside.txt', '.git/config'])(
  'a journal from elsewhere cannot write %s',
  (file) => {
    const step = { kind: 'write', file, before: btoa('new'), after: btoa('old') };
    const directory = createApp({
      '../outside.txt': 'old',
      '.git/config': 'old',
      [JOURNAL]: { plan: { id: 'ab', command: 'rename', identity: '', steps: [step] } },
    });
    fs.symlinkSync('..', path.join(directory, 'way-out'));
    expect(run(directory, ['unused']).stderr).toContain('outside the project');
    expect(read(directory, file)).toBe('old');
  },
);

/** Runs the command again and again, with the save at each read of `readFile` in turn. */
function* runsWithSave(args, readFile, savedFile, line) {
  for (let nth = 1; ; nth += 1) {
    const directory = linkedApp();
    const [readPath, saved] = [readFile, savedFile].map((name) => path.join(directory, name));
    const result = run(directory, args, {
      SAVE_AT_READ: JSON.stringify({ nth, read: readPath, saved, line }),
      NODE_OPTIONS: `--require ${JSON.stringify(path.join(import.meta.dirname, 'support/save-at-read.cjs'))}`,
    });
    if (!result.stderr.includes('saved\n')) return void expect(nth).toBeGreaterThan(1);
    yield { directory, ...result };
  }
}

test.each(COMMANDS)('%s keeps what is saved to a file that it is about to write', (...args) => {
  const about = 'app/templates/about.hbs';
  const refusals = [];
  for (const { directory, status, stderr } of runsWithSave(args, INDEX, about, 'Mine')) {
    expect(read(directory, about)).toContain('Mine');
    expect(Object.keys(stateOf(directory)).filter((name) => /\.(orig|tmp)$|journal/.test(name))).toEqual([]);
    if (status === 2) refusals.push(stderr);
  }
  expect(refusals).toContainEqual(expect.stringContaining(`${about}: it changed in the meantime`));
});

test('prune keeps a file that is saved before its turn to go', () => {
  const banner = 'app/components/old/banner.hbs';
  for (const { directory } of runsWithSave(COMMANDS[2], INDEX, banner, 'Mine'))
    expect(read(directory, banner)).toContain('Mine');
});

test('prune stops when a file that it does not write gains a call', () => {
  const [{ directory, stderr }] = [...runsWithSave(COMMANDS[2], INDEX, 'shared/note.hbs', '<Old::Banner />')].slice(1);
  expect(stderr).toContain('note.hbs: it changed in the meantime');
  expect(read(directory, 'app/components/old/banner.hbs')).toBe('Sale\n');
});
