import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-maybe-in-element'],
  build: { names: ['maybe-in-element'] },
  helpers: { 'maybe-in-element': { relocates: true } },
});
