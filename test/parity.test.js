import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { eslintWith, plugin } from './support/eslint.js';
import { cli, hostCommand, hostConfig } from './support/hosts.js';
import { read, REPOSITORY, scratchFolder, write } from './support/project.js';

const APPS = path.join(REPOSITORY, 'test-apps');

/** A copy with stand-ins for its dependencies, so that it is the same whether or not the app is installed. */
function copyOf(app) {
  const directory = scratchFolder();
  fs.cpSync(path.join(APPS, app), directory, {
    recursive: true,
    filter: (file) => !/node_modules$|\.template-lintrc/.test(file),
  });
  const { devDependencies } = JSON.parse(read(directory, 'package.json'));
  for (const [name, range] of Object.entries(devDependencies))
    write(directory, { [`node_modules/${name}/package.json`]: { name, version: range.replace(/^\D/, '') } });
  write(directory, hostConfig({ extends: ['crosscheck:strict', 'crosscheck:stylistic'] }));
  return directory;
}

const sourcesIn = (directory) =>
  fs.readdirSync(directory, { recursive: true }).filter((file) => /^(app|tests)\/.*\.(hbs|g?[jt]s)$/.test(file));
const shown = (file, { line, column, rule, message }) =>
  `${file}:${line}:${column} ${rule.replace('crosscheck/', '')} ${message}`;
const CONFIG = [...plugin.configs.strict, ...plugin.configs.stylistic];
const PRESETS = ['--preset', 'strict,stylistic'];

describe.each(fs.readdirSync(APPS))('%s', (app) => {
  test('every host gives the same findings', async () => {
    const directory = copyOf(app);
    const fromHost = Object.values(JSON.parse(hostCommand(directory, ['.', '--format', 'json']).stdout)).flat();
    const expected = fromHost.map((found) => shown(found.filePath, found)).sort();
    expect(expected.length).toBeGreaterThan(10);
    expect(
      JSON.parse(cli(directory, ['check', '--json', ...PRESETS]).stdout)
        .map((found) => shown(found.file, found))
        .sort(),
    ).toEqual(expected);
    for (const version of ['eslint', 'eslint-9', 'eslint-8']) {
      const { lint } = await eslintWith(directory, CONFIG, version);
      const found = [];
      for (const file of sourcesIn(directory))
        found.push(...(await lint(file, read(directory, file))).map((each) => shown(file, each)));
      expect(found.sort()).toEqual(expected);
    }
  });

  test('every host writes the same fixes', async () => {
    const [original, byHost, byCli] = [copyOf(app), copyOf(app), copyOf(app)];
    hostCommand(byHost, ['.', '--fix']);
    cli(byCli, ['check', '--fix', ...PRESETS]);
    const { fix } = await eslintWith(original, CONFIG);
    const changed = sourcesIn(original).filter((file) => read(byHost, file) !== read(original, file));
    expect(changed.length).toBeGreaterThan(0);
    for (const file of sourcesIn(original)) {
      const fixed = await fix(file, read(original, file));
      expect(read(byCli, file)).toBe(fixed);
      // Only template-lint cannot add an import.
      if (fixed.split('import ').length === read(original, file).split('import ').length)
        expect(read(byHost, file)).toBe(fixed);
    }
  });
});
