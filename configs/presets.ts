import type { Preset, Rule } from '../lib/rule/index.ts';
import { rules } from '../rules/index.ts';

export const PLUGIN_NAME = 'crosscheck';

export const getRuleId = ({ name }: Rule): string => `${PLUGIN_NAME}/${name}`;

const listRules = (...names: Preset[]): Rule[] => rules.filter(({ preset }) => preset && names.includes(preset));

export const presets: Record<Preset, Rule[]> = {
  recommended: listRules('recommended'),
  strict: listRules('recommended', 'strict'),
  stylistic: listRules('stylistic'),
};

/** A preset as both linters write it. */
export const createPresetSettings = (preset: Rule[]): Record<string, 'error'> =>
  Object.fromEntries(preset.map((rule) => [getRuleId(rule), 'error']));

const REMEMBERED = new Set(rules.filter(({ readsOutside }) => !readsOutside));

/** Not so for a team's rule, which may read anything. */
export const canCache = (rule: Rule): boolean => REMEMBERED.has(rule);
