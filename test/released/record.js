// Writes `surface.json` and `lint-todo` from a build of a release. Run it only on a release, never to pass the test.
//
//   node test/released/record.js FOLDER_OF_THE_BUILT_RELEASE
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { hostCommand } from '../support/hosts.js';
import { PACKAGE, read, write } from '../support/project.js';
import { APP } from './app.js';
import { PART_NAMES, surfaceOf } from './surface.js';

const release = path.resolve(process.argv[2]);
const app = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'crosscheck-')));
try {
  write(app, APP);
  fs.symlinkSync(release, path.join(app, 'node_modules', PACKAGE), 'junction');
  const surface = {};
  for (const part of PART_NAMES) surface[part] = await surfaceOf(part, app);
  const { stdout, stderr } = hostCommand(app, ['app', '--update-todo']);
  process.stdout.write(stdout + stderr);
  write(import.meta.dirname, {
    'surface.json': `${JSON.stringify(surface, null, 2)}\n`,
    'lint-todo': read(app, '.lint-todo'),
  });
} finally {
  fs.rmSync(app, { recursive: true, force: true });
}
