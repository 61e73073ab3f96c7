// `npm run new-rule`, in a copy of the repository.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { node } from './support/hosts.js';
import { read, REPOSITORY, scratchFolder, write } from './support/project.js';

const NOT_COPIED = ['.git', 'coverage', 'dist', 'node_modules', 'test-apps'];

function copyOfRepository() {
  const copy = scratchFolder();
  fs.cpSync(REPOSITORY, copy, {
    recursive: true,
    filter: (source) => !NOT_COPIED.includes(path.relative(REPOSITORY, source)),
  });
  return copy;
}

/**
 * Gives a copy the dependencies and the last build, so that the compiler checks only what a new rule changes.
 * The compiler is copied too: if its own files had other paths than in the last build, it would check everything.
 */
function install(copy) {
  const copied = ['dist', 'node_modules/.bin', 'node_modules/typescript'];
  for (const name of copied)
    fs.cpSync(path.join(REPOSITORY, name), path.join(copy, name), { recursive: true, verbatimSymlinks: true });
  for (const name of fs.readdirSync(path.join(REPOSITORY, 'node_modules'))) {
    const [target, link] = [REPOSITORY, copy].map((top) => path.join(top, 'node_modules', name));
    if (!name.startsWith('.') && !fs.existsSync(link)) fs.symlinkSync(target, link, 'junction');
  }
}

function succeeds(cwd, command) {
  const { status, stdout, stderr } = spawnSync(command, { cwd, shell: true, encoding: 'utf8' });
  expect(status, `${command}\n${stdout}${stderr}`).toBe(0);
}

test('a new rule is registered, and passes its tests and the lint', { timeout: 300_000 }, () => {
  const copy = copyOfRepository();
  install(copy);
  succeeds(copy, 'npm run new-rule no-sample-fault');
  expect(read(copy, 'README.md')).toContain('[no-sample-fault](docs/rules/no-sample-fault.md)');
  expect(read(copy, 'crosscheck.schema.json')).toContain('"crosscheck/no-sample-fault"');

  succeeds(
    copy,
    'npx vitest run test/scenarios test/rule-docs -t no-sample-fault --reporter json --outputFile out.json',
  );
  const passedByFile = JSON.parse(read(copy, 'out.json')).testResults.map(({ assertionResults }) =>
    assertionResults.some(({ status }) => status === 'passed'),
  );
  expect(passedByFile).toEqual([true, true]);

  succeeds(copy, 'node scripts/generate.mjs --check');
  succeeds(copy, 'node node_modules/eslint/bin/eslint.js rules/no-sample-fault.ts rules/index.ts');
  succeeds(copy, 'npx prettier --check rules/no-sample-fault.ts docs/rules/no-sample-fault.md');
});

test.each([
  [[], 'Give one name'],
  [['no', 'thing'], 'Give one name'],
  [['noThing'], '"noThing" is not a rule name'],
  [['crosscheck/no-thing'], '"crosscheck/no-thing" is not a rule name'],
  [['no-thing-'], '"no-thing-" is not a rule name'],
  [['naming'], 'The name naming is taken: rules/naming.ts exists'],
  [['index'], 'The name index is taken: rules/index.ts exists'],
  [['drafted'], 'The name drafted is taken: docs/rules/drafted.md exists'],
])('%j is refused, and nothing is written', (args, message) => {
  const copy = copyOfRepository();
  write(copy, { 'docs/rules/drafted.md': '# A draft\n' });
  const contents = () =>
    ['rules', 'test/scenarios', 'docs/rules'].flatMap((folder) =>
      fs
        .readdirSync(path.join(copy, folder), { withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map(({ name }) => [name, read(copy, `${folder}/${name}`)]),
    );
  const before = contents();
  expect(node(copy, ['scripts/new-rule.mjs', ...args])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
  expect(contents()).toEqual(before);
});
