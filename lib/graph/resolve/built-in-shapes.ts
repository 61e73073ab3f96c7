// The arguments that Ember's own helpers, modifier and keywords take.
import { own } from '../../support/collections.ts';
import { words } from '../../support/text.ts';

export interface BuiltInShape {
  /** The least and the most positional arguments. */
  positionals: [number, number];
  /** Undefined where it takes any. */
  named?: string[];
}

const takes = (least: number, most: number, named = ''): BuiltInShape => ({
  positionals: [least, most],
  named: named ? words(named) : [],
});

const CONDITION = takes(1, 1);

const SHAPES: Record<string, BuiltInShape> = {
  on: takes(2, 2, 'once passive capture'),
  fn: takes(1, Infinity),
  get: takes(2, 2),
  hash: { positionals: [0, 0] },
  array: takes(0, Infinity),
  concat: takes(0, Infinity),
  'unique-id': takes(0, 0),
  mut: takes(1, 1),
  readonly: takes(1, 1),
  unbound: takes(1, 1),
  if: takes(2, 3),
  unless: takes(2, 3),
  each: takes(1, 1, 'key'),
  'each-in': takes(1, 1, 'key'),
  let: takes(1, Infinity),
  with: takes(1, 1),
  yield: takes(0, Infinity, 'to'),
  'has-block': takes(0, 1),
  'has-block-params': takes(0, 1),
  'in-element': takes(1, 1, 'insertBefore'),
  mount: takes(1, 1, 'model'),
  log: takes(0, Infinity),
  component: { positionals: [1, Infinity] },
  helper: { positionals: [1, Infinity] },
  modifier: { positionals: [1, Infinity] },
};

export const shapeOfBuiltIn = (name: string, isBlock: boolean): BuiltInShape | undefined =>
  isBlock && (name === 'if' || name === 'unless') ? CONDITION : own(SHAPES, name);
