// Plugins of rules that users write.
import { createEslintRules, LINTED_FILES, type EslintPlugin } from '../hosts/eslint/adapter.ts';
import { withCacheKey } from '../hosts/eslint/cache-key.ts';
import { createTemplateLintPlugin, type TemplateLintPlugin } from '../hosts/template-lint/adapter.ts';
import type { Rule } from '../rule/index.ts';

export interface Plugins {
  templateLint: TemplateLintPlugin;
  eslint: EslintPlugin<'recommended'>;
  /** @internal For `[[plugins]]`. */
  rules: readonly Rule[];
}

/** A plugin for each host. In both, `recommended` turns on every rule, as `name/rule`. */
export function definePlugin({ name, rules }: { name: string; rules: readonly Rule[] }): Plugins {
  // ESLint throws on a fix that a rule has not announced, and users need not announce theirs.
  const inner = rules.map((rule) => ({ ...rule, isFixable: true }));
  const settings = Object.fromEntries(rules.map((rule) => [`${name}/${rule.name}`, 'error' as const]));
  const eslint: Plugins['eslint'] = withCacheKey({
    meta: { name },
    rules: createEslintRules(name, inner),
    configs: { recommended: [] },
  });
  eslint.configs.recommended.push({
    name: `${name}/recommended`,
    files: LINTED_FILES,
    plugins: { [name]: eslint },
    rules: settings,
  });
  return {
    templateLint: { ...createTemplateLintPlugin(name, inner), configurations: { recommended: { rules: settings } } },
    eslint,
    rules,
  };
}
