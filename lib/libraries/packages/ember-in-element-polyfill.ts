import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-in-element-polyfill'],
  build: { names: ['-in-element'] },
});
