import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-bootstrap'],
  build: {},
  addsClasses: true,
  helpers: { 'bs-default': { result: 'or', tests: 'all' } },
});
