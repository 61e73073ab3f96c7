import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-modifier'],
  exports: { 'ember-modifier#modifier': { creates: 'modifier' } },
});
