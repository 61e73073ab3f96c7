import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-bootstrap'],
  build: {},
  helpers: { 'bs-default': { result: 'or', tests: 'all' } },
});
