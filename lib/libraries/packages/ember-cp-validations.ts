import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-cp-validations'],
  migration: { getters: { 'v-get': ['validations', 'validations.attrs'] } },
});
