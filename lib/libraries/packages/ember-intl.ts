import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-intl'],
  build: {},
  isPure: true,
  helpers: { t: { looksUp: 'translation' } },
});
