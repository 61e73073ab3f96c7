import { declareEach, defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-composable-helpers', '@nullvoxpopuli/ember-composable-helpers'],
  build: {},
  helpers: {
    ...declareEach('reverse take drop slice compact shuffle without filter', { result: 'items' }),
    'sort-by': { result: 'items', takesKeys: 'all' },
    ...declareEach('filter-by reject-by', { result: 'items', takesKeys: 'first' }),
    'find-by': { result: 'item', takesKeys: 'first' },
    ...declareEach('object-at next previous', { result: 'item' }),
    'map-by': { result: 'members-of-items', takesKeys: 'first' },
    'group-by': { takesKeys: 'first' },
    ...declareEach('toggle toggle-action', { assigns: true, isConventional: true }),
    optional: { tests: 'all', isConventional: true },
  },
});
