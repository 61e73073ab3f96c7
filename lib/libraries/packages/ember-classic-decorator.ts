import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-classic-decorator'],
  hasPlainClassDecorators: true,
  migration: { classDecorator: 'ember-classic-decorator#default' },
});
