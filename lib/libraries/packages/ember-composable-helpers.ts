import { declareEach, defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-composable-helpers', '@nullvoxpopuli/ember-composable-helpers'],
  build: {},
  helpers: {
    ...declareEach('reverse take drop slice compact shuffle', { result: 'items' }),
    'sort-by': { result: 'items', takesKeys: 'all' },
    ...declareEach('filter-by reject-by', { result: 'items', takesKeys: 'first' }),
    ...declareEach('find-by map-by group-by', { takesKeys: 'first' }),
    ...declareEach('toggle toggle-action', { assigns: true, isConventional: true }),
    optional: { tests: 'all', isConventional: true },
  },
});
