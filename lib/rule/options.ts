import type { ZodType } from 'zod';
import { getOrCompute } from '../support/collections.ts';
import { zod } from '../support/libraries.ts';
import { validate } from '../support/validate.ts';
import type { Rule } from './define.ts';
import { createSchema } from './loaders.ts';

export type Severity = 'off' | 'warn' | 'error';

const schemas = new WeakMap<Rule, ZodType>();

export const getOptionsSchema = (rule: Rule): ZodType =>
  getOrCompute(schemas, rule, () => (rule.options ? createSchema(rule.options) : zod().z.strictObject({})));

const NO_OPTIONS = {};
const parsed = new WeakMap<Rule, WeakMap<object, unknown>>();

/** `true` and nothing both mean the defaults. Throws a `UsageError` that names `file` and the key. */
export function checkOptions(rule: Rule, given: unknown, file: string, keys: readonly PropertyKey[]): unknown {
  const input = given === true || given === undefined ? NO_OPTIONS : given;
  if (input === NO_OPTIONS && (!rule.options || rule.hasNoDefaults)) return NO_OPTIONS;
  const check = (): unknown => validate(getOptionsSchema(rule), input, file, keys);
  return typeof input === 'object' && input
    ? getOrCompute(
        getOrCompute(parsed, rule, () => new WeakMap()),
        input,
        check,
      )
    : check();
}

const isSeverity = (value: unknown): value is Severity => value === 'off' || value === 'warn' || value === 'error';

/** Reads a rule's setting as ember-template-lint writes it: `false`, `'warn'`, options, or `['warn', options]`. */
export function splitSetting(setting: unknown): { severity: Severity; given: unknown } {
  if (isSeverity(setting)) return { severity: setting, given: true };
  if (Array.isArray(setting) && isSeverity(setting[0])) return { severity: setting[0], given: setting[1] };
  return setting ? { severity: 'error', given: setting } : { severity: 'off', given: true };
}
