import { GitIgnore } from '../../project/walk.ts';
import {
  findFileWithStem,
  isInUnlistedFolder,
  projectQuery,
  prove,
  TREE_EXTENSIONS,
  unknown,
  UNLISTED_FOLDER,
  type UnknownReason,
  type Graph,
  type Proof,
  type Unknown,
} from '../../state/index.ts';
import { findFirst } from '../../support/collections.ts';
import { isInside } from '../../support/paths.ts';

/**
 * Who asks. A `type` may come from a declaration file, and a `value` may not. Node loads a `build` script, and a CSS
 * tool a `style`, just as they are on the disk: Ember's rules do not hold for those two.
 */
export type Purpose = 'value' | 'type' | 'build' | 'style';

export const isEmberImport = (purpose: Purpose): boolean => purpose === 'value' || purpose === 'type';

/** Everything beside the files on the disk that an import may lead to. */
export type ImportSource = 'buildOutput' | 'buildHooks';

export type ImportTarget =
  /** With `isGuess`, it is the likely source of a file that a build writes, and that file may export more. */
  | { kind: 'file'; file: string; isGuess?: boolean }
  | { kind: 'ember' }
  | { kind: 'missing'; proof: Proof<ImportSource> }
  | Unknown;

export function proveMissing(reasons: Record<ImportSource, () => UnknownReason>): ImportTarget {
  const proof = prove(reasons);
  return proof.kind === 'proof' ? { kind: 'missing', proof } : proof;
}

/** The imported file is absent until a script has run. */
export const NOT_GENERATED = unknown('a build may write the imported file');
export const NOT_BUILT = unknown('an imported package is not built');

export const getGitIgnore = projectQuery(({ project }) => new GitIgnore(project.disk, project.root));

/** Says why a path in the project's own source may have a file all the same. What git ignores there is written by some script. */
export function mayBeGenerated(graph: Graph, path: string): UnknownReason {
  if (!isInside(graph.project.root, path)) return undefined;
  const isIgnored = ['', ...TREE_EXTENSIONS].some((ending) => getGitIgnore(graph).ignores(path + ending, false));
  if (isIgnored) return NOT_GENERATED;
  return isInUnlistedFolder(graph, path) && UNLISTED_FOLDER;
}

/** For a path that only a file on the disk could answer to. */
export const proveMissingAt = (graph: Graph, paths: readonly string[]): ImportTarget =>
  proveMissing({
    buildOutput: () => findFirst(paths, (path) => mayBeGenerated(graph, path) || undefined),
    buildHooks: () => undefined,
  });

export const createFileTarget = (file: string): ImportTarget => ({ kind: 'file', file });

const withIndex = (extensions: string[]): string[] => [
  ...extensions,
  ...extensions.map((extension) => `/index${extension}`),
];

const ENDINGS: Record<Purpose, string[]> = {
  value: withIndex([...TREE_EXTENSIONS, '.cjs', '.mts', '.jsx', '.tsx', '.json', '.coffee']),
  type: withIndex(['.gts', '.ts', '.d.ts', '.gts.d.ts', '.gjs', '.js']),
  build: withIndex(['.js', '.cjs', '.mjs', '.ts', '.cts', '.mts']),
  style: withIndex(['.css']),
};

export const getStem = (path: string): string => path.replace(/\.(g?[jt]s|hbs)$/, '').replace(/\/$/, '');

/** The file that a path means, with or without its extension. TypeScript writes `.js` for its own files. */
export function probe(graph: Graph, path: string, purpose: Purpose): string | undefined {
  const isExact = graph.project.disk.isFile(path);
  const completed = (): string | undefined => findFileWithStem(graph, getStem(path), ENDINGS[purpose]);
  if (purpose === 'type' && !path.endsWith('.d.ts')) return completed();
  return isExact ? path : completed();
}
