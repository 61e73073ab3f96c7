import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-arg-types'],
  exports: { 'ember-arg-types#forbidExtraArgs': { isPlainClassDecorator: true } },
});
