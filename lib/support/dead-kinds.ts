/** What `unused` lists, in its order. */
export const DEAD_KINDS = [
  'component',
  'template',
  'route',
  'controller',
  'helper',
  'modifier',
  'stylesheet',
  'translation',
  'icon',
] as const;

export type DeadKind = (typeof DEAD_KINDS)[number];
