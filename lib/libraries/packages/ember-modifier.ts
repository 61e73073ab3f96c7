import { declareEach, defineLibrary } from '../define.ts';

/** Until this version, a change to any argument runs a modifier again, whether or not it reads that one. */
export const EAGER_MODIFIERS = { package: 'ember-modifier', until: '4.0' };

export default defineLibrary({
  packages: ['ember-modifier'],
  exports: declareEach('ember-modifier#modifier ember-modifier#default', { creates: 'modifier' }),
});
