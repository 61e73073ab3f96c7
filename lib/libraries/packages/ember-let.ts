import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-let'],
  build: { names: ['let'] },
});
