import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-component-css'],
  build: { names: ['style-namespace', 'styleNamespace'], registersStyled: true },
  migration: { stylesByName: { property: '_componentIdentifier', from: '0.8' } },
});
