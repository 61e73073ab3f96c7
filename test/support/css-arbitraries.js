// What the differential tests of the CSS tools share. `SEED` and `COMPONENTS` give another or a longer run.
import fc from 'fast-check';

export const SEED = Number(process.env.SEED ?? 1);
export const COMPONENTS = Number(process.env.COMPONENTS ?? 120);

export const spaced = (item, maxLength, gap = ' ') =>
  fc.array(item, { minLength: 1, maxLength }).map((items) => items.join(gap));

/** A template literal whose holes are arbitraries. */
export const text = (fixed, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: fixed }, ...values));
