// Lints the demo app with the real host. Findings are the point, so only a run without any is a failure.
import { spawnSync } from 'node:child_process';
import path from 'node:path';

const repository = path.resolve(import.meta.dirname, '..');
const host = path.join(repository, 'node_modules/ember-template-lint/bin/ember-template-lint.js');

const { stdout, stderr } = spawnSync(process.execPath, [host, '.'], {
  cwd: path.join(repository, 'test-apps/bookshop'),
  encoding: 'utf8',
});
process.stdout.write(stdout);
process.stderr.write(stderr);
process.exitCode = stdout.includes('crosscheck/') ? 0 : 1;
