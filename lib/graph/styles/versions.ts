// Which version of a CSS tool builds a package.
import { semverIntersects } from '../../support/libraries.ts';
import { isAtLeast } from '../../support/versions.ts';

/** Whether the tool is `first` or later. Undefined where it is not installed, and its range allows both. */
export function isToolFrom(version: string, first: string): boolean | undefined {
  if (/^\d+\.\d+\.\d+\S*$/.test(version)) return isAtLeast(version, first);
  try {
    const [mayBeBefore, mayBeFrom] = ['<', '>='].map((side) => semverIntersects()(version, side + first));
    return mayBeBefore === mayBeFrom ? undefined : mayBeFrom;
  } catch {
    // No range at all, such as `catalog:`.
    return undefined;
  }
}
