import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['@ember/template-action'],
  build: { names: ['action'] },
});
