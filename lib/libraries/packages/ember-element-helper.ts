import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-element-helper'],
  build: { names: ['element'] },
  helpers: { element: { result: 'element' } },
});
