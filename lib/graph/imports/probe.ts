import { fileWithStem } from '../files.ts';
import type { Graph, Unknown } from '../graph.ts';
import { TREE_EXTENSIONS } from '../names/app-tree.ts';

/** A type may come from a declaration file, and a value may not. */
export type Purpose = 'value' | 'type';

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
};

export const stemOf = (path: string): string => path.replace(/\.(g?[jt]s|hbs)$/, '').replace(/\/$/, '');

/** The file that a path means, with or without its extension. TypeScript writes `.js` for its own files. */
export function probe(graph: Graph, path: string, purpose: Purpose): string | undefined {
  const isExact = graph.project.disk.isFile(path);
  const completed = (): string | undefined => fileWithStem(graph, stemOf(path), ENDINGS[purpose]);
  if (purpose === 'type' && !path.endsWith('.d.ts')) return completed();
  return isExact ? path : completed();
}
