// Measures whole processes side by side, and prints each ratio beside its bar.
//   npm run bench -- [APP] [--runs 3] [--only host,file,editor,scale,threads]
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { locate } from '#built/lib/state/live.js';
import { Disk } from '#built/lib/project/disk.js';
import { sourceFilesBelow } from '#built/lib/project/walk.js';
import { absolute } from '#built/lib/support/paths.js';
import { appOfNpmPackages, generatedApp } from './apps.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' }, only: { type: 'string' } },
});
const app = absolute(positionals[0] ? path.resolve(process.env.INIT_CWD ?? '.', positionals[0]) : appOfNpmPackages());
const inRepository = (name) => path.resolve(import.meta.dirname, '../..', name);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'crosscheck-bench-'));
const cache = path.join(locate(app, app).root, 'node_modules/.cache/crosscheck');

const HOST = inRepository('node_modules/ember-template-lint/bin/ember-template-lint.js');
const CLI = fileURLToPath(import.meta.resolve('#built/lib/bundle/bin.js'));
const [alone, withPlugin] = ['alone.mjs', 'plugin.mjs'].map((name) => path.join(scratch, name));
fs.writeFileSync(alone, "export default { extends: ['recommended'] };");
fs.writeFileSync(
  withPlugin,
  `import plugin from '${import.meta.resolve('#built/lib/bundle/plugin.js')}';
export default { plugins: [plugin], extends: ['recommended', 'crosscheck:recommended'] };`,
);

function measure({ args, cwd = app, isCold = false, threads = 1 }) {
  if (isCold) fs.rmSync(cache, { recursive: true, force: true });
  const report = path.join(scratch, 'report.json');
  const env = { ...process.env, BENCH_REPORT: report, BENCH_THREADS: threads };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--require', inRepository('scripts/bench/probe.cjs'), ...args],
    { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 30 },
  );
  const time = (performance.now() - start) / 1000;
  if ((status !== 0 && status !== 1) || (status === 1 && stdout.trim() === ''))
    throw new Error(`${args.join(' ')} failed:\n${stderr}`);
  return {
    time,
    ...JSON.parse(fs.readFileSync(report, 'utf8')),
    ...(args[0].endsWith('edit.mjs') ? JSON.parse(stdout) : {}),
  };
}

const median = (numbers) => numbers.toSorted((left, right) => left - right)[numbers.length >> 1];

/** Takes the jobs in turn, several times, so that a busy moment hits them alike. Gives the medians of each. */
function sideBySide(jobs, runs = Number(values.runs)) {
  const rounds = Array.from({ length: runs }, () => jobs.map(measure));
  return jobs.map((_job, index) =>
    Object.fromEntries(
      Object.keys(rounds[0][index]).map((key) => [key, median(rounds.map((round) => round[index][key]))]),
    ),
  );
}

function row(title, ours, theirs, unit, bar) {
  const ratio = ours / theirs;
  const shown = (number) => number.toFixed(unit === 'MB' ? 0 : number < 0.1 ? 3 : 2);
  console.log(
    `${title.padEnd(46)} ${`${shown(ours)} / ${shown(theirs)} ${unit}`.padStart(18)} = ${ratio.toFixed(3).padStart(6)}  bar ${String(bar).padEnd(4)} ${ratio <= bar ? 'met' : 'MISSED'}`,
  );
}

const host = (config, target = '.') => [HOST, target, '--config-path', config, '--format', 'json'];
const templates = sourceFilesBelow(new Disk(), app).filter((file) => /\.(hbs|g[jt]s)$/.test(file));
const components = templates.filter((file) => /\/(app|addon|src)\/(templates\/)?components\//.test(file));
const typicalFile = path.relative(
  app,
  components.toSorted((left, right) => fs.statSync(left).size - fs.statSync(right).size)[components.length >> 1] ??
    templates[0],
);

const MEASURES = {
  host() {
    const [base, cold, warm, cli] = sideBySide([
      { args: host(alone) },
      { args: host(withPlugin), isCold: true },
      { args: host(withPlugin) },
      { args: [CLI, 'check'], isCold: true },
    ]);
    row('Host with the plugin, no cache', cold.time, base.time, 's', 1.25);
    row('Host with the plugin, warm cache', warm.time, base.time, 's', 1.15);
    row('Peak memory, no cache', cold.memory, base.memory, 'MB', 1.5);
    row('Peak memory, warm cache', warm.memory, base.memory, 'MB', 1.5);
    row('ember-crosscheck check, no cache, over host', cli.time, base.time, 's', 0.25);
  },
  file() {
    measure({ args: host(withPlugin, typicalFile) });
    const [base, ours] = sideBySide(
      [{ args: host(alone, typicalFile) }, { args: host(withPlugin, typicalFile) }],
      3 * Number(values.runs),
    );
    row('One file from a new process, warm', ours.time, base.time, 's', 1.5);
  },
  editor() {
    const [{ first, again }] = sideBySide([
      { args: [inRepository('scripts/bench/edit.mjs'), typicalFile], isCold: true },
    ]);
    row('An edited buffer, over the first lint', again, first, 's', 0.02);
  },
  scale() {
    for (const shape of ['tree', 'chain']) {
      const jobs = [1000, 10_000].map((size) => ({
        args: [CLI, 'check', '--preset', 'strict'],
        cwd: generatedApp(path.join(scratch, shape + size), size, shape),
      }));
      const [small, large] = sideBySide(jobs);
      row(`10,000 over 1,000 components, ${shape}: time`, large.time, small.time, 's', 12);
      row(`10,000 over 1,000 components, ${shape}: memory`, large.memory, small.memory, 'MB', 12);
    }
  },
  threads() {
    const [base, ours, baseOnEight, oursOnEight] = sideBySide(
      [1, 8].flatMap((threads) => [alone, withPlugin].map((config) => ({ args: host(config), isCold: true, threads }))),
    );
    row(
      'Added CPU, eight threads over one, no cache',
      oursOnEight.cpu - baseOnEight.cpu,
      ours.cpu - base.cpu,
      's',
      2.5,
    );
  },
};

console.log(
  `${templates.length} template files in ${app}; Node ${process.version}, ${os.availableParallelism()} cores; median of ${values.runs}`,
);
try {
  for (const name of values.only?.split(',') ?? Object.keys(MEASURES)) MEASURES[name]();
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
