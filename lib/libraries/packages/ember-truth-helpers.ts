import { declareEach, defineLibrary } from '../define.ts';
import { LOGIC_HELPERS } from '../ember/helpers.ts';

export default defineLibrary({
  packages: ['ember-truth-helpers'],
  isPure: true,
  helpers: {
    ...LOGIC_HELPERS,
    'not-eq': { ...LOGIC_HELPERS.neq },
    ...declareEach('is-empty is-array', { tests: 'all', isConventional: true }),
  },
});
