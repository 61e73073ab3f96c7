import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-svg-jar'],
  build: {},
  helpers: { 'svg-jar': { looksUp: 'icon' } },
});
