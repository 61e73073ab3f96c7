import { declareEach, defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['@ember/render-modifiers'],
  helpers: { ...declareEach('did-insert will-destroy', { calls: 0 }), 'did-update': { calls: 0, watches: true } },
});
