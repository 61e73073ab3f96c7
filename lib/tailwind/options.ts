// The options of `class-order`, which are those of ember-template-lint-plugin-tailwindcss.
import type { ZodType } from 'zod';
import { unique } from '../support/collections.ts';
import { tryOrUndefined } from '../support/errors.ts';
import { findClosest, didYouMean } from '../support/suggest.ts';
import type { Zod } from '../support/validate.ts';

export type Matcher = (name: string) => unknown;
export type Sorter = (left: string, right: string) => number;

export interface Group {
  matchBy: string;
  sortBy: string;
  order: number;
}

export interface OrderOptions {
  order?: string[];
  matchers: Record<string, Matcher>;
  sorters: Record<string, Sorter | undefined>;
  groups?: Group[];
  linebreakBetweenGroups?: { indent: number; onlyWithHint: string };
  disableForMustaches: boolean;
  warnForConcat: boolean;
}

const BUILT_IN = { matchBy: ['tailwindClass', 'tailwindVariant', 'all'], sortBy: ['alphabet', 'classList'] };
const DEFAULT_INDENT = 2;

function toMatcher(given: Matcher | RegExp | string | string[]): Matcher {
  if (typeof given === 'function') return given;
  if (Array.isArray(given)) return (name) => given.includes(name);
  const pattern = new RegExp(given);
  // Unlike `test`, this keeps no state in a pattern with the `g` flag.
  return (name) => name.search(pattern) !== -1;
}

const isPattern = (text: string): boolean => tryOrUndefined(() => new RegExp(text)) !== undefined;

export function createOrderOptionsSchema(z: Zod): ZodType<OrderOptions> {
  const isFunction = (value: unknown): boolean => typeof value === 'function';
  const matcher = z.union(
    [
      z.custom<Matcher>(isFunction),
      z.instanceof(RegExp),
      z.string().refine(isPattern, 'not a valid regular expression'),
      z.array(z.string()),
    ],
    'expected a function, a regular expression or a list of classes',
  );
  const linebreak = z.strictObject({
    indent: z.int().min(0).max(200).default(DEFAULT_INDENT),
    onlyWithHint: z
      .union([z.string(), z.boolean(), z.null()], 'expected a string or a boolean')
      .default(false)
      .transform((hint) => (hint === true ? '\n' : hint || '')),
  });
  return z
    .strictObject({
      order: z.array(z.string()).optional(),
      matchers: z.record(z.string(), matcher.transform(toMatcher)).default({}),
      sorters: z.record(z.string(), z.custom<Sorter>(isFunction, 'expected a function').optional()).default({}),
      groups: z
        .array(
          z.strictObject({
            matchBy: z.string(),
            sortBy: z.string().default('classList'),
            order: z.number().default(0),
          }),
        )
        .optional(),
      linebreakBetweenGroups: z
        .preprocess((given) => (given === true ? {} : given || undefined), linebreak.optional())
        .optional(),
      disableForMustaches: z.boolean().default(false),
      warnForConcat: z.boolean().default(false),
      // That plugin's README lists it for this rule too, where it does nothing.
      classesPerLine: z.int().nullable().optional(),
    })
    .superRefine(({ groups = [], matchers, sorters }, context) => {
      const given = { matchBy: Object.keys(matchers), sortBy: Object.keys(sorters) };
      groups.forEach((group, index) => {
        for (const key of ['matchBy', 'sortBy'] as const) {
          const known = unique([...BUILT_IN[key], ...given[key]]);
          if (known.includes(group[key])) continue;
          const message = `unknown name, expected one of ${known.join(', ')}.${didYouMean(findClosest(group[key], known))}`;
          context.addIssue({ code: 'custom', path: ['groups', index, key], message });
        }
      });
    });
}
