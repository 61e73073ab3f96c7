// Each real host behind one interface: `lint` and `fix` take a path and its text.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { PACKAGE, REPOSITORY } from './project.js';

export const ruleSettings = (names, options = {}) =>
  Object.fromEntries(names.map((name) => [`crosscheck/${name}`, name in options ? ['error', options[name]] : 'error']));

const shortRule = (id) => id?.replace('crosscheck/', '') ?? 'fatal';

const templateLint = (packageName) => async (workingDir, rules, config) => {
  const { default: Linter } = await import(packageName);
  const linter = new Linter({ workingDir, config: { plugins: [PACKAGE], rules, ...config } });
  return {
    lint: async (filePath, source) =>
      (await linter.verify({ filePath, source })).map((found) => ({ ...found, rule: shortRule(found.rule) })),
    fix: async (filePath, source) => (await linter.verifyAndFix({ filePath, source })).output,
  };
};

export const HOSTS = {
  'template-lint 7': templateLint('ember-template-lint'),
  'template-lint 6': templateLint('ember-template-lint-6'),
  eslint: async (cwd, rules) => {
    const { eslintWith, plugin } = await import('./eslint.js');
    return eslintWith(cwd, [...plugin.configs.base, { rules }]);
  },
};

export const mainHost = HOSTS['template-lint 7'];

export function node(cwd, args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
    env: { ...process.env, GITHUB_ACTIONS: '', FORCE_COLOR: '0', ...options.env },
  });
  return { status, stdout, stderr };
}

export const HOST_BIN = path.join(REPOSITORY, 'node_modules/ember-template-lint/bin/ember-template-lint.js');

export const hostCommand = (cwd, args, options) => node(cwd, [HOST_BIN, ...args], options);

export const hostConfig = (config) => ({
  '.template-lintrc.js': `module.exports = ${JSON.stringify({ plugins: [PACKAGE], ...config })};`,
});

export const CLI_BIN = path.join(REPOSITORY, 'dist/lib/bundle/bin.js');

export const cli = (cwd, args, options) => node(cwd, [CLI_BIN, ...args], options);
