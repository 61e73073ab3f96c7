import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-code-snippet'],
  build: {},
  migration: { sampleMarker: /\bBEGIN-SNIPPET\s/ },
});
