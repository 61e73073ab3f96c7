import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-intl'],
  build: {},
  isPure: true,
  services: { intl: { t: 'translation', exists: 'tested-translation' } },
  helpers: { t: { looksUp: 'translation' }, 't-key': { result: 'first' } },
});
