import { words } from '../../support/text.ts';
import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-cp-validations'],
  exports: {
    'ember-cp-validations#buildValidations': {
      mixin: { members: words('validations validate validateSync validateAttribute'), readsAnyProperty: true },
    },
  },
  migration: { getters: { 'v-get': ['validations', 'validations.attrs'] } },
});
