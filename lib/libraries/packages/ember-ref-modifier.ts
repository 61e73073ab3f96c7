import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-ref-modifier'],
  helpers: { ref: { assigns: true, isConventional: true } },
});
