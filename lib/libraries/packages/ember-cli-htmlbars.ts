import { declareEach, defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-cli-htmlbars'],
  build: {},
  exports: declareEach(
    'ember-cli-htmlbars#hbs ember-cli-htmlbars-inline-precompile#default htmlbars-inline-precompile#default',
    { intrinsic: 'hbs' },
  ),
});
