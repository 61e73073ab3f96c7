// Apps with a real Tailwind, for the tests of the class rules.
import fs from 'node:fs';
import path from 'node:path';
import { appFiles, REPOSITORY, scratchFolder, write } from './project.js';

const INSTALLED_AS = { 3: 'tailwindcss-3', 4: 'tailwindcss' };

export function install(directory, name, installedAs = name) {
  const link = path.join(directory, 'node_modules', name);
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.symlinkSync(fs.realpathSync(path.join(REPOSITORY, 'node_modules', installedAs)), link, 'junction');
}

export function tailwindApp(major, files = {}) {
  const directory = scratchFolder();
  const manifest = { name: 'library', devDependencies: { 'ember-source': '6.8.0', tailwindcss: `^${major}` } };
  write(directory, appFiles({ 'package.json': manifest, ...files }));
  install(directory, 'tailwindcss', INSTALLED_AS[major]);
  return directory;
}
