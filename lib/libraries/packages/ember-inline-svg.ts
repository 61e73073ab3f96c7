import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-inline-svg'],
  build: {},
  helpers: { 'inline-svg': { looksUp: 'icon' } },
});
