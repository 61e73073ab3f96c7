// The package as npm delivers it.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { hostCommand, hostConfig, node } from './support/hosts.js';
import { createApp, PACKAGE, read, REPOSITORY, scratchFolder, write } from './support/project.js';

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

test('no package manager can refuse the package for the version of a host', () => {
  const { peerDependencies, peerDependenciesMeta } = JSON.parse(read(REPOSITORY, 'package.json'));
  expect(new Set(Object.values(peerDependencies))).toEqual(new Set(['*']));
  for (const name of Object.keys(peerDependencies)) expect(peerDependenciesMeta[name]).toEqual({ optional: true });
});

test.each([
  ['eslint', '8.39.0', '8.40.0', `await import('${PACKAGE}/eslint');`],
  ['vite', '3.0.9', '3.1.0', `(await import('${PACKAGE}/vite')).default();`],
])('the command of %s %s is told in one line that it is too old, and that of %s is not', (name, old, oldest, use) => {
  const directory = scratchFolder();
  const runAs = (version) => {
    write(directory, {
      'package.json': { name, version },
      'bin/host.mjs': `try { ${use} } catch (error) { console.log(error.stack); }`,
    });
    return node(directory, ['bin/host.mjs']).stdout;
  };
  expect(runAs(old)).toMatch(
    new RegExp(`^crosscheck needs ${name} ${oldest} .*${old}.*\`ember-crosscheck check\`.*\n$`),
  );
  expect(runAs(oldest)).toBe('');
});

test('a host that requires `main`, as ember-template-lint 3 does, is told in one line that it is too old', () => {
  const { main } = JSON.parse(read(REPOSITORY, 'package.json'));
  const script = `try { require('${main}'); } catch (error) { console.log(error.message); }`;
  expect(node(REPOSITORY, ['--input-type=commonjs', '--eval', script]).stdout).toMatch(
    /^crosscheck needs ember-template-lint 4\.0\.0 .*`ember-crosscheck check`.*\n$/,
  );
});
