// What passes between a rule and the thread that runs Tailwind.
import type { Purpose } from '../checker/resolve/index.ts';

export interface Setup {
  /** The folder of the installed package. */
  root: string;
  major: 3 | 4;
  /** The config for Tailwind 3 and the stylesheet for 4. Without one, the default theme applies. */
  entry?: string;
  /** The folder of the loader for TypeScript that Tailwind's build tools use. */
  jiti?: string;
}

export interface Request {
  setup: Setup;
  /** The classes to rank, or `all` for a list of its utilities. Without this, the request is for the `Loading`. */
  classes?: string[] | 'all';
}

/** How variants are written. In Tailwind 4 a prefix looks like one. */
export interface Notation {
  separator: string;
  prefix: string;
}

export interface Loading {
  notation?: Notation;
  problem?: string;
  /** What was asked for, found or not, so that the caller can watch it. */
  sources: { from: string; source: string; purpose: Purpose }[];
  required: string[];
}

/** For each class its place among the others, or null if Tailwind does not know it. */
export type Ranks = (bigint | null)[];
