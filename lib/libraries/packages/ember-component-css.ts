import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-component-css'],
  build: { names: ['style-namespace', 'styleNamespace'], registersStyled: true },
  migration: { obstacle: 'finds the styles of a component by its name in the resolver, which an import does not have' },
});
