import { picomatch } from './libraries.ts';

export type Matcher = (text: string) => boolean;

const normalizeGlobs = (globs: string[]): string[] =>
  globs.map((glob) => glob.replace(/^!?(\.\/)?/, '').replace(/\/$/, '')).filter(Boolean);

/** Creates a matcher for what any glob matches, less what a glob with a leading `!` matches. */
export function createMatcher(globs: readonly string[]): Matcher {
  const wanted = normalizeGlobs(globs.filter((glob) => !glob.startsWith('!')));
  const ignore = normalizeGlobs(globs.filter((glob) => glob.startsWith('!')));
  if (wanted.length === 0) return () => false;
  const isMatch = picomatch()(wanted, { dot: true, ignore });
  return (text) => isMatch(text);
}

/** Creates a matcher for files, where a glob that names a folder covers all that is in it. */
export function createFileMatcher(globs: readonly string[]): Matcher {
  return createMatcher(globs.flatMap((glob) => [glob, `${glob.replace(/\/$/, '')}/**`]));
}
