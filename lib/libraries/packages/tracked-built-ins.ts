import { declareEach, defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['tracked-built-ins'],
  hasPlainMacros: true,
  exports: declareEach('tracked-built-ins#tracked tracked-built-ins#TrackedArray tracked-built-ins#TrackedObject', {
    returns: 'first',
  }),
});
