// Lets `npm test` and `npm run demo` work in a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';

const directory = path.resolve(import.meta.dirname, '..', process.argv[2] ?? '.');

if (!existsSync(path.join(directory, 'node_modules/.package-lock.json'))) {
  execSync('npm ci --ignore-scripts --no-audit --no-fund --include=dev', { cwd: directory, stdio: 'inherit' });
}
