import { declareEach, defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-scoped-css', 'ember-scoped-css-compat'],
  build: { names: ['scoped-class', 'scopedClass'] },
  exports: declareEach('ember-scoped-css#scopedClass ember-scoped-css/helpers/scoped-class#default', {
    keyword: 'scoped-class',
  }),
  migration: { imports: declareEach('scoped-class scopedClass', 'ember-scoped-css#scopedClass') },
});
