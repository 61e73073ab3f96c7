import { fileWithStem, TREE_EXTENSIONS, type Graph, type Unknown } from '../../state/index.ts';

/**
 * Who asks. A `type` may come from a declaration file, and a `value` may not. Node loads a `build` script, and a CSS
 * tool a `style`, just as they are on the disk: Ember's rules do not hold for those two.
 */
export type Purpose = 'value' | 'type' | 'build' | 'style';

export const isEmberImport = (purpose: Purpose): boolean => purpose === 'value' || purpose === 'type';

export type Target = { kind: 'file'; file: string } | { kind: 'ember' } | { kind: 'missing' } | Unknown;

export const MISSING: Target = { kind: 'missing' };

export const fileTarget = (file: string): Target => ({ kind: 'file', file });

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

export const stemOf = (path: string): string => path.replace(/\.(g?[jt]s|hbs)$/, '').replace(/\/$/, '');

/** The file that a path means, with or without its extension. TypeScript writes `.js` for its own files. */
export function probe(graph: Graph, path: string, purpose: Purpose): string | undefined {
  const isExact = graph.project.disk.isFile(path);
  const completed = (): string | undefined => fileWithStem(graph, stemOf(path), ENDINGS[purpose]);
  if (purpose === 'type' && !path.endsWith('.d.ts')) return completed();
  return isExact ? path : completed();
}
