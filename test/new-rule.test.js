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
  fs.symlinkSync(path.join(REPOSITORY, 'node_modules'), path.join(copy, 'node_modules'), 'junction');
  return copy;
}

function succeeds(cwd, command) {
  const { status, stdout, stderr } = spawnSync(command, { cwd, shell: true, encoding: 'utf8' });
  expect(status, `${command}\n${stdout}${stderr}`).toBe(0);
}

test('a new rule is registered, and passes its tests and the lint', { timeout: 300_000 }, () => {
  const copy = copyOfRepository();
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
  succeeds(copy, 'npx eslint rules/no-sample-fault.ts rules/index.ts');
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
      fs.readdirSync(path.join(copy, folder)).map((file) => [file, read(copy, `${folder}/${file}`)]),
    );
  const before = contents();
  expect(node(copy, ['scripts/new-rule.mjs', ...args])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
  expect(contents()).toEqual(before);
});
