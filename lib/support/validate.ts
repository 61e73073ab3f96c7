import type { z } from 'zod';
import { UsageError } from './errors.ts';
import { findClosest, didYouMean } from './suggest.ts';

export type Zod = typeof z;

function formatKeyPath(path: readonly PropertyKey[]): string {
  return path
    .map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part)}`))
    .join('')
    .replace(/^\./, '');
}

/** Words an unknown key with the allowed ones, which Zod's message lacks and only the schema at fault knows. */
const explainUnknownKeys: z.core.$ZodErrorMap = (issue) => {
  if (issue.code !== 'unrecognized_keys') return undefined;
  const allowed = Object.keys((issue.inst as z.ZodObject | undefined)?.shape ?? {});
  if (allowed.length === 0) return 'unknown key, expected none.';
  return `unknown key, expected one of ${allowed.join(', ')}.${didYouMean(findClosest(issue.keys[0] ?? '', allowed))}`;
};

/** Parses `input`, or throws an error that names the file, the key and what was expected there. */
export function validate<Output>(
  schema: z.ZodType<Output>,
  input: unknown,
  file: string,
  parentKeys: readonly PropertyKey[] = [],
): Output {
  const result = schema.safeParse(input, { error: explainUnknownKeys });
  if (result.success) return result.data;
  const issue = result.error.issues.find(({ code }) => code === 'unrecognized_keys') ?? result.error.issues[0]!;
  const unknownKey = issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [];
  const key = formatKeyPath([...parentKeys, ...issue.path, ...unknownKey]);
  const message = issue.message.replace(/^Invalid (input|option): /, '');
  throw new UsageError(key ? `${file}: ${key}: ${message}` : `${file}: ${message}`);
}
