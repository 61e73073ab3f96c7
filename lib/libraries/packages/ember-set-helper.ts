import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-set-helper', 'ember-simple-set-helper'],
  build: { names: ['set'] },
  helpers: { set: { assigns: true, isConventional: true } },
  migration: { imports: { set: 'ember-set-helper/helpers/set#default' }, importsFrom: '2.0' },
});
