import { words } from '../../support/text.ts';
import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-ref-bucket'],
  build: {
    names: words('create-ref create-global-ref create-tracked-ref create-tracked-global-ref ref-to global-ref-to'),
  },
  helpers: { 'create-ref': { assigns: true } },
});
