import { words } from '../../support/text.ts';
import { defineLibrary } from '../define.ts';

export default defineLibrary({
  packages: ['@embroider/macros'],
  build: {
    names:
      words(`macroCondition macroDependencySatisfies macroFailBuild macroGetConfig macroGetOwnConfig macroMaybeAttrs
      macroAppEmberSatisfies`),
  },
});
