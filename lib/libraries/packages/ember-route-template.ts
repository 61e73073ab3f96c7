import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-route-template'],
  exports: { 'ember-route-template#default': { intrinsic: 'route-template' } },
});
