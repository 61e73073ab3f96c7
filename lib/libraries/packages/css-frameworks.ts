import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['tailwindcss', '@tailwindcss/vite', '@tailwindcss/postcss', 'unocss', 'semantic-ui-ember'],
  addsClasses: true,
});
