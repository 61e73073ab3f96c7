import type { Preset, Rule } from '../lib/rule/index.ts';
import { rules } from '../rules/index.ts';

export const PLUGIN_NAME = 'crosscheck';

export const idOf = ({ name }: Rule): string => `${PLUGIN_NAME}/${name}`;

const rulesIn = (...names: Preset[]): Rule[] => rules.filter(({ preset }) => preset && names.includes(preset));

export const presets: Record<Preset, Rule[]> = {
  recommended: rulesIn('recommended'),
  strict: rulesIn('recommended', 'strict'),
  stylistic: rulesIn('stylistic'),
};

/** A preset as both linters write it. */
export const settingsOf = (preset: Rule[]): Record<string, 'error'> =>
  Object.fromEntries(preset.map((rule) => [idOf(rule), 'error']));

const REMEMBERED = new Set(rules.filter(({ readsOutside }) => !readsOutside));

/** Not so for a team's rule, which may read anything. */
export const canRemember = (rule: Rule): boolean => REMEMBERED.has(rule);
