// Helpers that no one package has, and that apps write under these names.
import { declareEach, defineLibrary, type HelperDeclaration } from '../define.ts';

export default defineLibrary({
  packages: [],
  helpers: {
    ...declareEach('is-present default', { tests: 'all', isConventional: true }),
    'sort-by': { result: 'items', takesKeys: 'all', isConventional: true },
    ...declareEach<HelperDeclaration>('filter-by reject-by', {
      result: 'items',
      takesKeys: 'first',
      isConventional: true,
    }),
    ...declareEach('find-by map-by group-by', { takesKeys: 'first', isConventional: true }),
    'guid-for': { ignoresMembers: true, isConventional: true },
    ...declareEach('class-names classes cn cx', { result: 'class-names', isConventional: true }),
  },
});
