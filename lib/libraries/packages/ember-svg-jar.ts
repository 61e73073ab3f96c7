import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-svg-jar'],
  build: { publicFiles: ['assets/symbols.svg'] },
  helpers: { 'svg-jar': { looksUp: 'icon' } },
});
