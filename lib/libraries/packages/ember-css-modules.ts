import { declareEach, defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-css-modules'],
  build: { names: ['local-class'] },
  helpers: { 'local-class': { takesClassesOf: 'template' } },
  exports: {
    'ember-css-modules/helpers/local-class#default': { keyword: 'local-class' },
    ...declareEach('ember-css-modules#localClassNames ember-css-modules/decorators#localClassNames', {
      isPlainClassDecorator: true,
    }),
  },
  migration: { attribute: { name: 'local-class', from: '3.0' } },
});
