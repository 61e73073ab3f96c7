// A file or a folder that cannot be read, for a while or for good.
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { lintFile } from '#built/lib/rule/standalone.js';
import { presets } from '#built/configs/presets.js';
import { LiveProject } from '#built/lib/state/live.js';
import { cli } from './support/hosts.js';
import { awaitFileClock, createApp, write } from './support/project.js';

const INDEX = 'app/templates/index.hbs';

const failing = (name, directory, file, code) => ({
  env: {
    FAILING_READ: JSON.stringify({ name, path: path.join(directory, file), code }),
    NODE_OPTIONS: `--require ${JSON.stringify(path.join(import.meta.dirname, 'support/failing-read.cjs'))}`,
  },
});

function lint({ graph }, directory) {
  const rules = presets.recommended.map((rule) => ({ rule, id: rule.name, severity: 'error', options: {} }));
  return lintFile(graph, path.join(directory, INDEX), rules).map(({ message }) => message);
}

afterEach(() => vi.restoreAllMocks());

test('a folder that cannot be listed is named, and may hold a caller or a component', () => {
  const directory = createApp({
    [INDEX]: '<Admin::Bar @a="1" />',
    'app/components/admin/bar.hbs': '<Card />',
    'app/components/card.hbs': '',
  });
  const env = failing('readdirSync', directory, 'app/components/admin', 'EACCES');
  const checked = cli(directory, ['check', '--preset', 'strict'], env);
  expect(checked.status, checked.stdout).toBe(0);
  expect(checked.stderr).toContain('Skipped app/components/admin: it cannot be read (EACCES).');
  expect(cli(directory, ['prune', '--write', '--force'], env).stderr).toContain('Nothing to remove.');
  expect(cli(directory, ['check']).stdout).toContain('never reads @a');
});

test.each([
  ['readFileSync', 'app/components/ui/card.hbs', 'EBUSY'],
  ['readdirSync', 'app/components/ui', 'EMFILE'],
])('an editor gets over a passing error of %s', (name, file, code) => {
  const directory = createApp({ [INDEX]: '<Ui::Card @titel="a" />', 'app/components/ui/card.hbs': '{{@title}}' });
  // The time of a younger file is not trusted anyway.
  vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);
  const original = fs[name];
  const read = vi.spyOn(fs, name).mockImplementation((given, ...rest) => {
    if (path.resolve(given) === path.join(directory, file)) throw Object.assign(new Error(code), { code });
    return original(given, ...rest);
  });
  const live = new LiveProject(directory, directory, () => undefined);
  expect(lint(live, directory)).toEqual([]);
  read.mockRestore();
  live.refresh();
  expect(lint(live, directory)).toEqual([expect.stringContaining('never reads @titel')]);
});

test.each(['kit', '@shop/kit'])('an editor sees pnpm point the link of %s at another version', (name) => {
  const version = (number, argument) => ({
    [`node_modules/.pnpm/${number}/package.json`]: JSON.stringify({ name, keywords: ['ember-addon'] }),
    [`node_modules/.pnpm/${number}/app/components/tag.hbs`]: `{{@${argument}}}`,
  });
  const directory = createApp({ [INDEX]: '<Tag @word="a" />', ...version(1, 'text'), ...version(2, 'word') });
  write(directory, { 'package.json': JSON.stringify({ devDependencies: { [name]: '*' } }) });
  const link = path.join(directory, 'node_modules', name);
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.symlinkSync(path.join(directory, 'node_modules/.pnpm/1'), link);
  vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);
  const live = new LiveProject(directory, directory, () => undefined);
  expect(lint(live, directory)).toEqual([expect.stringContaining('never reads @word')]);
  // The minute has not passed, so the folder gets a new time only once the file system's clock has ticked.
  awaitFileClock(directory);
  fs.rmSync(link);
  fs.symlinkSync(path.join(directory, 'node_modules/.pnpm/2'), link);
  live.refresh();
  expect(lint(live, directory)).toEqual([]);
});
