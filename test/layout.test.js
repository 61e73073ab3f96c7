// The project's own ESLint config, on imports that break the layout.
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { REPOSITORY } from './support/project.js';

const eslint = new ESLint({ cwd: REPOSITORY });

test.each([
  [
    'lib/rule/checker.ts',
    "export * from '../checker/usage/callers.ts';",
    'Import lib/checker/usage through its index.ts.',
  ],
  ['rules/naming.ts', "export * from '../lib/support/paths.ts';", 'A rule imports only lib/rule/index.ts.'],
  ['rules/naming.ts', "export * from 'node:fs';", 'A rule imports only lib/rule/index.ts.'],
  ['lib/checker/resolve/spelling.ts', "export * from '../usage/index.ts';", 'may import only the layers above it'],
  ['lib/state/store.ts', "export type { Graph } from './graph.ts';", 'lib/state/graph.ts → lib/state/store.ts'],
  ['lib/state/store.ts', "process.env.SEEN = 'yes';", 'We are a guest'],
])('%s may not have %s', async (filePath, text, expected) => {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  expect(messages.map(({ message }) => message)).toContainEqual(expect.stringContaining(expected));
});
