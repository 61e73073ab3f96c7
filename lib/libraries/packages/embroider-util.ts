import { declareEach, defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['@embroider/util'],
  build: { names: ['ensure-safe-component'] },
  helpers: { 'ensure-safe-component': { result: 'component', ignoresMembers: true } },
  exports: declareEach('@embroider/util#ensureSafeComponent @embroider/util#EnsureSafeComponentHelper', {
    keyword: 'ensure-safe-component',
  }),
  migration: { imports: { 'ensure-safe-component': '@embroider/util#EnsureSafeComponentHelper' } },
});
