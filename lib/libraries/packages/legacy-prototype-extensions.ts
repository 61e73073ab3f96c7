import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['@nullvoxpopuli/legacy-prototype-extensions'],
  build: { extendsArrays: true },
});
