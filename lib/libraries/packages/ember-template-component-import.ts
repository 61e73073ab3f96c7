import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-template-component-import'],
  build: { names: ['import'] },
});
