import coerce from 'semver/functions/coerce.js';

/** Whether a version, or the lowest one that a range names, is `minimum` or later. Undefined if it names none. */
export function isAtLeast(version: string | undefined, minimum: string): boolean | undefined {
  const parsed = coerce(version);
  return parsed ? parsed.compare(coerce(minimum)!) >= 0 : undefined;
}
