import { declareEach, defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['tracked-toolbox'],
  hasPlainMacros: true,
  exports: {
    ...declareEach('tracked-toolbox#cached tracked-toolbox#dedupeTracked', { member: { kind: 'plain' } }),
    'tracked-toolbox#localCopy': { member: { kind: 'alias', isOverridable: true, takesDefault: true } },
  },
});
