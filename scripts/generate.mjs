// Writes what is derived from the source: the JSON Schema of crosscheck.toml, and the README's table of rules.
// With --check it only says whether they are up to date.
import fs from 'node:fs';
import path from 'node:path';
import * as prettier from 'prettier';
import { z } from 'zod';
import { idOf } from '#built/configs/presets.js';
import { settingsSchema } from '#built/lib/project/settings-schema.js';
import { schemaOf } from '#built/lib/rule/options.js';
import { rules } from '#built/rules/index.js';

const repository = path.resolve(import.meta.dirname, '..');
const jsonSchemaOf = (schema) => z.toJSONSchema(schema, { target: 'draft-7', io: 'input', unrepresentable: 'any' });

function settingsJsonSchema() {
  const schema = { title: 'crosscheck.toml', ...jsonSchemaOf(settingsSchema(z)) };
  const entry = schema.properties.rules.items;
  entry.properties.ruleId.anyOf = [{ enum: rules.map(idOf) }, { not: { pattern: '^crosscheck/' } }];
  entry.allOf = rules
    .filter(({ options }) => options)
    .map((rule) => ({
      if: { properties: { ruleId: { const: idOf(rule) } } },
      then: { properties: { args: { ...jsonSchemaOf(schemaOf(rule)), $schema: undefined } } },
    }));
  return JSON.stringify(schema);
}

function withRuleTable(readme) {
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

for (const [name, generate] of Object.entries({
  'crosscheck.schema.json': settingsJsonSchema,
  'README.md': withRuleTable,
})) {
  const filepath = path.join(repository, name);
  const current = fs.existsSync(filepath) ? fs.readFileSync(filepath, 'utf8') : '';
  const wanted = await prettier.format(generate(current), { ...(await prettier.resolveConfig(filepath)), filepath });
  if (wanted === current) continue;
  if (!process.argv.includes('--check')) fs.writeFileSync(filepath, wanted);
  else {
    console.error(`${name} is out of date. Run npm run generate.`);
    process.exitCode = 1;
  }
}
