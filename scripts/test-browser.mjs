// Shows in Chromium that what the rules report is real, that `--fix` fixes it, and that `prune` breaks nothing.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { launchChromium } from '../test/support/chromium.js';

const REPOSITORY = path.resolve(import.meta.dirname, '..');
const APP = path.join(REPOSITORY, 'test-apps/scoped-vite');
const LINTER = path.join(REPOSITORY, 'node_modules/ember-template-lint/bin/ember-template-lint.js');
const COMMAND = path.join(REPOSITORY, 'dist/lib/bundle/bin.js');
const VITE = path.join(APP, 'node_modules/vite/bin/vite.js');
const TIMEOUT_MS = 180_000;
const CONTENT_TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

const FIXABLE = [
  'app/components/class-argument.gjs:5:34 no-unscoped-class (fixable)',
  'app/components/class-argument.gjs:6:36 no-unscoped-class (fixable)',
  'app/components/class-argument.gjs:7:37 no-unscoped-class (fixable)',
  'app/components/forgotten-at.gjs:4:9 no-dropped-attributes (fixable)',
  'app/components/miscased-argument.gjs:4:24 no-unknown-argument (fixable)',
  'app/templates/archive.hbs:1:35 no-unscoped-class (fixable)',
  'app/templates/archive.hbs:2:35 no-unscoped-class (fixable)',
];

const NOT_FIXABLE = [
  'app/components/child-selector.gjs:3:10 no-unused-selector',
  'app/components/dropped-class.gjs:4:9 no-dropped-attributes',
  'app/components/foreign-class.gjs:2:21 no-foreign-class',
  'app/components/glued-class.gjs:2:5 no-unscoped-class',
  'app/components/helper-not-imported.gjs:4:25 no-unscoped-class',
  'app/components/leaking-style.gjs:4:2 no-global-style',
  'app/components/link-selector.gjs:3:10 no-unused-selector',
  'app/components/undefined-class.gjs:4:25 no-undefined-class',
];

const tally = { passed: 0, failed: 0 };

function record(name, problem) {
  tally[problem === undefined ? 'passed' : 'failed']++;
  console.log(problem === undefined ? `ok    ${name}` : `FAIL  ${name}\n${problem.replace(/^/gm, '      ')}`);
}

/** The plugin is linked one folder up, so that nothing is added to the app's own node_modules. */
function copyApp(scratch) {
  assert.ok(fs.existsSync(VITE), 'test-apps/scoped-vite is not installed. Run `npm run test:browser`.');
  const copy = path.join(scratch, path.basename(APP));
  const generated = ['node_modules', 'dist'].map((name) => path.join(APP, name));
  fs.cpSync(APP, copy, { recursive: true, filter: (file) => !generated.includes(file) });
  fs.symlinkSync(path.join(APP, 'node_modules'), path.join(copy, 'node_modules'), 'junction');
  fs.mkdirSync(path.join(scratch, 'node_modules'));
  fs.symlinkSync(REPOSITORY, path.join(scratch, 'node_modules/ember-template-lint-plugin-crosscheck'), 'junction');
  return copy;
}

function node(cwd, args) {
  const env = { ...process.env, NODE_ENV: 'development', GITHUB_ACTIONS: '' };
  const result = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8', timeout: TIMEOUT_MS });
  if (result.error) throw result.error;
  return result;
}

function findingsIn(app, flags) {
  const { stdout, stderr } = node(app, [LINTER, '.', '--format', 'json', ...flags]);
  // The linter lists the files that it found before it prints the JSON.
  const start = stdout.search(/^\{/m);
  assert.ok(start >= 0, `ember-template-lint reported nothing.\n${stdout}${stderr}`);
  return Object.values(JSON.parse(stdout.slice(start)))
    .flat()
    .map(({ filePath, line, column, rule, message, isFixable }) => {
      const place = `${filePath.replaceAll(path.sep, '/')}:${line}:${column}`;
      return `${place} ${rule?.replace('crosscheck/', '') ?? message}${isFixable ? ' (fixable)' : ''}`;
    });
}

function checkFindings(name, found, expected) {
  try {
    assert.deepEqual(found.toSorted(), expected.toSorted());
    record(name);
  } catch (error) {
    record(name, error.message);
  }
}

function build(app) {
  // The default loader would write into the node_modules that the copy shares with the checked-in app.
  const { status, stdout, stderr } = node(app, [VITE, 'build', '--mode', 'development', '--configLoader', 'native']);
  assert.ok(status === 0, `The build failed.\n${stdout}${stderr}`);
}

async function serve(root) {
  const server = http.createServer((request, response) => {
    const file = path.join(root, path.posix.resolve('/', request.url.split('?')[0]));
    fs.readFile(file, (error, content) => {
      if (error) response.writeHead(404).end();
      else response.writeHead(200, { 'content-type': CONTENT_TYPES[path.extname(file)] ?? 'text/plain' }).end(content);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

async function testRunAt(browser, url) {
  const page = await browser.newPage();
  try {
    // An error while the modules load means that QUnit never starts, and so never ends.
    const crash = new Promise((_resolve, reject) => page.once('pageerror', reject));
    const run = async () => {
      const response = await page.goto(url);
      assert.ok(response.ok(), 'The build has no test page.');
      return (await page.waitForFunction('window.testRun', { timeout: TIMEOUT_MS })).jsonValue();
    };
    return await Promise.race([crash, run()]);
  } finally {
    await page.close();
  }
}

const described = ({ message, actual, expected }) =>
  `${message ?? 'failed'}: expected ${JSON.stringify(expected)}, got ${JSON.stringify(actual)}`;

async function runTests(browser, app, state, label = state) {
  build(app);
  const server = await serve(path.join(app, 'dist'));
  try {
    const run = await testRunAt(browser, `http://127.0.0.1:${server.address().port}/tests/index.html?${state}`);
    for (const { name, status, errors } of run.results) {
      record(`${label}: ${name}`, status === 'passed' ? undefined : errors.map(described).join('\n') || status);
    }
    assert.ok(run.results.length > 0, `No test ran on the ${state} app.`);
    assert.ok(run.status === 'passed' || tally.failed > 0, 'QUnit failed outside any test.');
  } finally {
    server.close();
    server.closeAllConnections();
  }
}

/** Plants dead code of each kind that the app can have. Pruning must give back the very same files. */
function checkPruning(app) {
  const folder = path.join(app, 'app/components');
  const state = () =>
    fs.readdirSync(folder).map((name) => `${name}\n${fs.readFileSync(path.join(folder, name), 'utf8')}`);
  const before = state();
  const plant = (name, change) => {
    const file = path.join(folder, name);
    fs.writeFileSync(file, change(fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : ''));
  };
  // The app's glob keeps every component at the top of the folder in use.
  fs.mkdirSync(path.join(folder, 'old'));
  plant('old/wilted.gjs', () => '<template><p class="wilted">Old</p></template>\n');
  plant('old/wilted.css', () => '.wilted {\n  color: brown;\n}\n');
  plant(
    'healthy.gjs',
    (text) => `import Wilted from './old/wilted.gjs';\n${text.replace('<Badge ', '<Badge @garnish={{Wilted}} ')}`,
  );
  plant('healthy.css', (text) => `.weed,\n${text}\n@media print {\n  .thistle {\n    color: red;\n  }\n}\n`);
  const { status, stdout, stderr } = node(app, [COMMAND, 'prune', '--write', '--force', '--no-cache', '--json']);
  assert.ok(status === 0, `prune failed.\n${stderr}`);
  const removed = JSON.parse(stdout).removed.map(({ name }) => name);
  checkFindings('prune removes what was planted', removed, ['<Badge> @garnish', '.weed', '.thistle', 'old/wilted']);
  checkFindings('pruned: the components are as they were', state(), before);
}

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'crosscheck-browser-')));
let browser;
try {
  const app = copyApp(scratch);
  browser = await launchChromium();
  checkFindings('faulty: the linter reports exactly the faults', findingsIn(app, []), [...FIXABLE, ...NOT_FIXABLE]);
  await runTests(browser, app, 'faulty');
  checkFindings('--fix reports only the faults that have no fix', findingsIn(app, ['--fix']), NOT_FIXABLE);
  checkFindings('fixed: a new run of the linter agrees', findingsIn(app, []), NOT_FIXABLE);
  checkPruning(app);
  await runTests(browser, app, 'fixed', 'fixed and pruned');
} catch (error) {
  record('the run stopped early', error.message ?? String(error));
} finally {
  await browser?.close();
  fs.rmSync(scratch, { recursive: true, force: true });
}

console.log(`browser: ${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed === 0 ? 0 : 1;
