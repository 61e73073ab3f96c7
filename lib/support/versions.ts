import { semverCoerce } from './libraries.ts';

/** Whether a version, or the lowest one that a range names, is `minimum` or later. Undefined if it names none. */
export function isAtLeast(version: string | undefined, minimum: string): boolean | undefined {
  const coerce = semverCoerce();
  const parsed = coerce(version);
  return parsed ? parsed.compare(coerce(minimum)!) >= 0 : undefined;
}
