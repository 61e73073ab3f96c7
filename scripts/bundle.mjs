// Joins what tsc wrote into a few files. Node takes longer to load the modules one by one than a lint of one file.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const dist = path.resolve(import.meta.dirname, '../dist');
const outdir = path.join(dist, 'lib/bundle');
const ENTRIES = {
  plugin: 'hosts/template-lint/plugin',
  eslint: 'hosts/eslint/plugin',
  api: 'api/index',
  policy: 'api/policy',
  testing: 'api/testing',
  vite: 'hosts/vite/plugin',
  bin: 'hosts/cli/bin',
  'worker-thread': 'hosts/template-lint/batch/worker-thread',
  'check-thread': 'hosts/vite/check-thread',
  'warm-up-thread': 'state/warm-up-thread',
  'tailwind-thread': 'tailwind/tailwind-thread',
};

const { outputFiles } = await build({
  entryPoints: Object.fromEntries(
    Object.entries(ENTRIES).map(([name, file]) => [name, path.join(dist, 'lib', `${file}.js`)]),
  ),
  absWorkingDir: dist,
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  sourcemap: process.argv.includes('--source-maps'),
  sourcesContent: false,
  write: false,
});

// The cache is keyed by this, so that no change of code can meet facts that older code made.
const id = outputFiles.reduce((hash, { contents }) => hash.update(contents), createHash('sha1')).digest('hex');
const idFile = path.join(dist, 'build-id');

// A bundle that is current is left alone, since tests may be running on it.
const isCurrent = fs.existsSync(outdir) && fs.existsSync(idFile) && fs.readFileSync(idFile, 'utf8') === id;
if (!isCurrent) {
  for (const stale of [idFile, outdir]) fs.rmSync(stale, { recursive: true, force: true });
  fs.mkdirSync(outdir);
  for (const { path: file, contents } of outputFiles)
    fs.writeFileSync(file, contents, { mode: file.endsWith('bin.js') ? 0o755 : 0o644 });
  fs.writeFileSync(idFile, id);
}
