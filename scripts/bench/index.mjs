// Measures whole processes side by side, and prints each ratio beside its bar.
//   npm run bench -- [APP] [--runs 5] [--only host,file,editor,scale,threads,glint,migrate]
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { locate } from '#built/lib/state/live.js';
import { Disk } from '#built/lib/project/disk.js';
import { listSourceFilesBelow } from '#built/lib/project/walk.js';
import { toAbsolute } from '#built/lib/support/paths.js';
import { appOfNpmPackages, appToMigrate, copyApp, generatedApp, officialCodemod, typedAddon } from './apps.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '5' }, only: { type: 'string' } },
});
const app = toAbsolute(positionals[0] ? path.resolve(process.env.INIT_CWD ?? '.', positionals[0]) : appOfNpmPackages());
const inRepository = (name) => path.resolve(import.meta.dirname, '../..', name);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'crosscheck-bench-'));
const cacheOf = (folder) => path.join(locate(folder, folder).root, 'node_modules/.cache/crosscheck');

const HOST = inRepository('node_modules/ember-template-lint/bin/ember-template-lint.js');
const CLI = fileURLToPath(import.meta.resolve('#built/lib/bundle/bin.js'));
const [alone, withPlugin] = ['alone.mjs', 'plugin.mjs'].map((name) => path.join(scratch, name));
fs.writeFileSync(alone, "export default { extends: ['recommended'] };");
fs.writeFileSync(
  withPlugin,
  `import plugin from '${import.meta.resolve('#built/lib/bundle/plugin.js')}';
export default { plugins: [plugin], extends: ['recommended', 'crosscheck:recommended'] };`,
);

function measure({
  args,
  writes,
  cwd = writes ? copyApp(writes, path.join(scratch, 'copy')) : app,
  isCold = false,
  threads = 1,
}) {
  if (isCold) fs.rmSync(cacheOf(cwd), { recursive: true, force: true });
  const report = path.join(scratch, 'report.json');
  const env = { ...process.env, BENCH_REPORT: report, BENCH_THREADS: threads };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--require', inRepository('scripts/bench/probe.cjs'), ...args],
    { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 30 },
  );
  const time = (performance.now() - start) / 1000;
  // A linter ends with 1 or 2 when it has findings.
  if (status !== 0 && (writes || stdout.trim() === '')) throw new Error(`${args.join(' ')} failed:\n${stderr}`);
  return {
    time,
    ...JSON.parse(fs.readFileSync(report, 'utf8')),
    ...(args[0].endsWith('edit.mjs') ? JSON.parse(stdout) : {}),
  };
}

/** Adds a comment to a template for one run, and puts the file back. */
function whileEdited(file, job) {
  const [bytes, { atime, mtime }] = [fs.readFileSync(file), fs.statSync(file)];
  try {
    fs.writeFileSync(
      file,
      bytes.toString().replace(/<\/template>|$/, (end) => `{{! edited }}${end}`),
    );
    return measure(job);
  } finally {
    fs.writeFileSync(file, bytes);
    fs.utimesSync(file, atime, mtime);
  }
}

/** Adds a component for one run, and takes it away again. */
function whileAdded(file, job) {
  try {
    fs.writeFileSync(file, '<p></p>\n', { flag: 'wx' });
    return measure(job);
  } finally {
    fs.rmSync(file);
  }
}

function runJob(job) {
  if (job.edits) return whileEdited(job.edits, job);
  return job.adds ? whileAdded(job.adds, job) : measure(job);
}

const median = (numbers) => numbers.toSorted((left, right) => left - right)[numbers.length >> 1];

/** Takes the jobs in turn, several times, so that a busy moment hits them alike. Gives the medians of each. */
function sideBySide(jobs, runs = Number(values.runs)) {
  const rounds = Array.from({ length: runs }, () => jobs.map(runJob));
  return jobs.map((_job, index) =>
    Object.fromEntries(
      Object.keys(rounds[0][index]).map((key) => [key, median(rounds.map((round) => round[index][key]))]),
    ),
  );
}

/** `bar` is `{ atMost }` or `{ atLeast }`, or is left out. */
function row(title, above, below, unit, { atMost = Infinity, atLeast = 0 } = {}) {
  const ratio = above / below;
  const shown = (number) => number.toFixed(unit === 'MB' ? 0 : number < 0.1 ? 3 : 2);
  const bar = atLeast || (atMost < Infinity && atMost);
  const verdict = bar ? `  bar ${String(bar).padEnd(4)} ${ratio <= atMost && ratio >= atLeast ? 'met' : 'MISSED'}` : '';
  console.log(
    `${title.padEnd(46)} ${`${shown(above)} / ${shown(below)} ${unit}`.padStart(18)} = ${ratio.toFixed(3).padStart(7)}${verdict}`,
  );
}

const host = (config, target = '.') => [HOST, target, '--config-path', config, '--format', 'json'];
const templates = listSourceFilesBelow(new Disk(), app).filter((file) => /\.(hbs|g[jt]s)$/.test(file));
const components = templates.filter((file) => /\/(app|addon|src)\/(templates\/)?components\//.test(file));
const typicalFile = path.relative(
  app,
  components.toSorted((left, right) => fs.statSync(left).size - fs.statSync(right).size)[components.length >> 1] ??
    templates[0],
);

const MEASURES = {
  host() {
    const [base, cold, warm, first, unchanged, edited, , added] = sideBySide([
      { args: host(alone) },
      { args: host(withPlugin), isCold: true },
      { args: host(withPlugin) },
      { args: [CLI, 'check'], isCold: true },
      { args: [CLI, 'check'] },
      { args: [CLI, 'check'], edits: path.join(app, typicalFile) },
      { args: [CLI, 'check'] },
      { args: [CLI, 'check'], adds: path.join(app, path.dirname(typicalFile), 'added-by-benchmark.hbs') },
    ]);
    row('Host with ours over the host, no cache', cold.time, base.time, 's', { atMost: 1.15 });
    row('The same, warm', warm.time, base.time, 's', { atMost: 1.05 });
    row('The same, CPU time, no cache', cold.cpu, base.cpu, 's', { atMost: 1.5 });
    row('Peak memory, no cache', cold.memory, base.memory, 'MB', { atMost: 1.4 });
    row('Peak memory, warm', warm.memory, base.memory, 'MB', { atMost: 1.5 });
    row('Host over check, no cache', base.time, first.time, 's', { atLeast: 4 });
    row('Host over check, nothing changed', base.time, unchanged.time, 's', { atLeast: 20 });
    row('Host over check, one template edited', base.time, edited.time, 's', { atLeast: 12 });
    row('Host over check, one component added', base.time, added.time, 's', { atLeast: 10 });
  },
  file() {
    measure({ args: host(withPlugin, typicalFile) });
    const [base, ours] = sideBySide(
      [{ args: host(alone, typicalFile) }, { args: host(withPlugin, typicalFile) }],
      3 * Number(values.runs),
    );
    row('One file from a new process, warm', ours.time, base.time, 's');
  },
  editor() {
    const [{ first, again }] = sideBySide([
      { args: [inRepository('scripts/bench/edit.mjs'), typicalFile], isCold: true },
    ]);
    row('An edited buffer, over the first lint', again, first, 's', { atMost: 0.02 });
  },
  scale() {
    for (const shape of ['tree', 'chain']) {
      const jobs = [1000, 10_000].map((size) => ({
        args: [CLI, 'check', '--preset', 'strict'],
        cwd: generatedApp(path.join(scratch, shape + size), size, shape),
      }));
      const [small, large] = sideBySide(jobs);
      row(`10,000 over 1,000 components, ${shape}: time`, large.time, small.time, 's', { atMost: 12 });
      row(`10,000 over 1,000 components, ${shape}: memory`, large.memory, small.memory, 'MB', { atMost: 12 });
    }
  },
  threads() {
    const [base, ours, baseOnEight, oursOnEight] = sideBySide(
      [1, 8].flatMap((threads) => [alone, withPlugin].map((config) => ({ args: host(config), isCold: true, threads }))),
    );
    row('Added CPU, eight threads over one, no cache', oursOnEight.cpu - baseOnEight.cpu, ours.cpu - base.cpu, 's');
  },
  migrate() {
    const writes = positionals[0] ? app : appToMigrate();
    const [official, ours] = sideBySide([
      { args: [officialCodemod()], writes },
      { args: [CLI, 'migrate', '--write', '--force'], writes },
    ]);
    row('migrate over the official codemod', ours.time, official.time, 's', { atMost: 0.25 });
  },
  glint() {
    const cwd = typedAddon();
    const [glint, first, unchanged] = sideBySide([
      { cwd, args: [fs.realpathSync(path.join(cwd, 'node_modules/.bin/ember-tsc'))] },
      { cwd, args: [CLI, 'check'], isCold: true },
      { cwd, args: [CLI, 'check'] },
    ]);
    row('Glint over check, no cache', glint.time, first.time, 's');
    row('Glint over check, nothing changed', glint.time, unchanged.time, 's');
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
