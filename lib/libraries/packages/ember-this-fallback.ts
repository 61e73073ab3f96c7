import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-this-fallback'],
  build: { restoresThisFallback: true },
});
