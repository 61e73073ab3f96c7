import { picomatch } from './libraries.ts';

export type Matcher = (text: string) => boolean;

/** Matches what any glob matches, less what a glob with a leading `!` matches. */
export function createMatcher(globs: readonly string[]): Matcher {
  const tidy = (glob: string): string => glob.replace(/^!?(\.\/)?/, '').replace(/\/$/, '');
  const wanted = globs
    .filter((glob) => !glob.startsWith('!'))
    .map(tidy)
    .filter(Boolean);
  const ignore = globs
    .filter((glob) => glob.startsWith('!'))
    .map(tidy)
    .filter(Boolean);
  if (wanted.length === 0) return () => false;
  const isMatch = picomatch()(wanted, { dot: true, ignore });
  return (text) => isMatch(text);
}

/** As `createMatcher`, for files: a glob that names a folder covers all that is in it. */
export function createFileMatcher(globs: readonly string[]): Matcher {
  return createMatcher(globs.flatMap((glob) => [glob, `${glob.replace(/\/$/, '')}/**`]));
}
