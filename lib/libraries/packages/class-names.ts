// Libraries that join the names of classes.
import { declareEach, defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['classnames', 'clsx', 'tailwind-merge'],
  helpers: declareEach('classnames clsx tw-merge', { result: 'class-names', isConventional: true }),
});
