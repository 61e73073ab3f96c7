// Writes what is derived from the source: the indexes of rules and libraries, the JSON Schema of crosscheck.toml, and the
// README's table of rules. The build needs the indexes, and the rest needs the build, so --before-build writes only those.
// With --check it only says whether they are up to date.
import fs from 'node:fs';
import path from 'node:path';
import * as prettier from 'prettier';
import { z } from 'zod';

const repository = path.resolve(import.meta.dirname, '..');
const jsonSchemaOf = (schema) => z.toJSONSchema(schema, { target: 'draft-7', io: 'input', unrepresentable: 'any' });

const camelize = (name) => name.replace(/-(.)/g, (_all, letter) => letter.toUpperCase());

const listModules = (folder) =>
  fs
    .readdirSync(path.join(repository, folder))
    .filter((file) => file.endsWith('.ts') && file !== 'index.ts')
    .map((file) => path.basename(file, '.ts'))
    .sort();

function ruleIndex() {
  const names = listModules('rules');
  // The suffix keeps a name such as `class` or `rules` from being a reserved or a taken identifier.
  const variableOf = (name) => `${camelize(name)}Rule`;
  return [
    '// Written by `npm run generate`, from the files in this folder.',
    "import type { Rule } from '../lib/rule/index.ts';",
    ...names.map((name) => `import ${variableOf(name)} from './${name}.ts';`),
    '',
    `export const rules: readonly Rule[] = [${names.map(variableOf).join(', ')}];`,
  ].join('\n');
}

function libraryIndex() {
  const names = listModules('lib/libraries/packages');
  return [
    '// Written by `npm run generate`, from the files in packages/.',
    "import type { Library } from './define.ts';",
    ...names.map((name) => `import ${camelize(name)} from './packages/${name}.ts';`),
    '',
    `export const LIBRARIES: Library[] = [${names.map(camelize).join(', ')}];`,
  ].join('\n');
}

async function settingsJsonSchema() {
  const { getRuleId } = await import('#built/configs/presets.js');
  const { createSettingsSchema } = await import('#built/lib/project/settings-schema.js');
  const { getOptionsSchema } = await import('#built/lib/rule/options.js');
  const { rules } = await import('#built/rules/index.js');
  const schema = { title: 'crosscheck.toml', ...jsonSchemaOf(createSettingsSchema(z)) };
  const entry = schema.properties.rules.items;
  entry.properties.ruleId.anyOf = [{ enum: rules.map(getRuleId) }, { not: { pattern: '^crosscheck/' } }];
  entry.allOf = rules
    .filter(({ options }) => options)
    .map((rule) => ({
      if: { properties: { ruleId: { const: getRuleId(rule) } } },
      then: { properties: { args: { ...jsonSchemaOf(getOptionsSchema(rule)), $schema: undefined } } },
    }));
  return JSON.stringify(schema);
}

async function withRuleTable(readme) {
  const { rules } = await import('#built/rules/index.js');
  const rows = ['recommended', 'strict', 'stylistic', undefined].flatMap((preset) =>
    rules
      .filter((rule) => rule.preset === preset)
      .map(
        ({ name, description, isFixable }) =>
          `| [${name}](docs/rules/${name}.md) | ${description} | ${preset ?? ''} | ${isFixable ? 'yes' : ''} |`,
      ),
  );
  const table = ['| Rule | Reports | Preset | Fix |', '| - | - | - | - |', ...rows].join('\n');
  return readme.replace(
    /(<!-- rules -->).*(<!-- \/rules -->)/s,
    (_all, start, end) => `${start}\n\n${table}\n\n${end}`,
  );
}

const BEFORE_BUILD = { 'rules/index.ts': ruleIndex, 'lib/libraries/all.ts': libraryIndex };
const AFTER_BUILD = { 'crosscheck.schema.json': settingsJsonSchema, 'README.md': withRuleTable };
const generators = process.argv.includes('--before-build') ? BEFORE_BUILD : { ...BEFORE_BUILD, ...AFTER_BUILD };

for (const [name, generate] of Object.entries(generators)) {
  const filepath = path.join(repository, name);
  const current = fs.existsSync(filepath) ? fs.readFileSync(filepath, 'utf8') : '';
  const style = await prettier.resolveConfig(filepath);
  const wanted = await prettier.format(await generate(current), { ...style, filepath });
  if (wanted === current) continue;
  if (!process.argv.includes('--check')) fs.writeFileSync(filepath, wanted);
  else {
    console.error(`${name} is out of date. Run npm run generate.`);
    process.exitCode = 1;
  }
}
