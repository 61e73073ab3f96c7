import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export const PACKAGE = 'ember-template-lint-plugin-crosscheck';
export const REPOSITORY = path.resolve(import.meta.dirname, '../..');

export function write(directory, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(directory, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  }
}

export const read = (directory, name) => fs.readFileSync(path.join(directory, name), 'utf8');

/** A folder that is removed after the test, from which this package can be found by name. */
export function scratchFolder(name = 'project') {
  const top = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'crosscheck-')));
  onTestFinished(() => fs.rmSync(top, { recursive: true, force: true }));
  fs.mkdirSync(path.join(top, 'node_modules'));
  fs.symlinkSync(REPOSITORY, path.join(top, 'node_modules', PACKAGE), 'junction');
  fs.mkdirSync(path.join(top, name));
  return path.join(top, name);
}

/** The files of an app named `library`, with a manifest and its installed packages unless `files` has its own. */
export function appFiles(files, installed = {}) {
  const devDependencies = { 'ember-source': '6.8.0', ...installed };
  const stubs = Object.entries(devDependencies).map(([name, version]) => [
    `node_modules/${name}/package.json`,
    { name, version },
  ]);
  return {
    'package.json': { name: 'library', ember: { edition: 'octane' }, devDependencies },
    ...Object.fromEntries(stubs),
    ...files,
  };
}

export function createApp(files, installed, name) {
  const directory = scratchFolder(name);
  write(directory, appFiles(files, installed));
  return directory;
}

/** Waits until a change beside a project would get a later time than all earlier ones. File times are coarse. */
export function awaitFileClock(directory) {
  const probe = `${directory}.clock`;
  const touch = () => (fs.writeFileSync(probe, '.'), fs.statSync(probe, { bigint: true }).ctimeNs);
  const start = touch();
  while (touch() === start);
  fs.rmSync(probe);
}
