import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['ember-cli-addon-docs'],
  build: { exportsAddonFolder: true },
});
