// Translations, icons and the files of `public/`, and the names that templates give them.
export { mayComeFromUnseenApp } from './addon-keys.ts';
export { listAddonsInBuild, mayBeLeftOutOfBuild } from './builds.ts';
export { isResourceFile, namesResourcesLike } from './changes.ts';
export {
  getTranslations,
  hasDefaultOption,
  INTL_OPTIONS,
  listAppsWithIntl,
  listDisabledTranslationChecks,
  listTranslationsOfFile,
  proveTranslationsKnown,
  type Translation,
  type Translations,
  listTranslationKeys,
} from './ember-intl.ts';
export { listDisabledIconChecks, lookUpIcon } from './icons.ts';
export { listMessages, type Message } from './messages.ts';
export { lookUpUrl } from './public-files.ts';
export { listUnusedResources } from './unused.ts';
export { ICON_LIBRARIES, listResourceNames, listResourceUses, type ResourceName, type ResourceUse } from './uses.ts';
