import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-engines'],
  build: { components: ['link-to-external'] },
});
