import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-promise-helpers'],
  helpers: { await: { result: 'awaited' } },
});
