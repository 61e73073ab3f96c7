// Ember's own keywords, helpers and modifier, in any version.
import { words } from '../../support/text.ts';
import { declareEach, type HelperDeclaration } from '../define.ts';

const takes = (least: number, most: number, named = ''): HelperDeclaration => ({
  arity: [least, most],
  named: words(named),
});

/** Ember has these from 7.1. Before that, an app has them from an addon or writes them itself, and those take any number of arguments. */
export const LOGIC_HELPERS: Record<string, HelperDeclaration> = {
  or: { arity: [2, Infinity], result: 'or', tests: 'all', isPure: true, isConventional: true },
  and: { arity: [2, Infinity], result: 'and', tests: 'all', isPure: true, isConventional: true },
  not: { arity: [1, 1], result: 'not', tests: 'all', isPure: true, isConventional: true },
  eq: { arity: [2, 2], result: 'equal', tests: 'all', ignoresMembers: true, isPure: true, isConventional: true },
  neq: { arity: [2, 2], result: 'not-equal', tests: 'all', ignoresMembers: true, isPure: true, isConventional: true },
  ...declareEach<HelperDeclaration>('gt gte lt lte', { arity: [2, 2], isPure: true }),
};

export const EMBER_HELPERS: Record<string, HelperDeclaration> = {
  ...LOGIC_HELPERS,
  on: { ...takes(2, 2, 'once passive capture'), calls: 1, needs: 1 },
  fn: { ...takes(1, Infinity), calls: 0, needs: 0, bindsArguments: true, isPure: true },
  action: { bindsArguments: true, ignoresMembers: true, isPure: true },
  get: { ...takes(2, 2), result: 'get', isPure: true },
  hash: { arity: [0, 0], result: 'hash', isPure: true },
  array: { ...takes(0, Infinity), result: 'array', isPure: true },
  concat: { ...takes(0, Infinity), result: 'concat', isPure: true },
  element: { result: 'element' },
  'unique-id': { ...takes(0, 0), ignoresMembers: true },
  mut: { ...takes(1, 1), assigns: true, isPure: true },
  readonly: { ...takes(1, 1), result: 'first', isPure: true },
  unbound: { ...takes(1, 1), result: 'first' },
  ...declareEach<HelperDeclaration>('if unless', { ...takes(2, 3), result: 'condition', tests: 'first', isPure: true }),
  ...declareEach('each each-in', takes(1, 1, 'key')),
  let: takes(1, Infinity),
  with: { ...takes(1, 1), tests: 'first' },
  yield: takes(0, Infinity, 'to'),
  'has-block': { ...takes(0, 1), result: 'has-block', isPure: true },
  hasBlock: { result: 'has-block' },
  'has-block-params': takes(0, 1),
  'in-element': { ...takes(1, 1, 'insertBefore'), relocates: true },
  '-in-element': { relocates: true },
  mount: takes(1, 1, 'model'),
  log: { ...takes(0, Infinity), ignoresMembers: true },
  component: { arity: [1, Infinity], result: 'component', isPure: true },
  ...declareEach<HelperDeclaration>('helper modifier', { arity: [1, Infinity] }),
  'query-params': {},
};
