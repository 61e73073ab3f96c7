import { declareEach, defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['embroider-css-modules'],
  helpers: declareEach('local local-class', { takesClassesOf: 'first' }),
});
