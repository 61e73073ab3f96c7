import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { cli } from './hosts.js';
import { createApp, read } from './project.js';

/** Reads all files of a project, less its manifest and what is installed. */
export const readAll = (directory) =>
  Object.fromEntries(
    fs
      .readdirSync(directory, { recursive: true })
      .filter(
        (name) => !/^(node_modules|\.git|package\.json)/.test(name) && fs.statSync(path.join(directory, name)).isFile(),
      )
      .map((name) => [name, read(directory, name)]),
  );

/** Runs a codemod with `--write` on a new app, and gives its JSON and the files that it leaves. */
export function runCodemod(args, files, installed) {
  const directory = createApp(files, installed);
  const { status, stdout, stderr } = cli(directory, [...args, '--write', '--force', '--json', '--no-cache']);
  expect(status, stderr).toBe(0);
  return { ...JSON.parse(stdout), files: readAll(directory), stderr, directory };
}
