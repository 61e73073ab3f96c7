import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-engines'],
  build: { components: ['link-to-external'] },
  exports: { 'ember-engines/routes#default': { intrinsic: 'engine-routes' } },
});
