import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-element-helper'],
  build: { names: ['element'] },
  helpers: { element: { result: 'element' } },
  migration: { imports: { element: 'ember-element-helper#element' } },
});
