import { declareEach, defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-changeset'],
  exports: declareEach('ember-changeset#Changeset ember-changeset#default', { returns: 'superset' }),
});
