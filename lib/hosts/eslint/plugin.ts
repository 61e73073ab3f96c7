import { createRequire } from 'node:module';
import { PLUGIN_NAME, presets, createPresetSettings } from '../../../configs/presets.ts';
import type { Preset } from '../../rule/index.ts';
import { tryOrUndefined, UsageError } from '../../support/errors.ts';
import { createTooOldError, refuseOldCommand } from '../too-old.ts';
import { LINTED_FILES, type EslintConfig, type EslintPlugin } from './adapter.ts';
import { eslintPlugin } from './core.ts';
import { onlyTemplateRules } from './processor.ts';

const tryResolve = (name: string, from: string): string | undefined =>
  tryOrUndefined(() => createRequire(from).resolve(name));

refuseOldCommand('eslint');

const parserFile = tryResolve('ember-eslint-parser', import.meta.url);
if (!parserFile)
  throw new UsageError(
    'crosscheck needs ember-eslint-parser to run in ESLint. Install it as a dev dependency, or run `ember-crosscheck check`, which needs no other tool.',
  );
if (!tryResolve('ember-eslint-parser/hbs', import.meta.url))
  throw createTooOldError('ember-eslint-parser', 'the one that is installed is too old');

const loadParser = (name: string): object => (createRequire(import.meta.url)(name) as { default: object }).default;

/** For plain scripts the parser hands over to one of these. Without them, ESLint's own does better. */
const hasTypeScript = tryResolve('@typescript-eslint/parser', parserFile) !== undefined;
const hasBabel = tryResolve('@babel/eslint-parser', parserFile) !== undefined;
const scripts = [...(hasTypeScript || hasBabel ? ['**/*.js'] : []), ...(hasTypeScript ? ['**/*.ts'] : [])];

const base: EslintConfig[] = [
  { name: 'crosscheck/plugin', plugins: { [PLUGIN_NAME]: eslintPlugin } },
  {
    name: 'crosscheck/scripts',
    files: ['**/*.{gjs,gts}', ...scripts],
    languageOptions: { parser: loadParser('ember-eslint-parser') },
  },
  {
    name: 'crosscheck/templates',
    files: ['**/*.hbs'],
    languageOptions: { parser: loadParser('ember-eslint-parser/hbs') },
    ...onlyTemplateRules,
  },
];

const files = hasTypeScript ? LINTED_FILES : ['**/*.{hbs,gjs,gts,js}'];

Object.assign(
  eslintPlugin.configs,
  { base },
  ...Object.entries(presets).map(([name, preset]) => ({
    [name]: [...base, { name: `crosscheck/${name}`, files, rules: createPresetSettings(preset) }],
  })),
);

export default eslintPlugin as EslintPlugin<'base' | Preset>;
