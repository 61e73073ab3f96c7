// The plugin without its configs, which need a parser that a user of `./policy` may not have.
import { PLUGIN_NAME } from '../../../configs/presets.ts';
import { rules } from '../../../rules/index.ts';
import { getDocsPage, getOwnManifest } from '../../support/own-package.ts';
import { createEslintRules, type EslintPlugin } from './adapter.ts';
import { withCacheKey } from './cache-key.ts';

/** ESLint requires every config to give the very same object for one plugin name. */
export const eslintPlugin: EslintPlugin = withCacheKey({
  meta: { name: getOwnManifest().name, version: getOwnManifest().version },
  rules: createEslintRules(PLUGIN_NAME, rules, ({ name }) => getDocsPage(`rules/${name}`).href),
  configs: {},
});
