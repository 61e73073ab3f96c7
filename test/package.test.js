// The package as npm delivers it.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { hostCommand, hostConfig, node } from './support/hosts.js';
import { createApp, PACKAGE, read, REPOSITORY } from './support/project.js';

test('the packed files work with nothing but the declared dependencies', () => {
  const directory = createApp({
    'app/components/shelf.gjs': '<template>{{@title}}</template>',
    'app/components/page.gjs': "import Shelf from './shelf';\n<template><Shelf @titel='a' /></template>",
    ...hostConfig({ extends: ['crosscheck:recommended'] }),
  });
  const installed = path.join(directory, 'node_modules', PACKAGE);
  const { dependencies, bin, files } = JSON.parse(read(REPOSITORY, 'package.json'));
  // A copy with no scripts, since packing would build again under the feet of the other tests.
  const source = path.join(directory, '../source');
  for (const name of files) fs.cpSync(path.join(REPOSITORY, name), path.join(source, name), { recursive: true });
  fs.writeFileSync(
    path.join(source, 'package.json'),
    JSON.stringify({ ...JSON.parse(read(REPOSITORY, 'package.json')), scripts: {} }),
  );
  const tarball = execFileSync('npm', ['pack', '--silent'], { cwd: source, encoding: 'utf8' }).trim();
  fs.mkdirSync(installed);
  execFileSync('tar', ['xf', path.join(source, tarball), '--strip-components=1', '-C', installed]);
  for (const name of Object.keys(dependencies)) {
    fs.mkdirSync(path.dirname(path.join(installed, 'node_modules', name)), { recursive: true });
    fs.symlinkSync(path.join(REPOSITORY, 'node_modules', name), path.join(installed, 'node_modules', name));
  }
  const command = path.join(installed, bin['ember-crosscheck']);
  // Through the host's command, which hooks `require`: scripts must still parse there.
  expect(hostCommand(directory, ['app']).stdout).toContain('never reads @titel');
  expect(node(directory, [command, 'check', '--preset', 'strict,stylistic']).stdout).toContain('never reads @titel');
  expect(node(directory, [command, 'graph', '--format', 'html'])).toMatchObject({ status: 0, stderr: '' });
  const imports = ['api', 'policy', 'testing'].map((entry) => `await import('${PACKAGE}/${entry}');`).join('');
  expect(node(directory, ['--input-type=module', '--eval', imports])).toMatchObject({ status: 0, stderr: '' });
});
