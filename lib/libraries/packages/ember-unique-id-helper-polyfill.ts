import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-unique-id-helper-polyfill'],
  build: { names: ['unique-id'] },
});
